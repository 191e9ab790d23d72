/* Tests on ASCII characters and strings that, unlike those of <ctype.h>, ignore the locale. */
#ifndef WGF_LIB_BASE_ASCII_H
#define WGF_LIB_BASE_ASCII_H

#include <string.h>

#include "lib/base/compat.h"

#define WGF_DIGITS "0123456789"
#define WGF_UPPER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define WGF_LOWER_CASE "abcdefghijklmnopqrstuvwxyz"

/* Whether `c` is one of 0 to 9. */
static inline bool wgf_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Whether `c` is a space or a tab. */
static inline bool wgf_is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Whether `code` is one of A to Z. */
static inline bool wgf_is_upper(uint32_t code)
{
    return code >= 'A' && code <= 'Z';
}

/* Whether `code` is one of a to z. */
static inline bool wgf_is_lower(uint32_t code)
{
    return code >= 'a' && code <= 'z';
}

/* A to Z for a to z, and any other code as it is. */
static inline uint32_t wgf_to_upper(uint32_t code)
{
    return wgf_is_lower(code) ? code - 'a' + 'A' : code;
}

/* Whether `text` starts with `start`. */
static inline bool wgf_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Removes the blanks at both ends of `text`, in place, and returns its new start. */
static inline char *wgf_trim(char *text)
{
    while (wgf_is_blank(*text)) {
        text++;
    }
    size_t length = strlen(text);
    while (length > 0 && wgf_is_blank(text[length - 1])) {
        length--;
    }
    text[length] = '\0';
    return text;
}

#endif
