/* Finding a pattern by bit-parallel simulation of its position automaton, with a set of positions
 * for each number of mismatches (Wu and Manber). A pass forward finds where words end. If their
 * lengths differ, a pass backward from each end finds where they start. */
#include <string.h>

#include "automata/match/matcher.h"
#include "automata/match/positions.h"

enum {
    STEPS_A_POLL = 1 << 20
};

typedef struct {
    const wgf_regex *regex;
    wgf_id pattern;
    wgf_position_automaton forward;
    wgf_position_automaton backward;
} position_matcher;

/* Set k of `sets` holds the positions that are reached with at most k mismatches. */
typedef struct {
    slong words;
    slong levels;
    uint64_t *sets;
    uint64_t *next; /* room for one set */
} simulation;

/* The positions that can follow those of `set` and, if a word `may_start` here, the first ones. */
WGF_KERNEL void follow(uint64_t *restrict next, const uint64_t *restrict set,
                       const wgf_position_automaton *automaton, slong words, bool may_start)
{
    uint64_t carry = 0;
    for (slong i = 0; i < words; i++) {
        next[i] =
            ((set[i] << 1 | carry) & automaton->shifted[i]) | (may_start ? automaton->first[i] : 0);
        carry = set[i] >> 63;
    }
    const wgf_position_bits *parts = automaton->parts;
    for (slong j = 0; words == 1 && j < automaton->jump_count; j++) {
        next[0] |= parts[2 * j + 1].bits & -(uint64_t)((set[0] & parts[2 * j].bits) != 0);
    }
    for (slong j = 0; words > 1 && j < automaton->jump_count; j++) {
        wgf_jump jump = automaton->jumps[j];
        uint64_t sources = 0;
        for (slong i = jump.first_source; i < jump.first_target; i++) {
            sources |= set[parts[i].word] & parts[i].bits;
        }
        for (slong i = jump.first_target; i < jump.end; i++) {
            next[parts[i].word] |= parts[i].bits & -(uint64_t)(sources != 0);
        }
    }
}

/* Reads a letter, and returns the strands on which a word ends with it. */
WGF_KERNEL wgf_id step(simulation run, const wgf_position_automaton *automaton, wgf_letter letter,
                       bool may_start)
{
    const uint64_t *matched = automaton->classes + (letter + 1) * run.words;
    for (slong level = run.levels - 1; level >= 0; level--) {
        uint64_t *set = run.sets + level * run.words;
        follow(run.next, set, automaton, run.words, may_start);
        for (slong i = 0; i < run.words; i++) {
            set[i] = run.next[i] & matched[i];
        }
        for (slong i = 0; level + 1 < run.levels && letter != WGF_NONE && i < run.words; i++) {
            set[run.words + i] |= run.next[i];
        }
    }
    const uint64_t *widest = run.sets + (run.levels - 1) * run.words;
    wgf_id strands = 0;
    for (slong i = 0; i < run.words; i++) {
        uint64_t ends = widest[i] & automaton->last[i];
        if (ends != 0) {
            strands |= ((ends & automaton->given[i]) != 0 ? WGF_GIVEN_STRAND : 0) |
                       ((ends & ~automaton->given[i]) != 0 ? WGF_OTHER_STRAND : 0);
        }
    }
    return strands;
}

WGF_KERNEL bool is_alive(simulation run)
{
    uint64_t any = 0;
    for (slong i = 0; i < run.words; i++) {
        any |= run.sets[(run.levels - 1) * run.words + i];
    }
    return any != 0;
}

/* Counts the work of a step, and polls when enough has been done. */
WGF_KERNEL wgf_status pay(slong *credit, slong cost, wgf_context *ctx)
{
    *credit -= cost;
    if (*credit > 0) {
        return WGF_OK;
    }
    *credit = STEPS_A_POLL;
    return wgf_poll(ctx);
}

