/* Images of a system's function, eight at a time: modulo a prime and at a point, the system is
 * stepped to a series, and its shortest recurrence gives numerator and denominator. */
#ifndef WGF_GF_SOLVE_MODULAR_EVALUATOR_H
#define WGF_GF_SOLVE_MODULAR_EVALUATOR_H

#include "gf/solve/modular/berlekamp_massey.h"
#include "gf/solve/modular/compiled_system.h"

/* One thread's question, answer and scratch space. */
typedef struct {
    const wgf_compiled_system *compiled;
    wgf_moduli moduli;       /* to set */
    wgf_residue_array point; /* to set: a value for each of the compiled's axes */
    slong order;
    wgf_residue_array image; /* order + 1 terms of the denominator, then `order` of the numerator */
    bool lucky[WGF_LANES];   /* whether a lane's image has that order, and not a lower one */
    wgf_residue_array values;
    wgf_residue_array powers;
    wgf_residue_array cells;
    slong first_cell;
    wgf_residue_array series;
    wgf_berlekamp_massey massey;
} wgf_evaluator;

/* The number of terms in an image of this order. */
static inline slong wgf_image_length(slong order)
{
    return 2 * order + 1;
}

/* An evaluator for a compiled, which it borrows. */
void wgf_evaluator_init(wgf_evaluator *evaluator, const wgf_compiled_system *compiled);

/* Frees the evaluator. */
void wgf_evaluator_clear(wgf_evaluator *evaluator);

/* Finds the images and their order, from enough terms to prove them. Fails as soon as the order is
 * so high that `batches` such calls would pass the limit of work. */
wgf_status wgf_evaluate_proved(wgf_evaluator *evaluator, double batches, wgf_context *ctx);

/* Finds the images of a function that is known to have this order. */
void wgf_evaluate_with_order(wgf_evaluator *evaluator, slong order);

/* Brings images that were found before wgf_compiled_choose_multiplier to the form of those found
 * after. */
void wgf_evaluator_unscale(wgf_evaluator *evaluator);

/* WGF_OK if the solver may do this much work. */
wgf_status wgf_check_solver_work(double work, const wgf_compiled_system *compiled,
                                 wgf_context *ctx);

/* The cheaper ways to ask, for a message. */
const char *wgf_solver_remedy(const wgf_compiled_system *compiled);

#endif
