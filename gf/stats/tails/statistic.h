/* A statistic is a random integer N from 0 to 2^60, known by its probability generating function
 * (PGF) G(x) = E x^N. The code in inversion/ finds its tails through the operations below alone.
 * A new kind of statistic is a new table of them; those in pgf/ are the models. */
#ifndef WGF_GF_STATS_TAILS_STATISTIC_H
#define WGF_GF_STATS_TAILS_STATISTIC_H

#include "gf/stats/tails/circle.h"
#include "gf/stats/tails/digits.h"
#include "gf/stats/tails/tails.h"

/* The inversion asks for values in batches of these sizes, which suit vector instructions. */
enum {
    WGF_RADII_AT_ONCE = 8,
    WGF_NODES_AT_ONCE = 7
};

/* Its value is the sign of the direction. */
typedef enum {
    WGF_LOWER = -1,
    WGF_UPPER = 1
} wgf_tail_side;

/* Upper bounds on G at exact positive radii. */
typedef struct {
    wgf_dball radii[WGF_RADII_AT_ONCE];
    wgf_dball bounds[WGF_RADII_AT_ONCE];
    bool loose[WGF_RADII_AT_ONCE]; /* the bound may be far above G */
} wgf_pgf_bounds;

/* The estimated steps of work for one node in doubles, and for the envelope. */
typedef struct {
    double node;
    double envelope;
} wgf_circle_work;

/* Every ball that an operation sets holds the true value, but may be unbounded. An operation on a
 * const statistic may run on several threads at once. */
typedef struct {
    /* The mean and the standard deviation, quickly, with `digits` digits if doubles give them. */
    wgf_status (*moments_in_doubles)(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx);
    /* The same, as narrow as the effort asks. */
    wgf_status (*moments_in_arb)(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                                 wgf_context *ctx);
    /* The largest or the smallest value of N. */
    wgf_status (*extreme)(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx);
    /* Bounds G at the given radii; if `careful`, with as few loose bounds as the limits allow. */
    wgf_status (*bounds)(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                         wgf_context *ctx);
    /* An envelope of G on a circle. A decay of 0 is always true, and leaves out no node. */
    wgf_status (*envelope)(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx);
    /* What a circle costs. */
    wgf_status (*work)(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                       wgf_context *ctx);
    /* G at `count` nodes from `first` on. */
    wgf_status (*nodes_in_doubles)(wgf_dball *values, const wgf_statistic *self,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx);
    /* Does the work that the calls of node_in_arb with this radius and effort share. */
    wgf_status (*prepare_arb)(wgf_statistic *self, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx);
    /* G at one node, as narrow as the effort asks. */
    wgf_status (*node_in_arb)(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx);
    /* Frees what the kind has added to the struct below. */
    void (*clear)(wgf_statistic *self);
} wgf_pgf_ops;

/* Tests force the last two. Otherwise Arb takes over where doubles leave a ball too wide. */
typedef enum {
    WGF_ANY_ARITHMETIC,
    WGF_DOUBLES_ONLY,
    WGF_ARB_ONLY
} wgf_arithmetic;

/* Each kind's own struct starts with this one. */
struct wgf_statistic {
    const wgf_pgf_ops *ops;
    slong factors; /* for wgf_effort_precision: G is a product of about so many numbers */
    arb_t mean;    /* the narrowest so far, like the next */
    arb_t sd;
    bool extreme_known[2]; /* on the lower and the upper side */
    slong extremes[2];
    wgf_arithmetic arithmetic;
    bool accepts_wide_tails; /* for tests: the first attempt stands, with its digits or not */
};

/* Fills the struct above, in zeroed memory from WGF_NEW that wgf_statistic_free will free. */
void wgf_statistic_init(wgf_statistic *statistic, const wgf_pgf_ops *ops, slong factors);

/* The largest or the smallest value of N, which is found only once. */
wgf_status wgf_statistic_extreme(slong *value, wgf_statistic *statistic, wgf_tail_side side,
                                 wgf_context *ctx);

/* Sets the mean and the deviation exactly if N is constant, which no precision would show. */
wgf_status wgf_statistic_try_constant(wgf_statistic *statistic, wgf_context *ctx);

/* Narrows the statistic's own mean and deviation until they have `digits` digits. */
wgf_status wgf_statistic_find_moments(wgf_statistic *statistic, slong digits, wgf_context *ctx);

/* The values between which nearly all of N's distribution lies. */
typedef struct {
    slong first;
    slong width;
    wgf_dball outside; /* bounds the probability of all other values */
} wgf_count_window;

/* In inversion/window.c: a window that leaves out about e^log_mass, or less, on each side. */
wgf_status wgf_count_window_of(wgf_count_window *window, wgf_statistic *statistic, double log_mass,
                               wgf_context *ctx);

#endif
