/* One coefficient of G(u), the product of (1 - a_i u)^(-e_i) for integers a_i and e_i.
 *
 * Let g(r) be the coefficient of u^r in G, and T_i(r) that in G / (1 - a_i u). The logarithmic
 * derivative of G gives r g(r) = sum of e_i a_i T_i(r - 1), and T_i(r) = g(r) + a_i T_i(r - 1). */
#ifndef WGF_LIB_WORDS_UNIVERSAL_POWER_PRODUCT_H
#define WGF_LIB_WORDS_UNIVERSAL_POWER_PRODUCT_H

#include "lib/base/context.h"

typedef struct {
    slong count;
    fmpz *roots;        /* a_i */
    slong *exponents;   /* e_i */
    slong degree;       /* r */
    fmpz *quotients;    /* T_i(r) */
    fmpz_t coefficient; /* g(r) */
} wgf_powers;

/* A product of `count` factors at degree 0, whose roots and exponents the caller then sets. */
void wgf_powers_init(wgf_powers *powers, slong count);

/* Frees the product. */
void wgf_powers_clear(wgf_powers *powers);

/* Multiplies the product, at its present degree, by a constant. */
void wgf_powers_scale(wgf_powers *powers, const fmpz_t factor);

/* Moves up one degree. */
void wgf_powers_step(wgf_powers *powers);

/* Moves the quotients up to degree `to` by binary splitting. The coefficient waits for a step. */
void wgf_powers_leap(wgf_powers *powers, slong to);

/* Moves up from degree 0 to `degree`, by steps or by leaps, whichever is cheaper. */
void wgf_powers_advance(wgf_powers *powers, slong degree, wgf_context *ctx);

/* The work of that, for roots of at most `root_bits` and exponents whose sizes sum to `weight`. */
double wgf_powers_work(double count, double degree, double root_bits, double weight);

#endif
