/* The number of ways to complete a prefix to a universal word, kept up to date letter by letter.
 * It is CS(q, m, c) in Lemma 3 of Adamson, who tabulates it.
 *
 * The completions of a prefix are a coefficient of a product as in power_product.h, with a factor
 * 1 / (1 - a u) for each unseen letter still needed, where a letters will have been seen when it
 * comes. A seen letter lowers the degree and an unseen one drops a factor. Either changes the T_i
 * by O(letters) operations, so no table of completions is needed. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_SUFFIX_COUNTS_H
#define WGF_LIB_WORDS_UNIVERSAL_SUFFIX_COUNTS_H

#include "lib/words/universal/universal_internal.h"

typedef struct {
    wgf_power_product powers;
    wgf_arch arch;
    slong need;          /* unseen letters, until the k-th arch ends */
    fmpz *lowered;       /* the quotients at one degree less */
    fmpz_t after_seen;   /* the completions after any one seen letter, */
    fmpz_t after_unseen; /* and after any one unseen letter */
} wgf_suffix_counts;

/* The counts for the empty prefix, from the result of wgf_universal_set_expand. */
void wgf_suffix_counts_init(wgf_suffix_counts *counts, wgf_universal_set set,
                            const wgf_power_product *start);

/* Frees the counts. */
void wgf_suffix_counts_clear(wgf_suffix_counts *counts);

/* The completions of the prefix followed by `letter`. */
static inline const fmpz *wgf_suffix_counts_after(const wgf_suffix_counts *counts,
                                                  wgf_letter letter)
{
    return counts->arch.is_seen[letter] ? counts->after_seen : counts->after_unseen;
}

/* Appends a letter. */
void wgf_suffix_counts_read(wgf_suffix_counts *counts, wgf_letter letter);

#endif
