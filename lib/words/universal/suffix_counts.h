/* The number of ways to complete a prefix to a universal word, kept up to date letter by letter.
 *
 * The completions of a prefix are a coefficient of a product as in powers.h, with a factor
 * 1 / (1 - a u) for each fresh letter still needed, where a letters will have been seen when it
 * comes. A seen letter lowers the degree and a fresh one drops a factor. Either changes the T_i by
 * O(letters) operations, so no table of completions is needed. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_SUFFIX_COUNTS_H
#define WGF_LIB_WORDS_UNIVERSAL_SUFFIX_COUNTS_H

#include "lib/words/universal/universal_internal.h"

typedef struct {
    wgf_powers powers;
    wgf_arch arch;
    slong need;    /* fresh letters, until the k-th arch ends */
    fmpz *lowered; /* the quotients at one degree less */
    fmpz_t after_seen;
    fmpz_t after_fresh;
} wgf_arch_walk;

/* A walk at the empty prefix, from the result of wgf_universe_expand or a multiple of it. */
void wgf_arch_walk_init(wgf_arch_walk *walk, wgf_universe universe, const wgf_powers *start);

/* Frees the walk. */
void wgf_arch_walk_clear(wgf_arch_walk *walk);

/* The completions of the prefix followed by `letter`. */
static inline const fmpz *wgf_arch_walk_after(const wgf_arch_walk *walk, wgf_letter letter)
{
    return walk->arch.is_seen[letter] ? walk->after_seen : walk->after_fresh;
}

/* Appends a letter. */
void wgf_arch_walk_read(wgf_arch_walk *walk, wgf_letter letter);

#endif
