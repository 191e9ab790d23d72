/* The generating function, equation (1) of Bassino, Clément and Nicodème, "Counting occurrences for
 * a finite set of words":
 *
 *     F = sum over texts of  weight * z^length * x1^count1 * x2^count2 * ... */
#ifndef WGF_GF_GF_H
#define WGF_GF_GF_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef enum {
    WGF_METHOD_AUTO,
    WGF_METHOD_CLUSTER, /* only overlapping occurrences of finite patterns, in linear texts */
    WGF_METHOD_TRANSFER
} wgf_method;

/* F in z, the free counts' variables and the source's symbols. `used`, if not NULL, receives the
 * route that was taken. A condition that compares counts is WGF_BAD_INPUT, since F need not then
 * be rational. docs/mathematics.md bounds the chance that the modular solver errs. */
WGF_API wgf_status wgf_gf(wgf_formula **function, wgf_method *used, const wgf_query *query,
                          wgf_method method, wgf_context *ctx);

#endif
