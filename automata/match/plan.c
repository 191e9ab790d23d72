/* Which matcher serves which pattern.
 *
 * The automaton of several patterns has no more states than their words have prefixes, and those
 * are cheap to count. So patterns are packed into groups without building anything in vain. */
#include "automata/match/counter_internal.h"

#include "automata/build/search.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    GROUP_CELLS = 1 << 19, /* states times letters: a table that stays in the cache */
    BYTES_PER_CELL = 8,
    MATRICES_PER_GROUP = 16 /* with fewer, scoring every window costs less than an automaton */
};

typedef struct {
    const wgf_query *overlapping;
    const wgf_query *asked;
    slong group_states;
    slong lone_states; /* the most that a pattern on its own may have */
    slong count;
    slong capacity;
    wgf_ids *groups;
    wgf_matcher *matchers;
} plan;

/* NULL for a matrix with too many states. */
static const wgf_dfa *words_of(const wgf_patterns *patterns, slong index, wgf_context *ctx)
{
    const wgf_dfa *words = NULL;
    return wgf_patterns_dfa(&words, patterns, index, ctx) == WGF_OK ? words : NULL;
}

void wgf_pattern_lengths(slong *shortest, slong *longest, const wgf_patterns *patterns, slong index)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    *shortest = matrix != NULL ? matrix->width : patterns->items[index].words->shortest;
    *longest = matrix != NULL ? matrix->width : patterns->items[index].words->longest;
}

static double count_prefixes(const wgf_dfa *words)
{
    double *paths = WGF_NEW(double, words->graph.states);
    double all = 0;
    paths[0] = 1;
    for (slong state = 0; state < words->graph.states; state++) {
        all += paths[state];
        for (slong i = words->graph.first[state]; i < words->graph.first[state + 1]; i++) {
            paths[words->graph.arcs[i].target] += paths[state];
        }
    }
    wgf_free(paths);
    return all;
}

/* Where words differ in length, the last end alone does not tell which of them start after it. */
static bool must_restart(const plan *self, const wgf_dfa *words)
{
    return (self->asked->counting & WGF_COUNT_NON_OVERLAPPING) && words->shortest < words->longest;
}

static slong add_group(plan *self)
{
    WGF_RESERVE(wgf_ids, self->groups, self->capacity, self->count + 1);
    return self->count++;
}

static void pack(plan *self, const wgf_ids *chosen, wgf_context *ctx)
{
    slong open_group = -1;
    double room = 0;
    for (slong i = 0; i < chosen->length; i++) {
        const wgf_dfa *words = words_of(self->asked->patterns, chosen->items[i], ctx);
        bool alone = words == NULL || must_restart(self, words);
        double prefixes = alone ? 0 : count_prefixes(words);
        bool is_matrix = wgf_patterns_matrix(self->asked->patterns, chosen->items[i]) != NULL;
        if (alone || prefixes * (is_matrix ? MATRICES_PER_GROUP : 1) > (double)self->group_states) {
            slong group = add_group(self);
            wgf_ids_push(&self->groups[group], chosen->items[i]);
            continue;
        }
        if (open_group < 0 || prefixes > room) {
            open_group = add_group(self);
            room = (double)self->group_states;
        }
        room -= prefixes;
        wgf_ids_push(&self->groups[open_group], chosen->items[i]);
    }
}

static wgf_status search_for(wgf_automaton **automaton, const plan *self, const wgf_ids *group,
                             wgf_context *ctx)
{
    const wgf_dfa *words = words_of(self->asked->patterns, group->items[0], ctx);
    const wgf_query *query = must_restart(self, words) ? self->asked : self->overlapping;
    slong states = group->length > 1 ? self->group_states : self->lone_states;
    wgf_context *attempt = wgf_context_child(ctx);
    states = FLINT_MIN(states + words->longest + 1, INT32_MAX / query->patterns->alphabet->size);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES, states);
    wgf_status status = wgf_automaton_unreduced(automaton, query, group, attempt);
    wgf_context_adopt(ctx, attempt);
    wgf_context_free(attempt);
    return status;
}

/* A lone pattern's automaton may well be smaller than its trie, so it is tried. */
static wgf_status build_group(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    plan *self = data;
    const wgf_ids *group = &self->groups[index];
    wgf_id first = group->items[0];
    const wgf_matrix *matrix = wgf_patterns_matrix(self->asked->patterns, first);
    if (group->length == 1 && matrix != NULL) {
        self->matchers[index] = wgf_matcher_of_matrix(matrix, first);
        return WGF_OK;
    }
    wgf_automaton *automaton = NULL;
    wgf_status status = search_for(&automaton, self, group, ctx);
    if (status != WGF_OK && group->length > 1) {
        return status;
    }
    const wgf_dfa *words = words_of(self->asked->patterns, first, ctx);
    self->matchers[index] = status == WGF_OK
                                ? wgf_matcher_of_automaton(automaton)
                                : wgf_matcher_of_dfa(words, first, self->asked->counting);
    return WGF_OK;
}

static wgf_status build_groups(plan *self, const wgf_ids *chosen, wgf_context *ctx)
{
    slong letters = self->asked->patterns->alphabet->size;
    self->group_states = FLINT_MIN(GROUP_CELLS / letters, wgf_context_limit(ctx, WGF_LIMIT_STATES));
    pack(self, chosen, ctx);
    self->matchers = WGF_NEW(wgf_matcher, self->count);
    double bytes = (double)self->count * (double)(BYTES_PER_CELL * self->group_states * letters);
    /* With thousands of large motifs, fewer get an automaton and more are matched directly. */
    double share = (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / FLINT_MAX(bytes, 1);
    self->lone_states = (slong)(FLINT_MIN(share, 1) * (double)self->group_states);
    return wgf_parallel(build_group, self, self->count, "preparing the patterns", ctx);
}

wgf_status wgf_plan_matchers(wgf_matcher **matchers, slong *count, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx)
{
    wgf_source *source = wgf_source_counting(patterns->alphabet);
    wgf_query *asked = NULL;
    wgf_status status = wgf_query_new(&asked, patterns, source, counting & ~WGF_COUNT_TOTAL, ctx);
    if (status != WGF_OK) {
        wgf_source_free(source);
        return status;
    }
    wgf_query overlapping = *asked;
    overlapping.counting &= WGF_COUNT_POSITIONS;
    plan self = {.asked = asked, .overlapping = &overlapping};
    status = build_groups(&self, chosen, ctx);
    for (slong i = 0; i < self.count; i++) {
        wgf_ids_clear(&self.groups[i]);
        if (status != WGF_OK && self.matchers[i].self != NULL) {
            self.matchers[i].release(self.matchers[i].self);
        }
    }
    if (status == WGF_OK) {
        *matchers = self.matchers;
        *count = self.count;
    } else {
        wgf_free(self.matchers);
    }
    wgf_free(self.groups);
    wgf_query_free(asked);
    wgf_source_free(source);
    return status;
}
