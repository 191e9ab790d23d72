/* How a(n) grows: the number, or the weight, of the texts of length n that meet a query's
 * conditions. Free counts may take any value. Symbolic or negative weights are WGF_BAD_INPUT, and
 * so is a condition that compares counts, under which a(n) need not have the form below. */
#ifndef WGF_GF_ASYMPTOTICS_ASYMPTOTICS_H
#define WGF_GF_ASYMPTOTICS_ASYMPTOTICS_H

#include "lib/model/query.h"

/* a(n) = (constants[n mod period] + o(1)) * n^power * growth^n, with the least such period. If
 * finitely many texts meet the conditions, the growth and the one constant are 0. */
typedef struct wgf_asymptotics wgf_asymptotics;

/* From the dominant poles of F. Each ball is exact or has a relative radius below 10^-digits. The
 * power, the period and which constants are 0 are decided exactly. */
WGF_API wgf_status wgf_asymptotics_new(wgf_asymptotics **asymptotics, const wgf_query *query,
                                       slong digits, wgf_context *ctx);

/* Frees the result. */
WGF_API void wgf_asymptotics_free(wgf_asymptotics *asymptotics);

/* The growth rate, which lives as long as the result. */
WGF_API arb_srcptr wgf_asymptotics_growth(const wgf_asymptotics *asymptotics);

/* The power of n. */
WGF_API slong wgf_asymptotics_power(const wgf_asymptotics *asymptotics);

/* The number of constants. */
WGF_API slong wgf_asymptotics_period(const wgf_asymptotics *asymptotics);

/* The constant for a length n, or for its residue, which lives as long as the result. */
WGF_API arb_srcptr wgf_asymptotics_constant(const wgf_asymptotics *asymptotics, slong n);

/* The least n from which a(n) is always 0, or -1 if there is none. */
WGF_API slong wgf_asymptotics_zero_from(const wgf_asymptotics *asymptotics);

/* The growth rate alone, limsup a(n)^(1/n), likewise to `digits`. It comes from iterating on the
 * automaton, in time linear in its size for each step; F is formed only if that is cheaper. */
WGF_API wgf_status wgf_growth(arb_t growth, const wgf_query *query, slong digits, wgf_context *ctx);

#endif
