/* Sparse linear systems over power series, the form in which both routes reach the solver:
 *
 *     y[i] = sum over the terms of equation i of  coefficient * z^delay * y[source].
 *
 * Coefficients are integer polynomials without z. A term of delay 0 has an integer coefficient and
 * a source below i, so the system is a linear recurrence for the coefficients of the y[i], and has
 * one solution. Weights are cleared of denominators by scaling z: the function that a system stands
 * for is y[0] with z / scale in place of z, and with each coefficient but that of z^0, which is 0
 * or 1 if there is a divisor, divided by that. */
#ifndef WGF_GF_SYSTEM_SYSTEM_H
#define WGF_GF_SYSTEM_SYSTEM_H

#include "gf/system/coefficients.h"

typedef struct {
    wgf_id source; /* an unknown, or WGF_NONE for the constant 1 */
    wgf_id delay;
    wgf_id coefficient;
} wgf_term;

typedef struct {
    wgf_ring *ring; /* z comes first */
    slong unknowns;
    slong *first; /* equation i has terms first[i] to first[i + 1] - 1 */
    wgf_term *terms;
    slong term_count;
    wgf_coefficients coefficients;
    fmpz_mpoly_t scale;   /* in the symbols alone; 1 at first */
    fmpz_mpoly_t divisor; /* likewise; see gf/system/opening.h */
    slong order_bound;    /* if not 0, a known bound like that of wgf_system_order_bound */
    slong multiplicity;   /* a guess at the power to which conditions raise the denominator */
    slong drift;          /* see wgf_system_apply_conditions */
    slong first_capacity;
    slong term_capacity;
} wgf_system;

/* A system without equations. */
wgf_system *wgf_system_new(const wgf_ring *ring);

/* Frees the system; accepts NULL. */
void wgf_system_free(wgf_system *system);

/* Sets `*result` to the system if `status` is WGF_OK, and else frees it. Returns `status`. */
wgf_status wgf_system_hand_over(wgf_system **result, wgf_system *system, wgf_status status);

/* Adds a term to the open equation, unless its coefficient is 0. */
void wgf_system_add(wgf_system *system, wgf_term term);

/* Closes the open equation, collecting like terms, and opens the next. */
void wgf_system_end_equation(wgf_system *system);

/* WGF_OK while a system under construction is within the limits of states and memory. */
wgf_status wgf_system_check(const wgf_system *system, wgf_context *ctx);

/* Makes the system smaller with the same y[0]: drops the unknowns that are 0 or unused, merges
 * those with like equations, and substitutes where that adds no term. */
wgf_status wgf_system_simplify(wgf_system *system, wgf_context *ctx);

/* A bound r on the order of y[0], which is N / D with deg N < r and deg D <= r in z. */
slong wgf_system_order_bound(const wgf_system *system);

/* The highest degree of a coefficient in each of the ring's variables, for wgf_free. */
slong *wgf_system_degrees(const wgf_system *system);

/* The number of variables that occur in a coefficient. */
slong wgf_system_variable_count(const wgf_system *system);

/* The coefficient of a term. */
static inline const fmpz_mpoly_struct *wgf_term_value(const wgf_system *system, wgf_term term)
{
    return system->coefficients.values + term.coefficient;
}

/* A term's source as an index into a table that holds the constant 1 after the unknowns. */
static inline slong wgf_term_column(const wgf_system *system, wgf_term term)
{
    return term.source == WGF_NONE ? system->unknowns : term.source;
}

/* The state of the recurrence as one shift register, in which each unknown keeps as many past
 * coefficients as its longest delay needs. At step t the coefficient of z^(t - delay) in y[i] is in
 * cell t + newest[i] - delay. So the register shifts by moving its start, and `width` consecutive
 * cells are in use at any step. */
typedef struct {
    slong *newest; /* for each column of wgf_term_column */
    slong width;
} wgf_shift_register;

/* The shift register of a system; `newest` goes to wgf_free. */
wgf_shift_register wgf_system_shift_register(const wgf_system *system);

#endif
