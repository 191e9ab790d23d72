#include "gf/stats/tails/net.h"

#include "gf/stats/tails/doubles/disc.h"
#include "lib/base/report.h"

enum {
    LONGEST_PERIOD = 64,
    BYTES_AN_ENTRY = 1024 /* in the vectors that two threads hold at a time */
};

/* The entry that an edge reads; `arrivals` numbers the pairs of a state and marks. */
static wgf_id entry_of(wgf_interner *arrivals, const wgf_edge *edge, slong states)
{
    if (edge->marks == WGF_UNMARKED) {
        return edge->target;
    }
    wgf_id key[] = {edge->target, edge->marks};
    return (wgf_id)states + wgf_intern(arrivals, key, WGF_LENGTH(key));
}

static void merge_edges(wgf_net *net, wgf_interner *arrivals)
{
    const wgf_weighted_automaton *chain = net->chain;
    slong edges = chain->first[chain->states];
    net->first = WGF_NEW(slong, chain->states + 1);
    net->entries = WGF_NEW(wgf_id, edges);
    net->weights = WGF_NEW(double, edges);
    net->term_of = WGF_NEW(slong, edges);
    slong *after_term = WGF_NEW(slong, chain->states + edges); /* each entry's latest, plus 1 */
    slong terms = 0;
    for (slong state = 0; state < chain->states; state++) {
        for (slong i = chain->first[state]; i < chain->first[state + 1]; i++) {
            wgf_id entry = entry_of(arrivals, chain->edges + i, chain->states);
            if (after_term[entry] <= net->first[state]) {
                net->entries[terms] = entry;
                after_term[entry] = ++terms;
            }
            net->term_of[i] = after_term[entry] - 1;
            net->weights[net->term_of[i]] += net->background->weights[chain->edges[i].weight];
        }
        net->first[state + 1] = terms;
    }
    wgf_free(after_term);
}

static void name_arrivals(wgf_net *net, const wgf_interner *arrivals)
{
    const wgf_marks *table = &net->chain->marks;
    wgf_id *after_kind = WGF_NEW(wgf_id, table->lists.count); /* the kind of marks, plus 1 */
    net->arrival_count = arrivals->count;
    net->arrivals = WGF_NEW(wgf_arrival, arrivals->count);
    for (slong i = 0; i < arrivals->count; i++) {
        const wgf_id *key = wgf_interner_key(arrivals, i);
        if (after_kind[key[1]] == 0) {
            wgf_ids_push(&net->kinds, key[1]);
            after_kind[key[1]] = (wgf_id)net->kinds.length;
        }
        net->arrivals[i] = (wgf_arrival){.state = key[0], .kind = after_kind[key[1]] - 1};
    }
    wgf_free(after_kind);
    net->times = WGF_NEW(slong, net->kinds.length);
    for (slong kind = 0; kind < net->kinds.length; kind++) {
        wgf_id marks = net->kinds.items[kind];
        for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
            net->times[kind] += wgf_marks_at(table, marks, i).times;
        }
        net->most_times = FLINT_MAX(net->most_times, net->times[kind]);
    }
}

/* A state with d edges rounds each weight, each product and d - 1 sums. One more rounding covers
 * the terms of second order. */
static void bound_rounding(wgf_net *net)
{
    const wgf_weighted_automaton *chain = net->chain;
    bool start_recurs = false;
    for (slong i = 0; i < chain->first[chain->states]; i++) {
        start_recurs = start_recurs || chain->edges[i].target == 0;
    }
    slong degree = start_recurs ? chain->first[1] : 0;
    for (slong state = 1; state < chain->states; state++) {
        degree = FLINT_MAX(degree, chain->first[state + 1] - chain->first[state]);
    }
    net->recurring_rounding = (double)(degree + 2) * WGF_ROUNDOFF;
    net->rounding = (double)(FLINT_MAX(degree, chain->first[1]) + 2) * WGF_ROUNDOFF;
}

typedef struct {
    wgf_id last;
    slong depth;
    ulong period; /* divides the lengths of all cycles that were met; 0 if none was */
} survey;

