/* The modular evaluator: images of y[0], eight at a time. Modulo a prime and at a point, the
 * system's recurrence gives a series in z, and Berlekamp-Massey gives its numerator and
 * denominator. An image is unlucky if they have a lower order than y[0]. */
#ifndef WGF_GF_SOLVE_MODULAR_EVALUATOR_H
#define WGF_GF_SOLVE_MODULAR_EVALUATOR_H

#include "gf/solve/modular/berlekamp_massey.h"
#include "gf/solve/modular/compiled_system.h"
#include "lib/base/random.h"

/* For one thread. The caller sets `moduli` and `point`; what follows `lucky` is scratch space. */
typedef struct {
    const wgf_compiled_system *compiled;
    wgf_moduli moduli;
    wgf_residue_array point; /* a value for each axis */
    slong order;
    wgf_residue_array image; /* order + 1 terms of the denominator, then `order` of the numerator */
    bool lucky[WGF_LANES];   /* whether a lane's image has that order, and not a lower one */
    wgf_residue_array values; /* of the coefficients */
    wgf_residue_array powers;
    wgf_residue_array cells;
    slong first_cell; /* where the shift register starts in `cells` */
    wgf_residue_array series;
    wgf_berlekamp_massey massey;
} wgf_evaluator;

/* The number of terms in an image of this order. */
static inline slong wgf_image_length(slong order)
{
    return 2 * order + 1;
}

/* A prime, uniform among those of WGF_PRIME_BITS bits. */
ulong wgf_random_prime(wgf_random *random);

/* An evaluator of a compiled system, which it borrows. */
void wgf_evaluator_init(wgf_evaluator *evaluator, const wgf_compiled_system *compiled);

/* Frees the evaluator. */
void wgf_evaluator_clear(wgf_evaluator *evaluator);

/* Gives each lane a random prime and a uniform point. */
void wgf_evaluator_randomise(wgf_evaluator *evaluator, wgf_random *random);

/* Finds the images and their order, from enough terms to prove them. Fails as soon as the order is
 * so high that `batches` such calls would pass the limit of work. */
wgf_status wgf_evaluate_proved(wgf_evaluator *evaluator, double batches, wgf_context *ctx);

/* Finds the images of a function that is known to have this order. */
wgf_status wgf_evaluate_with_order(wgf_evaluator *evaluator, slong order, wgf_context *ctx);

/* Brings images from before wgf_compiled_choose_multiplier to the form of those after it. */
void wgf_evaluator_unscale(wgf_evaluator *evaluator);

#endif
