#include "gf/allowed/bounds.h"

#include "lib/model/source/source_internal.h"

enum {
    MANTISSA_BITS = 31,
    BIAS = 1 << 30,   /* a packed exponent has 31 bits, so that the whole has 62 */
    DROPPED_BITS = 28 /* of a product of mantissas, so that 2^30 of them can be added */
};

static fmpz pack(wgf_bound bound)
{
    return (fmpz)((uint64_t)(bound.exponent + BIAS) << MANTISSA_BITS | bound.mantissa);
}

wgf_bound wgf_bound_unpack(fmpz packed)
{
    return (wgf_bound){(uint64_t)packed & ((UINT64_C(1) << MANTISSA_BITS) - 1),
                       (packed >> MANTISSA_BITS) - BIAS};
}

fmpz wgf_packed_one(void)
{
    return pack((wgf_bound){UINT64_C(1) << (MANTISSA_BITS - 1), 1 - MANTISSA_BITS});
}

/* The ceiling of value / 2^shift, for a value that is not 0. */
static uint64_t shift_up(uint64_t value, slong shift)
{
    return ((value - 1) >> FLINT_MIN(shift, 63)) + 1;
}

/* Rounds up a value of at least MANTISSA_BITS bits, times 2^exponent. */
static wgf_bound round_up(uint64_t value, slong exponent)
{
    slong shift = (slong)FLINT_BIT_COUNT(value) - MANTISSA_BITS;
    uint64_t mantissa = shift_up(value, shift);
    slong carry = (slong)(mantissa >> MANTISSA_BITS);
    return (wgf_bound){mantissa >> carry, exponent + shift + carry};
}

/* Multiplies a fraction by 2^shift, without reducing it. */
static void scale(fmpz_t top, fmpz_t bottom, slong shift)
{
    fmpz *part = shift >= 0 ? top : bottom;
    fmpz_mul_2exp(part, part, (ulong)FLINT_ABS(shift));
}

static wgf_bound bound_of(const fmpq_t weight)
{
    fmpq_t scaled;
    fmpq_init(scaled);
    fmpq_set(scaled, weight);
    slong shift = MANTISSA_BITS + 1 + (slong)fmpz_bits(fmpq_denref(weight)) -
                  (slong)fmpz_bits(fmpq_numref(weight));
    scale(fmpq_numref(scaled), fmpq_denref(scaled), shift);
    fmpz_cdiv_q(fmpq_numref(scaled), fmpq_numref(scaled), fmpq_denref(scaled));
    wgf_bound bound = round_up(fmpz_get_ui(fmpq_numref(scaled)), -shift);
    fmpq_clear(scaled);
    return bound;
}

wgf_status wgf_bounds_of_source(wgf_bound **bounds, const wgf_source *source, slong length,
                                wgf_context *ctx)
{
    if (source->numbers == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "texts cannot be drawn by weights that are symbols" WGF_REMEDY
                        "give numbers for them");
    }
    slong arcs = wgf_graph_arc_count(&source->graph);
    *bounds = WGF_NEW(wgf_bound, arcs);
    slong steepest = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < arcs && status == WGF_OK; i++) {
        const fmpq *weight =
            source->weight_of[i] != WGF_NONE ? source->numbers + source->weight_of[i] : NULL;
        if (weight != NULL && fmpq_sgn(weight) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "texts cannot be drawn by a negative weight" WGF_REMEDY
                            "give weights of 0 or more");
        }
        if (weight != NULL) {
            (*bounds)[i] = bound_of(weight);
            steepest = FLINT_MAX(steepest, FLINT_ABS((*bounds)[i].exponent + MANTISSA_BITS));
        }
        status = wgf_poll_at(ctx, i);
    }
    /* The first node of a circular text sums over states too, which the last factor allows for. */
    double range = ((double)length + 64) * (double)(steepest + (slong)FLINT_BIT_COUNT(arcs) + 2);
    if (status == WGF_OK && range >= BIAS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the weights of texts this long may lie beyond 2^(2^30) or its "
                        "inverse" WGF_REMEDY "ask for shorter texts");
    }
    return status;
}

