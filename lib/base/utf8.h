/* UTF-8, the encoding of all text inside the library. */
#ifndef WGF_LIB_BASE_UTF8_H
#define WGF_LIB_BASE_UTF8_H

#include "lib/base/compat.h"

typedef struct {
    char text[5];
} wgf_character;

/* Reads the character at `text` and returns its size in bytes, or 0 if it is not valid UTF-8.
 * The terminator reads as code 0, of size 1. */
int wgf_utf8_decode(uint32_t *code, const char *text);

/* The terminated encoding of a Unicode scalar value. */
wgf_character wgf_utf8_encode(uint32_t code);

/* The number of characters in `text`, or -1 if it is not valid UTF-8. */
slong wgf_utf8_length(const char *text);

/* Whether `code` is a C0 or C1 control character, or DEL. */
bool wgf_is_control(uint32_t code);

#endif
