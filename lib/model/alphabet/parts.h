/* What the files of the alphabet share. */
#ifndef WGF_LIB_MODEL_ALPHABET_PARTS_H
#define WGF_LIB_MODEL_ALPHABET_PARTS_H

#include "lib/model/alphabet/alphabet_internal.h"

enum {
    WGF_MOST_LETTERS = 1 << 16
};

/* The alphabet of these Unicode characters, perhaps none, with room for one more letter. */
wgf_status wgf_alphabet_build(wgf_alphabet **result, const wgf_ids *codes, wgf_alphabet_kind kind,
                              wgf_context *ctx);

/* The capital of a Latin letter, and any other character itself. */
static inline uint32_t wgf_upper_case(uint32_t code)
{
    return code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
}

/* The kind whose letters these are, in any order or case; else WGF_ALPHABET_PLAIN. */
wgf_alphabet_kind wgf_biological_kind(const wgf_ids *codes);

/* The name of a kind other than WGF_ALPHABET_PLAIN. */
const char *wgf_biological_name(wgf_alphabet_kind kind);

/* The letters of the kind of this name, in any case; else `text` itself. */
const char *wgf_biological_letters(const char *text);

#endif
