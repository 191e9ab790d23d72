/* One coefficient of G(u), the product of (1 - a_i u)^(-e_i) for integers a_i and e_i.
 *
 * Let g(r) be the coefficient of u^r in G, and T_i(r) that in G / (1 - a_i u). The logarithmic
 * derivative of G gives r g(r) = sum of e_i a_i T_i(r - 1), and T_i(r) = g(r) + a_i T_i(r - 1). */
#ifndef WGF_LIB_WORDS_UNIVERSAL_POWER_PRODUCT_H
#define WGF_LIB_WORDS_UNIVERSAL_POWER_PRODUCT_H

#include "lib/base/report.h"

typedef struct {
    slong count;
    fmpz *roots;        /* a_i */
    slong *exponents;   /* e_i */
    slong degree;       /* r */
    fmpz *quotients;    /* T_i(r) */
    fmpz_t coefficient; /* g(r) */
} wgf_power_product;

/* A product of `count` factors at degree 0, whose roots and exponents the caller then sets. */
void wgf_power_product_init(wgf_power_product *powers, slong count);

/* Frees the product. */
void wgf_power_product_clear(wgf_power_product *powers);

/* Moves up to a degree that is not lower, by the recurrence: step by step, or if `splits` by binary
 * splitting. If that is cancelled, the product can only be cleared. */
WGF_MUST_CHECK wgf_status wgf_power_product_advance(wgf_power_product *powers, slong degree,
                                                    bool splits, wgf_context *ctx);

/* Whether binary splitting is the cheaper way from degree 0 to this one. With 3 factors and degree
 * 60,000 it was measured to be ten times faster. */
bool wgf_power_product_should_split(const wgf_power_product *powers, slong degree);

/* The work of the cheaper way, for roots of at most `root_bits` and exponents whose sizes sum to
 * `weight`. */
double wgf_power_product_work(double count, double degree, double root_bits, double weight);

#endif
