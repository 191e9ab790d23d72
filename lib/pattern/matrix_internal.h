/* A threshold on scores as a budget of losses: each letter loses its distance from the best score
 * at its position, and a word belongs if its losses sum to at most the budget. */
#ifndef WGF_LIB_PATTERN_MATRIX_INTERNAL_H
#define WGF_LIB_PATTERN_MATRIX_INTERNAL_H

#include "lib/pattern/matrix.h"

/* What messages call a matrix's DFA, and their remedy if it is too large. */
#define WGF_MATRIX_DFA "the automaton of the matrix"
#define WGF_MATRIX_DFA_REMEDY "lower " WGF_OPTION("site-pvalue") " or trim the matrix"

typedef struct {
    slong width;
    slong letters;
    slong *losses; /* at position * letters + letter */
    slong best;    /* the highest score of a word */
    slong budget;  /* negative if no word belongs */
} wgf_losses;

/* The losses of `scores`, which are laid out as the matrix's own; free `losses` with wgf_free. */
wgf_losses wgf_losses_of(const wgf_matrix *matrix, const slong *scores, slong threshold);

/* Sets `threshold` and `best_only` from the scores, for letters of these positive weights. */
wgf_status wgf_matrix_find_threshold(wgf_matrix *matrix, const fmpz *weights, const fmpq_t pvalue,
                                     wgf_context *ctx);

/* The minimal DFA of the words whose `scores` reach `threshold`. */
wgf_status wgf_scores_dfa(wgf_dfa **dfa, const wgf_matrix *matrix, const slong *scores,
                          slong threshold, wgf_context *ctx);

/* Sets those of the given strand and, if it counts, of the other. Both start as NULL, and are to be
 * freed whatever the status. */
wgf_status wgf_strand_dfas(wgf_dfa *strands[2], const wgf_matrix *matrix, wgf_context *ctx);

/* The minimal DFA of all the matrix's words, built without listing them. A low limit on states
 * does not apply, so that the words of a matrix too large to search for can still be counted. */
wgf_status wgf_matrix_dfa(wgf_dfa **dfa, const wgf_matrix *matrix, wgf_context *ctx);

#endif
