/* Which matcher serves which pattern.
 *
 * The automaton of several patterns has no more states than their words have prefixes, and those
 * are cheap to count. So patterns are packed into groups without building an automaton in vain. */
#include "automata/match/matcher.h"

#include "lib/base/parallel.h"

enum {
    GROUP_CELLS = 1 << 19, /* states times letters: a table that stays in the cache */
    BYTES_PER_CELL = 8,
    MATRICES_PER_GROUP = 16 /* with fewer, scoring every window costs less than an automaton */
};

typedef struct {
    const wgf_query *asked;
    const wgf_query *overlapping; /* the same in a linear text, with overlaps */
    slong group_states;           /* the most that a group of several patterns may have */
    slong lone_states;            /* the most that a pattern on its own may have */
    slong count;
    slong capacity;
    wgf_ids *groups;
    wgf_matcher *matchers;
} matching_plan;

/* Non-overlapping occurrences of words of one length can be picked from all occurrences by their
 * ends. Where lengths differ, an end does not tell where its word starts. */
static bool must_restart(const matching_plan *self, const wgf_dfa *words)
{
    return wgf_traits_of(self->asked).restarts && words->shortest < words->longest;
}

static slong add_group(matching_plan *self)
{
    WGF_RESERVE(wgf_ids, self->groups, self->capacity, self->count + 1);
    return self->count++;
}

/* Fills groups in the order of the patterns. One that cannot share an automaton has its own. */
static wgf_status pack(matching_plan *self, const wgf_ids *chosen, wgf_context *ctx)
{
    slong open_group = -1;
    double room = 0;
    for (slong i = 0; i < chosen->length; i++) {
        const wgf_dfa *words = NULL;
        wgf_status status =
            wgf_patterns_optional_dfa(&words, self->asked->patterns, chosen->items[i], ctx);
        if (status != WGF_OK || (status = wgf_poll(ctx)) != WGF_OK) {
            return status;
        }
        bool alone = words == NULL || must_restart(self, words);
        double prefixes = alone ? 0 : wgf_dfa_size(words).prefixes;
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
    return WGF_OK;
}

/* `words` are those of the group's first pattern. */
static wgf_status build_automaton(wgf_automaton **automaton, const matching_plan *self,
                                  const wgf_ids *group, const wgf_dfa *words, wgf_context *ctx)
{
    const wgf_query *query = must_restart(self, words) ? self->asked : self->overlapping;
    slong states = group->length > 1 ? self->group_states : self->lone_states;
    wgf_context *attempt = wgf_context_child(ctx);
    states = FLINT_MIN(states + words->longest + 1, INT32_MAX / query->patterns->alphabet->size);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES, states);
    wgf_status status = wgf_automaton_of_counts(automaton, query, group, false, attempt);
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status;
}

/* The automaton of a pattern with too many prefixes for a group may still be small, so it is tried
 * before the pattern is left to its DFA. */
static wgf_status build_group(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    matching_plan *self = data;
    const wgf_ids *group = &self->groups[index];
    wgf_id first = group->items[0];
    const wgf_matrix *matrix = wgf_patterns_matrix(self->asked->patterns, first);
    if (group->length == 1 && matrix != NULL) {
        self->matchers[index] = wgf_matcher_of_matrix(matrix, first);
        return WGF_OK;
    }
    const wgf_dfa *words = NULL;
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_patterns_dfa(&words, self->asked->patterns, first, ctx);
    if (status != WGF_OK) {
        return status;
    }
    status = build_automaton(&automaton, self, group, words, ctx);
    if (status == WGF_OK) {
        self->matchers[index] = wgf_matcher_of_automaton(automaton);
    } else if (status == WGF_PAST_LIMIT && group->length == 1) {
        self->matchers[index] = wgf_matcher_of_dfa(words, first, wgf_traits_of(self->asked));
        status = WGF_OK;
    }
    return status;
}

static wgf_status build_groups(matching_plan *self, const wgf_ids *chosen, wgf_context *ctx)
{
    slong letters = self->asked->patterns->alphabet->size;
    self->group_states = FLINT_MIN(GROUP_CELLS / letters, wgf_context_limit(ctx, WGF_LIMIT_STATES));
    wgf_status status = pack(self, chosen, ctx);
    self->matchers = WGF_NEW(wgf_matcher, self->count);
    if (status != WGF_OK) {
        return status;
    }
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
    matching_plan self = {.asked = asked, .overlapping = &overlapping};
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
