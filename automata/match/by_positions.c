#include "automata/match/by_positions.h"

#include <string.h>

enum {
    STEPS_A_POLL = 1 << 20
};

/* Set k of `sets` holds the positions that are reached with at most k mismatches. */
typedef struct {
    slong words;
    slong levels;
    uint64_t *sets;
    uint64_t *next; /* room for one set */
} simulation;

/* The positions that can follow those of `set` and, unless it is NULL, those of `first`. */
WGF_KERNEL void follow(uint64_t *restrict next, const uint64_t *restrict set,
                       const wgf_position_automaton *automaton, slong words, const uint64_t *first)
{
    uint64_t carry = 0;
    for (slong i = 0; i < words; i++) {
        next[i] = ((set[i] << 1 | carry) & automaton->shifted[i]) | (first != NULL ? first[i] : 0);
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

WGF_KERNEL wgf_id strands_of(uint64_t positions, uint64_t given)
{
    return ((positions & given) != 0 ? WGF_GIVEN_STRAND : 0) |
           ((positions & ~given) != 0 ? WGF_OTHER_STRAND : 0);
}

/* Reads a letter, and returns the strands on which a word ends with it. */
WGF_KERNEL wgf_id step(simulation run, const wgf_position_automaton *automaton, wgf_letter letter,
                       const uint64_t *first)
{
    const uint64_t *matched = automaton->classes + (letter + 1) * run.words;
    for (slong level = run.levels - 1; level >= 0; level--) {
        uint64_t *set = run.sets + level * run.words;
        follow(run.next, set, automaton, run.words, first);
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
            strands |= strands_of(ends, automaton->given[i]);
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

WGF_KERNEL slong cost_of_step(const wgf_simulator *self, simulation run)
{
    return run.levels * (run.words + self->forward.part_count + self->backward.part_count);
}

/* Adds the hits that end at letter `last`, which the forward pass has found on these strands. */
WGF_KERNEL wgf_status add_hits(wgf_stretch *stretch, const wgf_simulator *self, slong last,
                               wgf_id strands, simulation back, slong *credit, wgf_context *ctx)
{
    if (self->regex->shortest == self->regex->longest || stretch->order == WGF_HITS_ENDS) {
        wgf_stretch_add(stretch, last, self->regex->shortest, self->pattern, strands);
        return WGF_OK;
    }
    memset(back.sets, 0, (size_t)(back.levels * back.words) * sizeof *back.sets);
    slong first = wgf_stretch_first(stretch, self->regex->longest);
    wgf_status status = WGF_OK;
    bool goes_on = last >= stretch->from;
    for (slong start = last; goes_on && start >= first; start--) {
        strands = step(back, &self->backward, stretch->letters[start],
                       start == last ? self->backward.first : NULL);
        if (strands != 0) {
            wgf_stretch_add(stretch, last, last + 1 - start, self->pattern, strands);
        }
        status = pay(credit, cost_of_step(self, back), ctx);
        goes_on = status == WGF_OK && is_alive(back) &&
                  !(strands != 0 && stretch->order == WGF_HITS_SHORTEST);
    }
    return status;
}

/* The two passes have a simulation each. */
WGF_KERNEL wgf_status simulate(const wgf_simulator *self, wgf_stretch *stretch, simulation ahead,
                               simulation back, wgf_context *ctx)
{
    const wgf_position_automaton forward = self->forward;
    const wgf_letter *letters = stretch->letters;
    slong end = wgf_stretch_end(stretch, self->regex->longest);
    slong cost = cost_of_step(self, ahead);
    slong credit = STEPS_A_POLL;
    wgf_status status = WGF_OK;
    for (slong last = wgf_stretch_first(stretch, self->regex->longest);
         last < end && (status = pay(&credit, cost, ctx)) == WGF_OK; last++) {
        wgf_id strands = step(ahead, &forward, letters[last], forward.first);
        if (__builtin_expect(strands != 0, false)) {
            status = add_hits(stretch, self, last, strands, back, &credit, ctx);
            if (status != WGF_OK || wgf_stretch_is_full(stretch)) {
                break;
            }
        }
    }
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

/* With sizes that are constants, the sets stay in registers. */
WGF_KERNEL wgf_status simulate_in_a_word(const wgf_simulator *self, wgf_stretch *stretch,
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
    const wgf_simulator *self = data;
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

void wgf_simulator_step(uint64_t *sets, uint64_t *room, const wgf_simulator *simulator,
                        wgf_letter letter, const uint64_t *first)
{
    simulation run = {.words = simulator->forward.words,
                      .levels = simulator->regex->mismatches + 1};
    run.sets = sets;
    run.next = room;
    step(run, &simulator->forward, letter, first);
}

wgf_status wgf_simulator_new(wgf_simulator **simulator, const wgf_regex *regex, wgf_id pattern,
                             wgf_context *ctx)
{
    wgf_simulator *self = WGF_NEW(wgf_simulator, 1);
    *self = (wgf_simulator){.regex = regex, .pattern = pattern};
    wgf_status status = wgf_position_automata(&self->forward, &self->backward, regex, ctx);
    double sets = 2 * (double)(regex->mismatches + 1) * (double)self->forward.words;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, sets * sizeof(uint64_t),
                           "the search for the pattern", "allow fewer mismatches");
    }
    if (status != WGF_OK) {
        wgf_simulator_free(self);
        return status;
    }
    *simulator = self;
    return WGF_OK;
}

void wgf_simulator_free(wgf_simulator *simulator)
{
    if (simulator != NULL) {
        wgf_position_automaton_clear(&simulator->forward);
        wgf_position_automaton_clear(&simulator->backward);
        wgf_free(simulator);
    }
}

static void release_simulator(void *self)
{
    wgf_simulator_free(self);
}

wgf_matcher wgf_matcher_of_simulator(wgf_simulator *simulator)
{
    return (wgf_matcher){simulator, search_positions, release_simulator};
}
