#include "automata/match/lazy_dfa.h"

#include <string.h>

/* The words of a cohort, which has a set of positions for each number of mismatches. */
static slong cohort_words(const wgf_lazy_dfa *dfa)
{
    return (dfa->simulator->regex->mismatches + 1) * dfa->simulator->forward.words;
}

static void load_cohort(uint64_t *sets, const wgf_lazy_dfa *dfa, wgf_id state, slong cohort)
{
    slong words = cohort_words(dfa);
    memcpy(sets, wgf_interner_key(&dfa->keys, state) + 2 * cohort * words, words * sizeof *sets);
}

static wgf_lazy_state describe(const wgf_lazy_dfa *dfa, wgf_id state)
{
    const wgf_position_automaton *automaton = &dfa->simulator->forward;
    wgf_lazy_state made = {(wgf_id)(wgf_interner_length(&dfa->keys, state) / 2 / cohort_words(dfa)),
                           {{WGF_NONE, WGF_NONE}, {WGF_NONE, WGF_NONE}}};
    const uint64_t *widest = dfa->sets + cohort_words(dfa) - automaton->words;
    for (wgf_id cohort = made.cohorts - 1; cohort >= 0; cohort--) {
        load_cohort(dfa->sets, dfa, state, cohort);
        for (slong i = 0; i < automaton->words; i++) {
            const uint64_t strands[] = {automaton->given[i], ~automaton->given[i]};
            for (int strand = 0; strand < 2; strand++) {
                if (widest[i] & strands[strand] & automaton->last[i]) {
                    made.matching[false][strand] = cohort;
                }
                if (widest[i] & strands[strand] & automaton->last_at_end[i]) {
                    made.matching[true][strand] = cohort;
                }
            }
        }
    }
    return made;
}

static wgf_id state_of(wgf_lazy_dfa *dfa, const wgf_id *key, slong length)
{
    slong count = dfa->keys.count;
    wgf_id state = wgf_intern(&dfa->keys, key, length);
    if (state == count) {
        WGF_RESERVE(wgf_lazy_state, dfa->states, dfa->state_capacity, count + 1);
        WGF_RESERVE(wgf_lazy_move, dfa->moves, dfa->move_capacity, (count + 1) << dfa->shift);
        dfa->states[state] = describe(dfa, state);
        for (slong i = count << dfa->shift; i < (count + 1) << dfa->shift; i++) {
            dfa->moves[i].target = WGF_NONE;
        }
    }
    return state;
}

/* The key of the second state is too short for a cohort. */
static void start_afresh(wgf_lazy_dfa *dfa)
{
    const wgf_id key[] = {0};
    wgf_interner_clear(&dfa->keys);
    state_of(dfa, key, 0);
    state_of(dfa, key, 1);
}

void wgf_lazy_dfa_init(wgf_lazy_dfa *dfa)
{
    while ((WORD(1) << dfa->shift) < dfa->simulator->regex->alphabet->size) {
        dfa->shift++;
    }
    dfa->sets = WGF_NEW(uint64_t, 2 * cohort_words(dfa) + dfa->simulator->forward.words);
    WGF_RESERVE(wgf_id, dfa->key.items, dfa->key.capacity, 2 * cohort_words(dfa));
    start_afresh(dfa);
}

void wgf_lazy_dfa_clear(wgf_lazy_dfa *dfa)
{
    wgf_free(dfa->moves);
    wgf_free(dfa->states);
    wgf_ids_clear(&dfa->survivors);
    wgf_interner_clear(&dfa->keys);
    wgf_ids_clear(&dfa->key);
    wgf_free(dfa->sets);
}

/* Adds to the key what a cohort has after its step, but for the positions of older ones. */
static void keep_cohort(wgf_lazy_dfa *dfa, wgf_id cohort)
{
    slong words = cohort_words(dfa);
    uint64_t *taken = dfa->sets + words;
    uint64_t any = 0;
    for (slong i = 0; i < words; i++) {
        dfa->sets[i] &= ~taken[i];
        taken[i] |= dfa->sets[i];
        any |= dfa->sets[i];
    }
    if (any != 0) {
        wgf_ids *key = &dfa->key;
        WGF_RESERVE(wgf_id, key->items, key->capacity, key->length + 2 * words);
        memcpy(key->items + key->length, dfa->sets, words * sizeof *dfa->sets);
        key->length += 2 * words;
        wgf_ids_push(&dfa->survivors, cohort);
    }
}

/* Sets the key of the state that a letter leads to, and appends its survivors. */
static void step_cohorts(wgf_lazy_dfa *dfa, wgf_id state, wgf_letter letter)
{
    const wgf_position_automaton *automaton = &dfa->simulator->forward;
    const uint64_t *first =
        state == WGF_BEFORE_A_RECORD ? automaton->first_at_start : automaton->first;
    bool restarts = dfa->restarts && wgf_lazy_state_matches(&dfa->states[state], false);
    wgf_id cohorts = restarts ? 0 : dfa->states[state].cohorts;
    wgf_id youngest = dfa->tells_starts ? cohorts : 0;
    slong words = cohort_words(dfa);
    dfa->key.length = 0;
    memset(dfa->sets + words, 0, words * sizeof *dfa->sets);
    for (wgf_id cohort = 0; cohort <= youngest; cohort++) {
        if (cohort < cohorts) {
            load_cohort(dfa->sets, dfa, state, cohort);
        } else {
            memset(dfa->sets, 0, words * sizeof *dfa->sets);
        }
        wgf_simulator_step(dfa->sets, dfa->sets + 2 * words, dfa->simulator, letter,
                           cohort == youngest ? first : NULL);
        keep_cohort(dfa, cohort);
    }
}

wgf_lazy_move wgf_lazy_dfa_extend(wgf_lazy_dfa *dfa, wgf_id state, wgf_letter letter)
{
    double bytes = wgf_interner_bytes(&dfa->keys) + sizeof(wgf_id) * (double)dfa->survivors.length +
                   (double)dfa->keys.count *
                       (double)(sizeof(wgf_lazy_state) + (sizeof(wgf_lazy_move) << dfa->shift));
    bool is_full = bytes > dfa->most_bytes;
    dfa->survivors.length = is_full ? 0 : dfa->survivors.length;
    wgf_lazy_move move = {.first_survivor = (wgf_id)dfa->survivors.length};
    step_cohorts(dfa, state, letter);
    if (is_full) {
        start_afresh(dfa);
    }
    move.target = state_of(dfa, dfa->key.items, dfa->key.length);
    if (!is_full) {
        dfa->moves[((slong)state << dfa->shift) + letter] = move;
    }
    return move;
}
