/* A matrix motif: the words of one length whose integer score reaches a threshold. */
#ifndef WGF_LIB_PATTERN_MATRIX_H
#define WGF_LIB_PATTERN_MATRIX_H

#include "lib/model/source/source.h"
#include "lib/pattern/dfa.h"
#include "lib/pattern/profile.h"
#include "lib/pattern/sites.h"

enum {
    WGF_WIDEST_MATRIX = 1000
};

typedef struct {
    const wgf_alphabet *alphabet;
    slong width;
    slong *scores;  /* at position * letters + letter */
    slong *reverse; /* the scores of the other strand, or NULL if it does not count */
    slong threshold;
    int decimals; /* a score of 10^decimals is one unit */
    wgf_score_unit unit;
    double *background; /* the probability of each letter, to within a rounding or two */
    char *consensus;
    bool best_only; /* the best words alone are likelier than the p-value that was asked for */
} wgf_matrix;

/* Scores a profile over `alphabet`. Unless it has a threshold of its own, it gets the lowest one
 * that a word drawn from its background reaches with probability at most `pvalue`. */
wgf_status wgf_matrix_new(wgf_matrix **result, const wgf_profile *profile,
                          const wgf_alphabet *alphabet, const fmpq_t pvalue, bool both_strands,
                          wgf_context *ctx);

/* Frees the matrix; accepts NULL. */
void wgf_matrix_free(wgf_matrix *matrix);

/* "bits", "nats", or "" for the unit of weights. */
const char *wgf_matrix_unit_text(const wgf_matrix *matrix);

/* A score as a decimal in the matrix's unit, for wgf_free. */
char *wgf_matrix_score_text(const wgf_matrix *matrix, slong score);

/* The same for the threshold. */
char *wgf_matrix_threshold_text(const wgf_matrix *matrix);

/* For each history h of a source of numeric probabilities, sets values[h] to a ball that holds the
 * probability that the next `width` letters are one of the words, whose DFA is `words` or NULL.
 * The balls have some 12 digits, or fewer where both strands together are past the limits. */
wgf_status wgf_site_probabilities(arb_ptr values, const wgf_matrix *matrix, const wgf_dfa *words,
                                  const wgf_source *source, wgf_context *ctx);

#endif
