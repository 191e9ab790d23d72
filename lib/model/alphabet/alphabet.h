/* Alphabets. Letters are encoded once, as indices in the order in which they were given, and that
 * is what "lexicographic" refers to: "TGCA" is DNA with T as letter 0. Two alphabets are the same
 * if they have the same letters in the same order. */
#ifndef WGF_LIB_MODEL_ALPHABET_ALPHABET_H
#define WGF_LIB_MODEL_ALPHABET_ALPHABET_H

#include "lib/base/context.h"

typedef struct wgf_alphabet wgf_alphabet;

/* A letter's place in its alphabet, from 0. */
typedef int32_t wgf_letter;

/* Biological alphabets ignore case and give patterns their ambiguity codes. */
typedef enum {
    WGF_ALPHABET_PLAIN,
    WGF_ALPHABET_DNA,
    WGF_ALPHABET_RNA,
    WGF_ALPHABET_PROTEIN
} wgf_alphabet_kind;

/* Reads "dna", "rna", "protein", or letters and ranges in order, such as "HT" or "a-z0-9"; a
 * backslash makes the next character a letter. The letters of a biological alphabet, in any order
 * or case, give that kind. An empty list or a repeated letter is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_alphabet_parse(wgf_alphabet **alphabet, const char *text, wgf_context *ctx);

/* An alphabet of `size` letters, a number or a symbol such as "q", of which only the characters
 * of `named` are told apart. It has no ranges, and its letters go by their Unicode values. The rest
 * act as one last letter, with their joint weight. */
WGF_API wgf_status wgf_alphabet_of_size(wgf_alphabet **alphabet, const char *named,
                                        const char *size, wgf_context *ctx);

/* Frees the alphabet, which must outlive whatever was built on it. */
WGF_API void wgf_alphabet_free(wgf_alphabet *alphabet);

/* The number of letters that are told apart, with one for the unnamed rest if there is any. */
WGF_API slong wgf_alphabet_letters(const wgf_alphabet *alphabet);

/* Whether the alphabet is biological, and which. */
WGF_API wgf_alphabet_kind wgf_alphabet_kind_of(const wgf_alphabet *alphabet);

/* A letter in UTF-8; the unnamed rest is a middle dot. */
WGF_API const char *wgf_alphabet_letter(const wgf_alphabet *alphabet, wgf_letter letter);

/* The letters of a UTF-8 word, for flint_free. A foreign character is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_alphabet_encode(wgf_letter **word, slong *length,
                                       const wgf_alphabet *alphabet, const char *text,
                                       wgf_context *ctx);

/* A word in UTF-8, for flint_free; NULL if a letter is not of the alphabet. */
WGF_API char *wgf_alphabet_decode(const wgf_alphabet *alphabet, const wgf_letter *word,
                                  slong length);

#endif
