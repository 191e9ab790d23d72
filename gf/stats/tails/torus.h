/* The joint PGF of several counts on a grid of roots of unity. Its discrete Fourier transform gives
 * the probabilities of the counts modulo the sides of the grid. Each side spans a window of its
 * count, so the probability outside the windows bounds the aliasing. */
#ifndef WGF_GF_STATS_TAILS_TORUS_H
#define WGF_GF_STATS_TAILS_TORUS_H

#include "gf/stats/tails/doubles/majorant.h"
#include "gf/stats/tails/statistic.h"

typedef struct {
    wgf_count_window window;
    slong side; /* the number of nodes */
    slong cut;  /* the nodes from here to side - cut are left out */
} wgf_torus_axis;

/* Cells are numbered lexicographically by their places along the counts. */
typedef struct {
    const wgf_query *query;
    wgf_background *background;
    wgf_lengths *lengths;
    wgf_numeric_matrix *matrix;
    wgf_majorant majorant;
    arb_t kept; /* the chance that a text is kept, on which the probabilities are conditional */
    slong counts;
    wgf_torus_axis *axes; /* of each count */
    slong cells;
    wgf_dball error;      /* of each probability, from aliasing and the nodes left out */
    double log_tolerance; /* what each part of that error should stay below */
    wgf_effort effort;
    slong *needed; /* the cells whose values are computed; their conjugates follow from them */
    slong needed_count;
    acb_ptr values;
} wgf_torus;

/* Sets the windows of all the counts of a query, and the real parts of the values to the cells'
 * probabilities, with errors that are far below 10^(-2 digits) and shrink with each attempt. If no
 * text is kept there are no cells. The torus is to be cleared whatever the status. */
wgf_status wgf_torus_init(wgf_torus *torus, const wgf_query *query, slong length, slong digits,
                          int attempt, wgf_context *ctx);

/* Frees the parts. */
void wgf_torus_clear(wgf_torus *torus);

/* A cell's place along one count. */
slong wgf_torus_place(const wgf_torus *torus, slong cell, slong count);

/* The cell that holds the probability of the counts first + place, for this cell's places. */
slong wgf_torus_wrapped(const wgf_torus *torus, slong cell);

#endif
