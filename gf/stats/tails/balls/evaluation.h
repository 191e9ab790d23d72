/* The PGF of a set of texts at one point in Arb, to any precision: by a power iteration, which
 * stops if it converges, or by matrix powers, whichever is cheaper. The point may be a truncated
 * power series x e^t, which gives derivatives. See "The iteration in Arb" in docs/tails.md.
 * The iteration is over 20 times as fast for 40 digits of GATC in a chain of order 2, and the
 * powers over 200 times for a count of ab near its largest. */
#ifndef WGF_GF_STATS_TAILS_BALLS_EVALUATION_H
#define WGF_GF_STATS_TAILS_BALLS_EVALUATION_H

#include "gf/stats/tails/doubles/majorant.h"

#include WGF_ARB_HEADER(acb_mat.h)
#include WGF_ARB_HEADER(acb_poly.h)
#include WGF_ARB_HEADER(arb_poly.h)

/* What is to be evaluated, and where. */
typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_majorant *majorant; /* at the radius |x| */
    acb_srcptr factors;           /* the value of each monomial, as `width` coefficients in t */
    slong width;
    wgf_effort effort;
} wgf_pgf_point;

/* The work that all the texts share. Series have `width` coefficients. */
typedef struct {
    wgf_pgf_point point;
    slong precision;
    wgf_convergence convergence; /* m is past every text unless the iteration converged */
    acb_poly_t starts; /* a growing array: the series of entry 0 after each step, end to end */
    acb_poly_t ratio;  /* rho */
    arb_poly_t growth; /* rho^j errs by at most j residual growth^j, coefficient by coefficient */
    arb_poly_t residual;
    slong square_count;      /* positive if matrix powers serve instead of the iteration */
    acb_mat_struct *squares; /* T, T^2, T^4 and so on, each as `width` coefficients */
} wgf_evaluation;

/* Does the shared work. The evaluation is to be cleared whatever the status. */
wgf_status wgf_evaluation_init(wgf_evaluation *self, const wgf_pgf_point *point, wgf_context *ctx);

/* Frees its parts. */
void wgf_evaluation_clear(wgf_evaluation *self);

/* The PGF of a class of texts, under the evaluation's own convergence. */
void wgf_evaluate_class(acb_poly_t value, const wgf_evaluation *self, wgf_length_class texts);

/* The PGF of all the texts, through an evaluation of its own. */
wgf_status wgf_pgf_in_arb(acb_poly_t value, const wgf_pgf_point *point, wgf_context *ctx);

/* The coefficient of t^order in a state's entry of the final vector. */
static inline void wgf_final_coefficient(acb_t value, const wgf_pgf_point *point, slong state,
                                         slong order)
{
    wgf_id monomial = wgf_final_monomial(point->matrix, state);
    if (monomial != WGF_NONE) {
        acb_set(value, point->factors + monomial * point->width + order);
    } else {
        acb_set_ui(value, order == 0 && point->matrix->automaton->accepting[state]);
    }
}

/* The least work of an evaluation whose iteration does not converge. */
double wgf_unconverged_work(const wgf_numeric_matrix *matrix);

/* In cumulants.c: the cumulants of orders 1 to `orders` of the sum of the matrix's counts, with
 * absolute errors near 2^-goal. */
wgf_status wgf_cumulants_in_arb(arb_ptr cumulants, const wgf_numeric_matrix *matrix, slong orders,
                                wgf_effort effort, wgf_context *ctx);

/* In power_iteration.c: the estimated work of one step. */
double wgf_ball_step_work(const wgf_evaluation *self);

/* Iterates until the longest text ends or the vector converges, and then sets `*finished`; or gives
 * up after `max_steps`. Only cancelling makes it fail. */
wgf_status wgf_iterate_in_arb(bool *finished, wgf_evaluation *self, slong max_steps,
                              wgf_context *ctx);

/* In matrix_powers.c: the estimated work of the next two functions, for all the texts. */
double wgf_matrix_powers_work(const wgf_evaluation *self);

/* Fills the squares, if `uses` such evaluations are within the limits. */
wgf_status wgf_matrix_powers_fill(wgf_evaluation *self, double uses, wgf_context *ctx);

/* The PGF of one text, from the squares. */
void wgf_matrix_powers_apply(acb_poly_t value, const wgf_evaluation *self, slong length);

#endif
