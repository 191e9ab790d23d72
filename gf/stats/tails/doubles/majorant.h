/* Bounds on a whole circle |x| = r, from the power iteration at r alone. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H
#define WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H

#include "gf/stats/tails/doubles/power_iteration.h"

/* A positive vector h with T(r)^p h <= g h, and |T(x)^m a| <= scale h on the circle. */
typedef struct {
    const wgf_numeric_matrix *matrix;
    wgf_dball radius;
    wgf_dball bound; /* on the PGF of all the texts */
    double *h;       /* NULL if the iteration did not converge before the longest text ended */
    wgf_convergence convergence;
    wgf_dball growth; /* g */
    wgf_dball scale;
    wgf_dball start_bound; /* on entry 0 of T(r)^i h for every i < p */
} wgf_majorant;

/* Fills the majorant of an exact radius; `h` goes to wgf_free. Only cancelling makes it fail, which
 * leaves the majorant as it was. */
WGF_MUST_CHECK wgf_status wgf_majorant_init(wgf_majorant *majorant,
                                            const wgf_numeric_matrix *matrix, wgf_dball radius,
                                            wgf_context *ctx);

/* The same where the iteration is too slow and wgf_squaring_work is finite: squaring gives the
 * shape of h. That serves an envelope, but tells nothing of when other iterations converge. */
WGF_MUST_CHECK wgf_status wgf_majorant_by_squaring(wgf_majorant *majorant,
                                                   const wgf_numeric_matrix *matrix,
                                                   wgf_dball radius, wgf_context *ctx);

/* In decay.c: the PGF's envelope in the angle of the variable of `count`, whatever angles the other
 * variables have; with WGF_NONE, all have that angle. Only cancelling makes it fail. */
WGF_MUST_CHECK wgf_status wgf_majorant_envelope(wgf_envelope *envelope,
                                                const wgf_majorant *majorant, slong count,
                                                wgf_context *ctx);

#endif