/* The highest exponent of a product weight * U(target) at a node; WORD_MIN if all are 0. */
static slong top_exponent(const wgf_graph *arcs, const wgf_bound *weights, const fmpz *row,
                          slong node)
{
    slong top = WORD_MIN;
    for (slong i = arcs->first[node]; i < arcs->first[node + 1]; i++) {
        wgf_arc arc = arcs->arcs[i];
        slong exponent = weights[arc.label].exponent + wgf_bound_unpack(row[arc.target]).exponent;
        top = row[arc.target] != 0 ? FLINT_MAX(top, exponent) : top;
    }
    return top;
}

/* An arc's product, rounded up, in units of 2^(top + DROPPED_BITS). */
static uint64_t share_of(wgf_arc arc, const wgf_bound *weights, const fmpz *row, slong top)
{
    wgf_bound rest = wgf_bound_unpack(row[arc.target]);
    wgf_bound weight = weights[arc.label];
    return rest.mantissa == 0 ? 0
                              : shift_up(weight.mantissa * rest.mantissa,
                                         top + DROPPED_BITS - weight.exponent - rest.exponent);
}

static wgf_bound sum_shares(const wgf_graph *arcs, const wgf_bound *weights, const fmpz *row,
                            slong node, slong top)
{
    uint64_t sum = 0;
    for (slong i = arcs->first[node]; i < arcs->first[node + 1]; i++) {
        sum += share_of(arcs->arcs[i], weights, row, top);
    }
    return round_up(sum, top + DROPPED_BITS);
}

fmpz wgf_bound_of_node(const wgf_text_graph *graph, const wgf_bound *weights, const fmpz *row,
                       slong node)
{
    slong top = top_exponent(&graph->weighted, weights, row, node);
    return top == WORD_MIN ? 0 : pack(sum_shares(&graph->weighted, weights, row, node, top));
}

static uint64_t draw_below(wgf_random *random, uint64_t bound)
{
    uint64_t value = 0;
    do {
        value = wgf_random_next(random) >> (64 - FLINT_BIT_COUNT(bound));
    } while (value >= bound);
    return value;
}

/* Whether a uniform point of [offset, offset + 1) lies below weight * rest / 2^unit, the exact
 * product that an arc's share was rounded up from. */
static bool is_within(wgf_random *random, uint64_t offset, const fmpq_t weight, wgf_bound rest,
                      slong unit)
{
    fmpz_t top;
    fmpz_t bottom;
    fmpz_t point;
    fmpz_init(top);
    fmpz_init_set(bottom, fmpq_denref(weight));
    fmpz_init(point);
    fmpz_mul_ui(top, fmpq_numref(weight), rest.mantissa);
    scale(top, bottom, rest.exponent - unit);
    fmpz_submul_ui(top, bottom, offset);
    if (fmpz_sgn(top) > 0 && fmpz_cmp(top, bottom) < 0) {
        wgf_random_below(point, random, bottom);
    }
    bool within = fmpz_cmp(point, top) < 0;
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(point);
    return within;
}

const wgf_arc *wgf_draw_arc(wgf_random *random, const wgf_text_graph *graph,
                            const wgf_bound *weights, const fmpz *row, slong node)
{
    const wgf_graph *arcs = &graph->weighted;
    const wgf_source *source = graph->source;
    slong top = top_exponent(arcs, weights, row, node);
    wgf_bound whole = sum_shares(arcs, weights, row, node, top);
    uint64_t point = draw_below(random, whole.mantissa << (whole.exponent - top - DROPPED_BITS));
    for (const wgf_arc *arc = arcs->arcs + arcs->first[node];
         arc < arcs->arcs + arcs->first[node + 1]; arc++) {
        uint64_t share = share_of(*arc, weights, row, top);
        if (point < share) {
            const fmpq *weight = source->numbers + source->weight_of[arc->label];
            wgf_bound rest = wgf_bound_unpack(row[arc->target]);
            return is_within(random, point, weight, rest, top + DROPPED_BITS) ? arc : NULL;
        }
        point -= share;
    }
    return NULL;
}
