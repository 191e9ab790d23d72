/* Making formulas and computing with them. Operands share a ring and may alias the result. */
#ifndef WGF_LIB_ALGEBRA_FORMULA_INTERNAL_H
#define WGF_LIB_ALGEBRA_FORMULA_INTERNAL_H

#include "lib/algebra/formula.h"
#include "lib/algebra/ring.h"

struct wgf_formula {
    wgf_ring *ring;
    fmpz_mpoly_t numerator;
    fmpz_mpoly_t denominator;
};

struct wgf_array {
    wgf_ring *ring;
    slong rows;
    slong columns;
    wgf_formula **entries; /* by rows */
};

/* Zero, in `ring`. */
wgf_formula *wgf_formula_new(const wgf_ring *ring);

/* A copy in `ring`; see wgf_ring_convert. */
wgf_formula *wgf_formula_copy(const wgf_formula *formula, const wgf_ring *ring);

/* The same without a gcd, so in lowest terms only if `ring` has all variables that occur. */
wgf_formula *wgf_formula_convert(const wgf_formula *formula, const wgf_ring *ring);

/* Restores lowest terms and the sign after the two parts were set directly. */
void wgf_formula_reduce(wgf_formula *formula);

/* The same when only an integer can still be common to the two parts; much cheaper. */
void wgf_formula_reduce_content(wgf_formula *formula);

/* Sets a formula to a rational number. */
void wgf_formula_set_fmpq(wgf_formula *formula, const fmpq_t value);

/* Sets a formula to an integer. */
void wgf_formula_set_si(wgf_formula *formula, slong value);

/* result = formula. */
void wgf_formula_set(wgf_formula *result, const wgf_formula *formula);

/* A total order of the formulas of one ring, for sorting; it is not that of their values. */
int wgf_formula_compare(const wgf_formula *left, const wgf_formula *right);

/* Whether no variable occurs in the formula. */
bool wgf_formula_is_number(const wgf_formula *formula);

/* Whether the formula is 0. */
bool wgf_formula_is_zero(const wgf_formula *formula);

/* Whether the formula is 1. */
bool wgf_formula_is_one(const wgf_formula *formula);

/* result = left + right. */
void wgf_formula_add(wgf_formula *result, const wgf_formula *left, const wgf_formula *right);

/* result = left - right. */
void wgf_formula_sub(wgf_formula *result, const wgf_formula *left, const wgf_formula *right);

/* result = left * right. */
void wgf_formula_mul(wgf_formula *result, const wgf_formula *left, const wgf_formula *right);

/* result = left / right, where right is not 0. */
void wgf_formula_div(wgf_formula *result, const wgf_formula *left, const wgf_formula *right);

/* result = formula * factor. */
void wgf_formula_mul_fmpz(wgf_formula *result, const wgf_formula *formula, const fmpz_t factor);

/* An array whose entries are all NULL. */
wgf_array *wgf_array_new(const wgf_ring *ring, slong rows, slong columns);

/* The square matrix of `size` rows that is 0 but for a list of entries. Entry i lies in row
 * places[2i] and column places[2i + 1]. */
wgf_array *wgf_array_from_entries(const wgf_array *entries, const slong *places, slong size);

/* An entry to write to, made as 0 if it was NULL. */
wgf_formula *wgf_array_at(wgf_array *array, slong row, slong column);

#endif
