/* Upper bounds on the weights of the ways to finish a text, in floating point.
 *
 * Exact weights grow by up to hundreds of bits a letter, and a draw does not need them. Let
 * U(v) >= sum of weight * U(target) over the arcs of each node v. A walk that takes an arc with
 * probability weight * U(target) / U(v), and otherwise gives up, ends on each path with probability
 * (its weight) / U(start). So the walks that end are exactly distributed, and one gives up about
 * once in 10^9 letters. All arithmetic is on integers, and is the same on every machine. */
#ifndef WGF_GF_ALLOWED_BOUNDS_H
#define WGF_GF_ALLOWED_BOUNDS_H

#include "gf/allowed/graph.h"
#include "lib/base/random.h"

/* mantissa * 2^exponent, with a mantissa of 31 bits or 0. */
typedef struct {
    uint64_t mantissa;
    slong exponent;
} wgf_bound;

/* Sets `*bounds`, for wgf_free whatever the status, to a bound on the weight of each arc of a
 * source. Symbols and negative weights are WGF_BAD_INPUT, as are weights whose products over
 * `length` letters would leave the range of the exponents. */
wgf_status wgf_bounds_of_source(wgf_bound **bounds, const wgf_source *source, slong length,
                                wgf_context *ctx);

/* In a table a bound is packed into an fmpz, which is small and is 0 for 0. This is that of 1. */
fmpz wgf_packed_one(void);

/* The bound that is packed in an entry. */
wgf_bound wgf_bound_unpack(fmpz packed);

/* The packed U of a node in a weighted graph, from the `row` of those with a letter less to go. */
fmpz wgf_bound_of_node(const wgf_text_graph *graph, const wgf_bound *weights, const fmpz *row,
                       slong node);

/* The arc that a walk takes from a node whose U is not 0, or NULL if it gives up. */
const wgf_arc *wgf_draw_arc(wgf_random *random, const wgf_text_graph *graph,
                            const wgf_bound *weights, const fmpz *row, slong node);

#endif
