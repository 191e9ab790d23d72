/* A letter costs about as much in the trie of many patterns as in the slices of ten. So patterns
 * share tries, unless they are few, or their words are frequent or too many to list. */
#include "automata/match/plan.h"

#include <math.h>

#include "automata/match/by_slices.h"

enum {
    TRIE_CELLS = 1 << 20, /* past these a trie takes no more patterns, so as to stay in the cache */
    CELLS_AN_ARC = 1 << 11, /* what listing a pattern may cost, by the size of its automaton */
    FEW_ARCS = 64,
    ARCS_WITHOUT_A_TRIE = 256, /* of all patterns, of which each counts for at least this many: */
    ARCS_A_PATTERN = 32,
    STATES_A_HIT = 256, /* in slices, these cost as much as a hit at every letter does in a trie */
    BYTES_A_CELL = 16,  /* with its share of the outputs, and room to grow */
    MEMORY_PARTS = 2    /* the tries get one */
};

typedef struct {
    wgf_match_plan *plan;
    bool uses_tries;
    wgf_trie *trie; /* that takes the next words, or NULL */
    double bytes;   /* of the tries before it */
} match_planner;

static wgf_matcher *add_matcher(wgf_match_plan *plan)
{
    WGF_RESERVE(wgf_matcher, plan->matchers, plan->capacity, plan->count + 1);
    return &plan->matchers[plan->count++];
}

static bool is_worth_listing(const match_planner *self, const wgf_regex *regex, wgf_context *ctx)
{
    double states = wgf_listed_letters(regex);
    double cells = states * (double)regex->alphabet->size;
    double arcs = (double)FLINT_MAX(wgf_graph_arc_count(&regex->nfa), FEW_ARCS);
    double bytes =
        self->bytes + (self->trie != NULL ? wgf_trie_bytes(self->trie) : 0) + BYTES_A_CELL * cells;
    return cells <= CELLS_AN_ARC * arcs && cells < INT32_MAX - TRIE_CELLS &&
           states <= (double)wgf_context_limit(ctx, WGF_LIMIT_STATES) &&
           MEMORY_PARTS * bytes <= (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY);
}

/* Its hits at each letter of a uniform text are guessed from how its words branch on average. */
static bool is_dense(const wgf_regex *regex)
{
    double longest = (double)regex->longest;
    double branching = pow(wgf_listed_letters(regex) / longest, 1 / longest);
    double hits = pow(branching / (double)regex->alphabet->size, (double)regex->shortest);
    double states = (double)regex->nfa.states * (double)(regex->mismatches + 1);
    return STATES_A_HIT * hits > (regex->both_strands ? 2 : 1) * states;
}

static wgf_status close_trie(match_planner *self, wgf_context *ctx)
{
    wgf_trie *trie = self->trie;
    self->trie = NULL;
    self->bytes += wgf_trie_bytes(trie);
    return wgf_matcher_of_trie(add_matcher(self->plan), trie, ctx);
}

static wgf_status plan_simulation(wgf_match_plan *plan, const wgf_regex *regex, wgf_id pattern,
                                  wgf_context *ctx)
{
    wgf_simulator *simulator = NULL;
    wgf_matcher sliced = {0};
    wgf_status status = wgf_simulator_new(&simulator, regex, pattern, ctx);
    if (status == WGF_OK && plan->method != WGF_BY_POSITIONS) {
        status = wgf_matcher_of_slices(&sliced, simulator, plan->order == WGF_HITS_BY_START,
                                       plan->instructions, ctx);
    }
    if (status == WGF_OK && sliced.self == NULL) {
        *add_matcher(plan) = wgf_matcher_of_simulator(simulator);
        return WGF_OK;
    }
    if (status == WGF_OK) {
        *add_matcher(plan) = sliced;
        plan->longest_sliced = FLINT_MAX(plan->longest_sliced, regex->longest);
    }
    wgf_simulator_free(simulator);
    return status;
}

static wgf_status plan_regex(match_planner *self, const wgf_regex *regex, wgf_id pattern,
                             wgf_context *ctx)
{
    if (!self->uses_tries || !is_worth_listing(self, regex, ctx) ||
        (self->plan->method == WGF_BY_BEST_METHOD && is_dense(regex))) {
        return plan_simulation(self->plan, regex, pattern, ctx);
    }
    if (self->trie == NULL) {
        self->trie = wgf_trie_new(regex->alphabet);
    }
    wgf_status status = wgf_trie_add(self->trie, regex, pattern, ctx);
    return status == WGF_OK && wgf_trie_cells(self->trie) >= TRIE_CELLS ? close_trie(self, ctx)
                                                                        : status;
}

static wgf_status plan_end_search(wgf_match_plan *plan, const wgf_patterns *patterns,
                                  wgf_id pattern, wgf_context *ctx)
{
    wgf_end_search *search = NULL;
    wgf_status status = wgf_end_search_new(&search, wgf_patterns_regex(patterns, pattern), pattern,
                                           plan->order, patterns->by_ends, ctx);
    if (status == WGF_OK) {
        plan->end_searches[plan->end_search_count++] = search;
        *add_matcher(plan) = wgf_matcher_of_ends(search);
    }
    return status;
}

static bool are_many(const wgf_patterns *patterns, const wgf_ids *chosen, slong count)
{
    slong arcs = 0;
    for (slong i = 0; i < count; i++) {
        const wgf_regex *regex =
            wgf_patterns_regex(patterns, chosen != NULL ? chosen->items[i] : i);
        if (regex != NULL && !regex->by_ends) {
            arcs += FLINT_MAX(wgf_graph_arc_count(&regex->nfa), ARCS_A_PATTERN);
        }
    }
    return arcs > ARCS_WITHOUT_A_TRIE;
}

wgf_status wgf_plan_matchers(wgf_match_plan *plan, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_context *ctx)
{
    slong count = chosen != NULL ? chosen->length : patterns->count;
    match_planner self = {plan, .uses_tries = plan->method == WGF_BY_BEST_METHOD
                                                  ? are_many(patterns, chosen, count)
                                                  : plan->method == WGF_BY_TRIE};
    plan->longest = 1;
    plan->end_searches = WGF_NEW(wgf_end_search *, patterns->by_ends);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        wgf_id pattern = chosen != NULL ? chosen->items[i] : (wgf_id)i;
        const wgf_matrix *matrix = wgf_patterns_matrix(patterns, pattern);
        const wgf_regex *regex = wgf_patterns_regex(patterns, pattern);
        if (matrix != NULL) {
            plan->longest = FLINT_MAX(plan->longest, matrix->width);
            plan->widest = FLINT_MAX(plan->widest, matrix->width);
            *add_matcher(plan) = wgf_matcher_of_matrix(matrix, pattern, plan->instructions);
        } else if (regex->by_ends) {
            status = plan_end_search(plan, patterns, pattern, ctx);
        } else {
            plan->longest = FLINT_MAX(plan->longest, regex->longest);
            status = plan_regex(&self, regex, pattern, ctx);
        }
        if (status == WGF_PAST_LIMIT) {
            wgf_locate(ctx, "pattern '%s'",
                       wgf_excerpt_of(wgf_patterns_text(patterns, pattern)).text);
        }
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    if (status == WGF_OK && self.trie != NULL) {
        status = close_trie(&self, ctx);
    }
    wgf_trie_free(self.trie);
    return status;
}

void wgf_match_plan_clear(wgf_match_plan *plan)
{
    for (slong i = 0; i < plan->count; i++) {
        plan->matchers[i].release(plan->matchers[i].self);
    }
    wgf_free(plan->matchers);
    wgf_free((void *)plan->end_searches);
}
