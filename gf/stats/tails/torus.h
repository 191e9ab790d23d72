/* The discrete Fourier transform of the generating function on a grid of roots of unity gives the
 * probabilities of the counts modulo the sides of the grid. If the grid is as wide as a window for
 * each count, what lies outside the windows bounds the difference. */
#ifndef WGF_GF_STATS_TAILS_TORUS_H
#define WGF_GF_STATS_TAILS_TORUS_H

#include "gf/stats/tails/inversion/window.h"

#include WGF_ARB_HEADER(acb.h)

/* Cells are numbered lexicographically by their places along the counts. */
typedef struct {
    const wgf_query *query;
    wgf_background *background;
    wgf_texts *texts;
    wgf_numeric_matrix *matrix;
    wgf_majorant majorant;
    slong counts;
    slong digits;
    wgf_count_window *windows;
    slong *sides;
    slong *cuts; /* the nodes of a count from here to the far side are left out */
    slong cells;
    wgf_dball error; /* of each probability, from aliasing and the nodes left out */
    wgf_effort effort;
    slong *needed; /* the cells whose values are computed; their conjugates follow from them */
    slong needed_count;
    acb_ptr values;
} wgf_torus;

/* Starts the grid of all the counts of a query. It is to be cleared whatever the status. */
wgf_status wgf_torus_init(wgf_torus *table, const wgf_query *query, slong length, slong digits,
                          wgf_context *ctx);

/* Sets the windows, and the real parts of the values to the cells' probabilities, with errors that
 * are far below 10^(-2 digits) and shrink with each attempt. */
wgf_status wgf_torus_fill(wgf_torus *table, int attempt, wgf_context *ctx);

/* Frees the parts. */
void wgf_torus_clear(wgf_torus *table);

/* A cell's place along one count. */
slong wgf_torus_place(const wgf_torus *table, slong cell, slong count);

/* The cell in which the transform leaves the row at these places in the windows. */
slong wgf_torus_wrapped(const wgf_torus *table, slong cell);

#endif