/* The two passes have a simulation each. */
WGF_KERNEL wgf_status simulate(const position_matcher *self, wgf_stretch *stretch, simulation ahead,
                               simulation back, wgf_context *ctx)
{
    const wgf_position_automaton forward = self->forward;
    const wgf_regex *regex = self->regex;
    const wgf_letter *letters = stretch->letters;
    slong first = wgf_stretch_first(stretch, regex->longest);
    slong end = wgf_stretch_end(stretch, regex->longest);
    slong cost = ahead.levels * (ahead.words + forward.part_count + self->backward.part_count);
    slong credit = STEPS_A_POLL;
    wgf_status status = WGF_OK;
    for (slong last = first; last < end && (status = pay(&credit, cost, ctx)) == WGF_OK; last++) {
        wgf_id strands = step(ahead, &forward, letters[last], true);
        if (__builtin_expect(strands == 0, true) || last < stretch->from) {
            continue;
        }
        bool goes_on = regex->shortest < regex->longest;
        if (!goes_on) {
            wgf_stretch_add(stretch, last, regex->longest, self->pattern, strands);
        }
        memset(back.sets, 0, (size_t)(back.levels * back.words) * sizeof *back.sets);
        for (slong start = last; goes_on && start >= first; start--) {
            strands = step(back, &self->backward, letters[start], start == last);
            if (strands != 0) {
                wgf_stretch_add(stretch, last, last + 1 - start, self->pattern, strands);
            }
            status = pay(&credit, cost, ctx);
            goes_on =
                status == WGF_OK && is_alive(back) && !(strands != 0 && stretch->shortest_only);
        }
        if (status != WGF_OK || wgf_stretch_is_full(stretch)) {
            break;
        }
    }
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

/* With sizes that are constants, the sets stay in registers. */
WGF_KERNEL wgf_status simulate_in_a_word(const position_matcher *self, wgf_stretch *stretch,
                                         slong levels, wgf_context *ctx)
{
    uint64_t ahead[3] = {0};
    uint64_t back[3] = {0};
    uint64_t next = 0;
    return simulate(self, stretch, (simulation){1, levels, ahead, &next},
                    (simulation){1, levels, back, &next}, ctx);
}

static wgf_status search_positions(const void *data, wgf_stretch *stretch, wgf_context *ctx)
{
    const position_matcher *self = data;
    slong words = self->forward.words;
    slong levels = self->regex->mismatches + 1;
    if (words == 1 && levels <= 3) {
        return levels == 1   ? simulate_in_a_word(self, stretch, 1, ctx)
               : levels == 2 ? simulate_in_a_word(self, stretch, 2, ctx)
                             : simulate_in_a_word(self, stretch, 3, ctx);
    }
    uint64_t *next = WGF_NEW(uint64_t, (2 * levels + 1) * words);
    simulation ahead = {words, levels, next + words, next};
    simulation back = {words, levels, ahead.sets + levels * words, next};
    wgf_status status = simulate(self, stretch, ahead, back, ctx);
    wgf_free(next);
    return status;
}

static void release_positions(void *data)
{
    position_matcher *self = data;
    wgf_position_automaton_clear(&self->forward);
    wgf_position_automaton_clear(&self->backward);
    wgf_free(self);
}

wgf_status wgf_matcher_of_regex(wgf_matcher *matcher, const wgf_regex *regex, wgf_id pattern,
                                wgf_context *ctx)
{
    position_matcher *self = WGF_NEW(position_matcher, 1);
    *self = (position_matcher){.regex = regex, .pattern = pattern};
    *matcher = (wgf_matcher){self, search_positions, release_positions};
    wgf_status status = wgf_position_automata(&self->forward, &self->backward, regex, ctx);
    double sets = 2 * (double)(regex->mismatches + 1) * (double)self->forward.words;
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, sets * sizeof(uint64_t),
                                        "the search for the pattern", "allow fewer mismatches")
                            : status;
}
