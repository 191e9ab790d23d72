/* The distinct coefficients of a system. Equal polynomials have one index, so that equations can be
 * compared by indices and each coefficient is evaluated once. */
#ifndef WGF_GF_SYSTEM_COEFFICIENTS_H
#define WGF_GF_SYSTEM_COEFFICIENTS_H

#include "lib/algebra/mpoly.h"
#include "lib/base/interner.h"

enum {
    WGF_ZERO = 0,
    WGF_ONE = 1
};

typedef struct {
    const wgf_ring *ring;
    slong count;
    slong capacity;
    fmpz_mpoly_struct *values;
    wgf_interner fingerprints;
    double bytes; /* an estimate of the memory held */
} wgf_coefficients;

/* A table that holds the two coefficients above, and borrows `ring`. */
void wgf_coefficients_init(wgf_coefficients *table, const wgf_ring *ring);

/* Frees the table; accepts `{0}`. */
void wgf_coefficients_clear(wgf_coefficients *table);

/* The index of a polynomial, which is copied if it is new and must not lie in the table. */
wgf_id wgf_coefficient(wgf_coefficients *table, const fmpz_mpoly_t value);

/* The index of the product of two coefficients. */
wgf_id wgf_coefficient_product(wgf_coefficients *table, wgf_id left, wgf_id right);

#endif
