/* A matrix motif: the words of one length whose integer score reaches a threshold. */
#ifndef WGF_LIB_PATTERN_MATRIX_H
#define WGF_LIB_PATTERN_MATRIX_H

#include "lib/pattern/dawg.h"
#include "lib/pattern/patterns.h"
#include "lib/pattern/profile.h"
#include "lib/source.h"

typedef struct {
    const wgf_alphabet *alphabet;
    slong width;
    slong *scores;  /* at position * letters + letter */
    slong *reverse; /* the scores of the other strand, or NULL if it does not count */
    slong threshold;
    int decimals;     /* a score of 10^decimals is one unit */
    const char *unit; /* "bits", "nats", or "" for the unit of a file's weights */
    char *consensus;
    fmpz_t words;   /* their number, set by wgf_patterns_add_profile; 0 if it is past a limit */
    bool best_only; /* the best words alone are likelier than the p-value that was asked for */
} wgf_matrix;

/* Scores a profile over `alphabet`. Unless it has a threshold of its own, it gets the lowest one
 * that a word drawn from its background reaches with probability at most `pvalue`. */
wgf_status wgf_matrix_new(wgf_matrix **matrix, const wgf_profile *profile,
                          const wgf_alphabet *alphabet, const fmpq_t pvalue, bool both_strands,
                          wgf_context *ctx);

/* Frees the matrix; accepts NULL. */
void wgf_matrix_free(wgf_matrix *matrix);

/* Whether the `width` letters at `window` are one of the words, on either strand if both count. */
bool wgf_matrix_matches(const wgf_matrix *matrix, const wgf_letter *window);

/* The threshold as a decimal in the matrix's unit, for wgf_free. */
char *wgf_matrix_threshold_text(const wgf_matrix *matrix);

/* The minimal dawg of the words, built without listing them. A limit on states counts here only
 * from some millions on, so that a matrix that is too large to search for can still be measured. */
wgf_status wgf_matrix_dawg(wgf_dawg **dawg, const wgf_matrix *matrix, wgf_context *ctx);

/* For each history h of a source of numeric probabilities, sets chances[h] to a ball that holds the
 * probability that the next `width` letters are one of the words. It needs no search automaton,
 * nor the dawg of both strands; where that is too large the balls are wider than `prec` asks. */
wgf_status wgf_matrix_chances(arb_ptr chances, const wgf_matrix *matrix, const wgf_source *source,
                              slong prec, wgf_context *ctx);

/* The matrix of a pattern, or NULL if it was given as text. For a matrix with too many states,
 * wgf_patterns_dawg is WGF_PAST_LIMIT; the other patterns of the list are not affected. */
const wgf_matrix *wgf_patterns_matrix(const wgf_patterns *patterns, slong index);

/* Adds a matrix as a pattern whose text is its consensus, and notes its threshold and number of
 * words. `name` may be NULL. On failure the list is unchanged. */
wgf_status wgf_patterns_add_profile(wgf_patterns *patterns, const char *name,
                                    const wgf_profile *profile, wgf_context *ctx);

#endif
