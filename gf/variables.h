/* The variables of a query's polynomials, as in equation (1) of Bassino, Clément and Nicodème: z
 * for the length, a mark x for each count, and then the source's symbols. */
#ifndef WGF_GF_VARIABLES_H
#define WGF_GF_VARIABLES_H

#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

/* Changes to the ring of results, which has z, the marks of the free counts and the symbols. */
typedef enum {
    WGF_WITH_CONDITIONED = 1, /* marks for the counts that conditions name, too */
    WGF_WITHOUT_Z = 2,
    WGF_MARKS_IN_T = 4 /* t = x - 1 in place of each x */
} wgf_variable_option;

typedef struct {
    wgf_ring *ring;
    slong *of_count; /* the index of each count's mark, or WGF_NONE */
} wgf_variables;

/* Fills `variables`, which is to be cleared whatever the status. `options` is a set of those above.
 * A symbol with the name of another variable is WGF_BAD_INPUT. */
wgf_status wgf_variables_init(wgf_variables *variables, const wgf_query *query, unsigned options,
                              wgf_context *ctx);

/* Releases the ring and frees the table; accepts `{0}`. */
void wgf_variables_clear(wgf_variables *variables);

/* Sets `monomial` to x^marks, which is 0 for a forbidden occurrence. A count without a mark has x
 * = 1. */
void wgf_marks_monomial(fmpz_mpoly_t monomial, const wgf_variables *variables,
                        const wgf_marks *table, wgf_id marks);

#endif
