/* What the inversion needs of a random whole number N: its generating function G(x) = E x^N, in
 * doubles and in Arb. Occurrences and presence are the two kinds. */
#ifndef WGF_GF_STATS_TAILS_STATISTIC_H
#define WGF_GF_STATS_TAILS_STATISTIC_H

#include "gf/stats/tails/balls/evaluate.h"
#include "gf/stats/tails/digits.h"
#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/matrix/extremes.h"
#include "gf/stats/tails/tails.h"

/* Upper bounds on G at exact positive radii. */
typedef struct {
    wgf_dball radii[WGF_LANES];
    wgf_dball bounds[WGF_LANES];
    bool loose[WGF_LANES]; /* the bound may be far above G */
} wgf_pgf_bounds;

/* |G(radius e^(it))| is at most bound exp(-decay (1 - cos t)). */
typedef struct {
    wgf_dball bound;
    double decay;
} wgf_envelope;

/* Estimated steps of work. */
typedef struct {
    double node;
    double envelope;
} wgf_circle_work;

typedef struct {
    /* Balls for the mean and the standard deviation from doubles, with `digits` if they can. */
    void (*rough_moments)(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                          wgf_context *ctx);
    /* The same from Arb. */
    wgf_status (*moments)(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                          wgf_context *ctx);
    /* The largest or the smallest value of N. */
    wgf_status (*extreme)(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx);
    /* Fills the bounds; if `careful`, at some cost, with as few loose ones as limits allow. */
    void (*sound)(wgf_pgf_bounds *found, wgf_statistic *self, bool careful, wgf_context *ctx);
    /* The envelope of a circle. */
    wgf_envelope (*envelope)(wgf_statistic *self, wgf_dball radius);
    /* What a circle costs in doubles. */
    wgf_circle_work (*rough_work)(wgf_statistic *self, wgf_dball radius);
    /* G at `count` nodes from `first` on, however wide. Threads may share this call. */
    void (*rough_nodes)(wgf_dball *values, const wgf_statistic *self, const wgf_circle *circle,
                        slong first, slong count);
    /* Prepares the next call for a circle and an effort. */
    wgf_status (*focus)(wgf_statistic *self, wgf_dball radius, wgf_effort effort, wgf_context *ctx);
    /* G at a node, in Arb. Threads may share this call. */
    wgf_status (*node)(acb_t value, const wgf_statistic *self, const wgf_circle *circle, slong node,
                       wgf_effort effort, wgf_context *ctx);
    /* Frees what the kind has added to the statistic. */
    void (*clear)(wgf_statistic *self);
} wgf_pgf_ops;

/* Each kind's own struct starts with this. */
struct wgf_statistic {
    const wgf_pgf_ops *ops;
    wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    arb_t mean; /* the best so far, like the next */
    arb_t sd;
    bool extreme_known[2]; /* on the lower and the upper side */
    slong extremes[2];
    wgf_background *own_background; /* NULL if it is borrowed, like the next */
    wgf_texts *own_texts;
};

/* Makes a statistic that borrows a background, which takes the place of the query's source, and
 * the texts. So the rows of a scan prepare both once. */
typedef wgf_status wgf_statistic_maker(wgf_statistic **statistic, const wgf_query *query,
                                       slong count, const wgf_background *background,
                                       const wgf_texts *texts, wgf_context *ctx);

/* The makers behind wgf_statistic_occurrences and wgf_statistic_presence. */
wgf_statistic_maker wgf_make_occurrences;
wgf_statistic_maker wgf_make_presence;

/* The net of one count, after checking the arguments that both kinds share. */
wgf_status wgf_matrix_of_count(wgf_numeric_matrix **matrix, const wgf_query *query, slong count,
                               const wgf_background *background, const wgf_texts *texts,
                               wgf_context *ctx);

/* Fills the shared part, which takes over the net. */
void wgf_statistic_init(wgf_statistic *statistic, const wgf_pgf_ops *law,
                        wgf_numeric_matrix *matrix, const wgf_texts *texts);

/* The largest or the smallest value, found once. */
wgf_status wgf_statistic_extreme(slong *value, wgf_statistic *statistic, wgf_tail_side side,
                                 wgf_context *ctx);

/* Sets the mean and the deviation exactly if N has one value, which no precision would show. */
wgf_status wgf_statistic_try_constant(wgf_statistic *statistic, wgf_context *ctx);

/* Brings the statistic's own mean and deviation to `digits` digits. */
wgf_status wgf_statistic_find_moments(wgf_statistic *statistic, slong digits, wgf_context *ctx);

#endif
