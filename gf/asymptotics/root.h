/* The dominant root of an integer polynomial that has one: a positive root that no other exceeds
 * in modulus. It is found without the other roots, and exact questions can be asked about it. */
#ifndef WGF_GF_ASYMPTOTICS_ROOT_H
#define WGF_GF_ASYMPTOTICS_ROOT_H

#include "lib/base/report.h"

typedef struct {
    fmpz_poly_t radical;    /* has the polynomial's roots, once each */
    fmpz_poly_t own_factor; /* of the square-free factors, that with the dominant root */
    slong multiplicity;
    arf_t upper; /* no less than the root; Newton's method goes on from here */
    arb_t value;
} wgf_root;

/* The dominant root of `polynomial`, which must be no larger than some point of `bound`. It is to
 * be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_root_init(wgf_root *root, const fmpz_poly_t polynomial,
                                        const arb_t bound, wgf_context *ctx);

/* Frees the root. */
void wgf_root_clear(wgf_root *root);

/* Narrows root->value to `bits` of relative accuracy. */
WGF_MUST_CHECK wgf_status wgf_root_refine(wgf_root *root, slong bits, wgf_context *ctx);

/* The multiplicity of root^power in a polynomial that is known to vanish there. */
WGF_MUST_CHECK wgf_status wgf_root_multiplicity(slong *multiplicity, wgf_root *root, slong power,
                                                const fmpz_poly_t polynomial, wgf_context *ctx);

/* Raises the roots of a monic polynomial to a power: the roots of result^exponent are their powers,
 * with multiplicities. None may exceed `root` in modulus. */
wgf_status wgf_raise_roots(fmpz_poly_t result, slong *exponent, const fmpz_poly_t polynomial,
                           slong power, const wgf_root *root, wgf_context *ctx);

/* WGF_OK if there is room for `terms` terms of a sequence that grows as root^power does. */
wgf_status wgf_root_check_powers(const wgf_root *root, slong power, double terms, wgf_context *ctx);

#endif
