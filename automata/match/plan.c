/* A letter costs about as much in the trie of many patterns as in the simulation of one that has 64
 * positions. So patterns share tries unless their words are too many to list. */
#include "automata/match/plan.h"

#include "automata/match/by_positions.h"

enum {
    TRIE_CELLS = 1 << 20, /* past these a trie takes no more patterns, so as to stay in the cache */
    CELLS_AN_ARC = 1 << 11, /* what listing a pattern may cost, by the size of its automaton */
    FEW_ARCS = 64,
    BYTES_A_CELL = 16, /* with its share of the outputs, and room to grow */
    MEMORY_PARTS = 2   /* the tries get one */
};

/* Simulators that wait for others to share a vector with. */
typedef struct {
    wgf_simulator *simulators[WGF_PATTERN_LANES];
    slong count;
} lane_group;

typedef struct {
    wgf_instructions instructions;
    lane_group groups[WGF_MOST_LANE_JUMPS + 1]; /* by their jumps, which every lane pays for */
    wgf_match_plan *plan;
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

static wgf_status close_trie(match_planner *self, wgf_context *ctx)
{
    wgf_trie *trie = self->trie;
    self->trie = NULL;
    self->bytes += wgf_trie_bytes(trie);
    return wgf_matcher_of_trie(add_matcher(self->plan), trie, ctx);
}

static void close_group(match_planner *self, lane_group *group)
{
    if (group->count > 0) {
        *add_matcher(self->plan) =
            group->count == 1
                ? wgf_matcher_of_simulator(group->simulators[0])
                : wgf_matcher_of_lanes(group->simulators, group->count, self->instructions);
    }
    group->count = 0;
}

static void plan_simulator(match_planner *self, wgf_simulator *simulator)
{
    if (!wgf_fits_a_lane(simulator)) {
        *add_matcher(self->plan) = wgf_matcher_of_simulator(simulator);
        return;
    }
    lane_group *group = &self->groups[simulator->forward.jump_count];
    group->simulators[group->count++] = simulator;
    if (group->count == WGF_PATTERN_LANES) {
        close_group(self, group);
    }
}

static wgf_status plan_regex(match_planner *self, const wgf_regex *regex, wgf_id pattern,
                             wgf_context *ctx)
{
    if (!is_worth_listing(self, regex, ctx)) {
        wgf_simulator *simulator = NULL;
        wgf_status status = wgf_simulator_new(&simulator, regex, pattern, ctx);
        if (status == WGF_OK) {
            plan_simulator(self, simulator);
        }
        return status;
    }
    if (self->trie == NULL) {
        self->trie = wgf_trie_new(regex->alphabet);
    }
    wgf_status status = wgf_trie_add(self->trie, regex, pattern, ctx);
    return status == WGF_OK && wgf_trie_cells(self->trie) >= TRIE_CELLS ? close_trie(self, ctx)
                                                                        : status;
}

wgf_status wgf_plan_matchers(wgf_match_plan *plan, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_instructions instructions, wgf_context *ctx)
{
    match_planner self = {instructions, .plan = plan};
    slong count = chosen != NULL ? chosen->length : patterns->count;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        wgf_id pattern = chosen != NULL ? chosen->items[i] : (wgf_id)i;
        const wgf_matrix *matrix = wgf_patterns_matrix(patterns, pattern);
        const wgf_regex *regex = wgf_patterns_regex(patterns, pattern);
        plan->longest = FLINT_MAX(plan->longest, matrix != NULL ? matrix->width : regex->longest);
        if (matrix != NULL) {
            plan->widest = FLINT_MAX(plan->widest, matrix->width);
            *add_matcher(plan) = wgf_matcher_of_matrix(matrix, pattern, instructions);
        } else if ((status = plan_regex(&self, regex, pattern, ctx)) == WGF_PAST_LIMIT) {
            wgf_locate(ctx, "pattern '%s'",
                       wgf_excerpt_of(wgf_patterns_text(patterns, pattern)).text);
        }
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    if (status == WGF_OK && self.trie != NULL) {
        status = close_trie(&self, ctx);
    }
    for (slong i = 0; i < WGF_LENGTH(self.groups); i++) {
        close_group(&self, &self.groups[i]);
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
}
