/* Small additions to FLINT's fmpz_mpoly, for the polynomials of a ring. */
#ifndef WGF_LIB_ALGEBRA_MPOLY_H
#define WGF_LIB_ALGEBRA_MPOLY_H

#include "lib/algebra/ring.h"

/* An array of `count` polynomials that are 0. */
fmpz_mpoly_struct *wgf_polynomials_new(slong count, const wgf_ring *ring);

/* Frees such an array; accepts NULL. */
void wgf_polynomials_free(fmpz_mpoly_struct *list, slong count, const wgf_ring *ring);

/* The machine words in a polynomial's largest coefficient, for estimates of work. */
double wgf_polynomial_limbs(const fmpz_mpoly_t polynomial);

/* An estimate of the memory that a polynomial holds. */
double wgf_polynomial_bytes(const fmpz_mpoly_t polynomial, const wgf_ring *ring);

/* Reduces a polynomial's coefficients to lie from 0 to modulus - 1, unless `modulus` is NULL. */
void wgf_reduce_modulo(fmpz_mpoly_t polynomial, const fmpz *modulus, const wgf_ring *ring);

/* Room for the exponents of a monomial, as fmpz_mpoly_get_term_exp_fmpz takes it. */
fmpz **wgf_exponents_new(const wgf_ring *ring);

/* Frees that room. */
void wgf_exponents_free(fmpz **exponents, const wgf_ring *ring);

/* Appends the terms of value * z^power to `sum`, unsorted. z is the first variable, and does not
 * occur in `value`. */
void wgf_push_times_z(fmpz_mpoly_t sum, const fmpz_mpoly_t value, slong power,
                      const wgf_ring *ring);

#endif