static survey search_from(const wgf_net *net, wgf_id start)
{
    wgf_id *queue = WGF_NEW(wgf_id, 2 * net->states);
    wgf_id *levels = queue + net->states;
    slong length = 1;
    ulong period = 0;
    queue[0] = start;
    levels[start] = 1;
    for (slong i = 0; i < length; i++) {
        wgf_id state = queue[i];
        for (slong term = net->first[state]; term < net->first[state + 1]; term++) {
            wgf_id target = wgf_net_target(net, term);
            if (levels[target] == 0) {
                levels[target] = levels[state] + 1;
                queue[length++] = target;
            } else if (period != 1) {
                period = n_gcd(period, (ulong)(levels[state] + 1 - levels[target]));
            }
        }
    }
    survey found = {queue[length - 1], levels[queue[length - 1]] - 1, period};
    wgf_free(queue);
    return found;
}

/* The states that start a text may hide the period of the rest, so it is sought from far inside. */
static void measure_paths(wgf_net *net)
{
    survey from_start = search_from(net, 0);
    ulong period = search_from(net, from_start.last).period;
    net->depth = from_start.depth;
    net->period = period >= 1 && period <= LONGEST_PERIOD ? (slong)period : 1;
}

/* The iterations in doubles cannot fail, so this is their check: for some dozens of the usual
 * length. A long pattern is rare, and will also need a precision in proportion to its length. */
static wgf_status check_size(const wgf_net *net, wgf_context *ctx)
{
    static const char what[] = "following the pattern's automaton";
    static const char remedy[] = "give a shorter or simpler pattern, or a model of lower order";
    double steps = (double)wgf_net_usual_steps(net);
    double work = (50 + (double)net->depth) * steps * (double)wgf_net_terms(net);
    double bytes = BYTES_AN_ENTRY * (double)(net->states + net->arrival_count);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

wgf_status wgf_net_new(wgf_net **net, const wgf_query *query, const wgf_ids *chosen,
                       const wgf_background *background, wgf_context *ctx)
{
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "certified decimals are for all texts, not for those that meet a "
                        "condition; drop the condition, or ask for exact values");
    }
    wgf_query weighted = *query;
    weighted.source = background->source;
    wgf_weighted_automaton *chain = NULL;
    wgf_status status = wgf_weighted_automaton_new(&chain, &weighted, chosen, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_net *made = WGF_NEW(wgf_net, 1);
    made->background = background;
    made->chain = chain;
    made->instructions = wgf_best_instructions();
    made->states = chain->states;
    made->ring = (query->counting & WGF_COUNT_CIRCULAR) != 0;
    wgf_interner arrivals = {0};
    merge_edges(made, &arrivals);
    name_arrivals(made, &arrivals);
    wgf_interner_clear(&arrivals);
    bound_rounding(made);
    measure_paths(made);
    status = check_size(made, ctx);
    if (status != WGF_OK) {
        wgf_net_free(made);
        return status;
    }
    *net = made;
    return WGF_OK;
}

void wgf_net_free(wgf_net *net)
{
    if (net != NULL) {
        wgf_weighted_automaton_free(net->chain);
        wgf_free(net->arrivals);
        wgf_ids_clear(&net->kinds);
        wgf_free(net->times);
        wgf_free(net->first);
        wgf_free(net->entries);
        wgf_free(net->weights);
        wgf_free(net->term_of);
        wgf_free(net);
    }
}

arb_ptr wgf_net_balls(const wgf_net *net, slong precision)
{
    const wgf_weighted_automaton *chain = net->chain;
    const wgf_source *source = net->background->source;
    arb_ptr numbers = _arb_vec_init(source->weight_count);
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(numbers + i, source->numbers + i, precision);
    }
    arb_ptr balls = _arb_vec_init(wgf_net_terms(net));
    for (slong i = 0; i < chain->first[chain->states]; i++) {
        arb_ptr ball = balls + net->term_of[i];
        arb_add(ball, ball, numbers + chain->edges[i].weight, precision);
    }
    _arb_vec_clear(numbers, source->weight_count);
    return balls;
}
