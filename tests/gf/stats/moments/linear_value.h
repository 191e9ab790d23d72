/* The value of a linear form at one length. */
#ifndef WGF_TESTS_GF_STATS_MOMENTS_LINEAR_VALUE_H
#define WGF_TESTS_GF_STATS_MOMENTS_LINEAR_VALUE_H

#include "lib/algebra/formula_internal.h"

/* value = rate * length + constant, where the value may be either operand. */
static inline void linear_value(wgf_formula *value, const wgf_formula *rate,
                                const wgf_formula *constant, slong length)
{
    wgf_formula *product = wgf_formula_new(value->ring);
    wgf_formula_set_si(product, length);
    wgf_formula_mul(product, product, rate);
    wgf_formula_add(value, product, constant);
    wgf_formula_free(product);
}

#endif
