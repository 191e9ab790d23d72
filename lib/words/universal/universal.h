/* Subsequence-universal words, after Adamson, "Ranking and Unranking k-subsequence universal
 * words". A word over the letters 0 to letters - 1 is k-universal if every word of length k is a
 * subsequence of it. An arch is a word that holds every letter, the last of them only once; a word
 * is k-universal exactly if it starts with k arches. Fewer than one letter, or a negative k or
 * length, is WGF_BAD_INPUT. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_H
#define WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_H

#include "lib/algebra/formula.h"
#include "lib/words/family.h"
#include "lib/words/word.h"

typedef enum {
    WGF_UNIVERSAL_AT_LEAST, /* the k-universal words */
    WGF_UNIVERSAL_EXACTLY,  /* those of them that are not (k + 1)-universal */
    WGF_UNIVERSAL_ARCHES    /* those that end with their k-th arch; for k = 1, the arches */
} wgf_universal_kind;

/* The universality index of a word, which is its number of arches, in linear time. Unless `ends` is
 * NULL, it is set to an array for flint_free with the length of the prefix that each arch ends. A
 * foreign letter is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_universal_arches(slong *index, slong **ends, wgf_word word, slong letters,
                                        wgf_context *ctx);

/* The number of words of this kind and length, in time nearly linear in the length. */
WGF_API wgf_status wgf_universal_count(fmpz_t count, wgf_universal_kind kind, slong letters,
                                       slong k, slong length, wgf_context *ctx);

/* Their generating function in z. */
WGF_API wgf_status wgf_universal_gf(wgf_formula **gf, wgf_universal_kind kind, slong letters,
                                    slong k, wgf_context *ctx);

/* The words of this kind and length. They are listed with delay O(length) and no preparation, and
 * ranked and unranked in O(length * letters) operations on O(letters) integers. */
WGF_API wgf_status wgf_family_of_universal(wgf_family **family, wgf_universal_kind kind,
                                           slong letters, slong k, slong length, wgf_context *ctx);

#endif
