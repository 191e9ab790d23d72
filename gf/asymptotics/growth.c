/* The growth rate alone: by iteration, and from F only where that is too slow. */
#include "gf/asymptotics/asymptotics.h"

#include <math.h>

#include "gf/asymptotics/perron.h"
#include "gf/asymptotics/univariate.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_BITS = 8
};

/* If patterns are only forbidden, every cycle of a line gives rings, and every ring is a line. So
 * with independent letters both grow alike, and the line's automaton is far smaller. */
static wgf_query unrolled(const wgf_query *query)
{
    wgf_query line = *query;
    if (query->condition_count == 0 && wgf_source_is_independent(query->source)) {
        line.counting &= ~(wgf_counting)WGF_COUNT_CIRCULAR;
    }
    return line;
}

/* It gives up well before the limits, so that the attempt at F comes within seconds. */
static void iterate(arb_t growth, const wgf_cycles *cycles, slong bits, wgf_context *ctx)
{
    double bytes = (double)(2 * cycles->graph.states + 8) * (sizeof(arb_struct) + (double)bits / 8);
    if (bytes > (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2) {
        wgf_perron_estimate(growth, cycles, ctx);
        return;
    }
    double share = (double)wgf_context_limit(ctx, WGF_LIMIT_WORK) / 20;
    wgf_perron_bounds(growth, cycles, bits, fmin(wgf_length_function_cost(cycles), share), ctx);
}

static wgf_status narrow_by_function(arb_t growth, const wgf_query *query, slong digits,
                                     wgf_context *ctx)
{
    wgf_length_function function;
    wgf_status status = wgf_length_function_init(&function, query, digits, ctx);
    if (status == WGF_OK) {
        wgf_poles poles;
        wgf_length_function_poles(&poles, growth, &function);
        wgf_poles_clear(&poles);
    } else {
        double reached = floor(((double)arb_rel_accuracy_bits(growth) - GUARD_BITS) * log10(2));
        wgf_locate(ctx, "iteration gave only %.0f digits, and F is out of reach", fmax(reached, 0));
    }
    wgf_length_function_clear(&function);
    return status;
}

wgf_status wgf_growth(arb_t growth, const wgf_query *query, slong digits, wgf_context *ctx)
{
    wgf_status status = wgf_check_growth_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong bits = (slong)ceil((double)digits * log2(10)) + GUARD_BITS;
    wgf_query line = unrolled(query);
    arb_t found;
    arb_init(found);
    wgf_cycles cycles;
    status = wgf_cycles_init(&cycles, &line, ctx);
    if (status == WGF_OK) {
        iterate(found, &cycles, bits, ctx);
    }
    wgf_cycles_clear(&cycles);
    if (status == WGF_OK && arb_rel_accuracy_bits(found) < bits) {
        status = narrow_by_function(found, &line, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_swap(growth, found);
    }
    arb_clear(found);
    return status;
}
