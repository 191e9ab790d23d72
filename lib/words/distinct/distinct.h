/* Distinct strings, after Moore, Smyth and Miller, "Counting Distinct Strings". Two strings have
 * the same pattern if renaming letters turns one into the other. They have the same borders if
 * their border arrays agree: entry i of that array is the length of the longest proper prefix of
 * the first i + 1 letters that is also their suffix. The canonical string of a class is its least,
 * over the letters 0, 1, 2, ... Strings have fewer than 2^30 letters. */
#ifndef WGF_LIB_WORDS_DISTINCT_DISTINCT_H
#define WGF_LIB_WORDS_DISTINCT_DISTINCT_H

#include "lib/words/family.h"
#include "lib/words/word.h"

/* Where there is no status to refuse another number, it is taken as WGF_DISTINCT_BORDERS. */
typedef enum {
    WGF_DISTINCT_PATTERNS,
    WGF_DISTINCT_BORDERS
} wgf_distinct_kind;

/* Writes the word.length letters of the canonical string of a word's class, and returns how many
 * differ. */
WGF_API slong wgf_distinct_canonical(wgf_letter *canonical, wgf_distinct_kind kind, wgf_word word);

/* Whether two words are in the same class. */
WGF_API bool wgf_distinct_equivalent(wgf_distinct_kind kind, wgf_word x, wgf_word y);

/* Writes the word.length entries of a word's border array. */
WGF_API void wgf_distinct_border_array(slong *borders, wgf_word word);

/* Returns how many of the first entries form a border array, so `length` if the array is valid.
 * Unless `witness` is NULL it has room for `length` letters, and gets the least string that has
 * those entries. No string has them with fewer different letters. */
WGF_API slong wgf_distinct_border_witness(wgf_letter *witness, const slong *borders, slong length);

/* The canonical strings of a length that use from `least` to `most` different letters. They are
 * listed in O(length) memory. `most` may be WORD_MAX, and a negative size is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_family_of_distinct(wgf_family **family, wgf_distinct_kind kind, slong length,
                                          slong least, slong most, wgf_context *ctx);

/* The most letters that a canonical string of this length can use. */
WGF_API slong wgf_distinct_most_letters(wgf_distinct_kind kind, slong length);

/* Sets counts[k] to the number of canonical strings of a length with exactly k letters, and unless
 * `last` is NULL, last[k] to the number of those whose k-th letter occurs only at the end. Each
 * array has `most` + 1 entries, for k from 0. A negative size is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_distinct_by_letters(fmpz *counts, fmpz *last, wgf_distinct_kind kind,
                                           slong length, slong most, wgf_context *ctx);

#endif
