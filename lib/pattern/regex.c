#include "lib/pattern/regex.h"

#include <math.h>

#include "lib/graph/topological.h"
#include "lib/pattern/search.h"

enum {
    STEPS_PER_ARC = 50
};

/* Of the paths from the start to a state. */
typedef struct {
    slong longest;
    double paths;
} path_summary;

static void add_paths(path_summary *sum, path_summary more, slong letters)
{
    sum->longest = FLINT_MAX(sum->longest, more.longest + letters);
    sum->paths += more.paths;
}

/* Breadth first by the number of letters. With no word the length is 0. */
static wgf_status find_shortest(wgf_regex *regex, wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    bool *seen = WGF_NEW(bool, nfa->states);
    wgf_ids levels[2] = {{0}, {0}}; /* the states after an even and an odd number */
    wgf_ids_push(&levels[0], 0);
    regex->shortest = 0;
    wgf_status status = WGF_OK;
    for (slong length = 0, step = 0; status == WGF_OK && levels[length % 2].length > 0; step++) {
        wgf_ids *level = &levels[length % 2];
        wgf_id state = level->items[--level->length];
        if (nfa->colours[state] != 0) {
            regex->shortest = length;
            break;
        }
        for (slong i = nfa->first[state]; !seen[state] && i < nfa->first[state + 1]; i++) {
            wgf_ids_push(&levels[(length + (nfa->arcs[i].label >= 0)) % 2], nfa->arcs[i].target);
        }
        seen[state] = true;
        length += level->length == 0;
        status = wgf_poll_at(ctx, step);
    }
    wgf_ids_clear(&levels[0]);
    wgf_ids_clear(&levels[1]);
    wgf_free(seen);
    return status;
}

/* States are taken in topological order, which never reaches those on a cycle. */
wgf_status wgf_regex_measure(wgf_regex *regex, wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    path_summary *to = WGF_NEW(path_summary, nfa->states);
    to[0].paths = 1;
    path_summary all = {0};
    wgf_ids order = {0};
    wgf_status status = wgf_topological_order(&order, nfa, WGF_ALL_ARCS, ctx);
    for (slong done = 0; status == WGF_OK && done < order.length; done++) {
        wgf_id state = order.items[done];
        if (nfa->colours[state] != 0) {
            add_paths(&all, to[state], 0);
        }
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            add_paths(&to[arc.target], to[state], arc.label >= 0);
        }
        status = wgf_poll_at(ctx, done);
    }
    bool is_finite = order.length == nfa->states;
    regex->longest = is_finite ? all.longest : WORD_MAX;
    regex->paths = is_finite ? all.paths : HUGE_VAL;
    wgf_ids_clear(&order);
    wgf_free(to);
    return status == WGF_OK ? find_shortest(regex, ctx) : status;
}

wgf_regex *wgf_regex_of_dfa(wgf_dfa *dfa, const wgf_alphabet *alphabet)
{
    wgf_regex *regex = WGF_NEW(wgf_regex, 1);
    double words = wgf_dfa_size(dfa).words;
    *regex = (wgf_regex){alphabet, dfa->graph, dfa, dfa->shortest, dfa->longest, .paths = words};
    return regex;
}

void wgf_regex_free(wgf_regex *regex)
{
    if (regex == NULL) {
        return;
    }
    if (regex->listed == NULL) {
        wgf_graph_clear(&regex->nfa);
    }
    wgf_dfa_free(regex->listed);
    wgf_free(regex);
}

wgf_status wgf_regex_search(wgf_dfa **dfa, const wgf_regex *regex, bool skips, wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    wgf_graph strands = {0};
    wgf_graph neighbours = {0};
    wgf_status status = WGF_OK;
    if (regex->both_strands) {
        status = wgf_nfa_widen(&strands, nfa, 0, regex->alphabet, ctx);
        nfa = &strands;
    }
    if (status == WGF_OK && regex->mismatches > 0) {
        status = wgf_nfa_widen(&neighbours, nfa, regex->mismatches, regex->alphabet, ctx);
        nfa = &neighbours;
    }
    status =
        status == WGF_OK ? wgf_search_dfa(dfa, nfa, regex->alphabet->size, skips, ctx) : status;
    wgf_graph_clear(&strands);
    wgf_graph_clear(&neighbours);
    return status;
}

wgf_status wgf_regex_dfa(wgf_dfa **dfa, const wgf_regex *regex, wgf_context *ctx)
{
    if (regex->by_ends) {
        return wgf_regex_search(dfa, regex, true, ctx);
    }
    wgf_dfa *words = NULL;
    wgf_status status = WGF_OK;
    if (regex->listed == NULL) {
        status = wgf_determinise(&words, &regex->nfa, regex->alphabet->size, ctx);
    } else {
        status = wgf_check(ctx, WGF_LIMIT_STATES, (double)regex->nfa.states, WGF_PATTERN_AUTOMATON,
                           WGF_PATTERN_AUTOMATON_REMEDY);
        words = wgf_dfa_copy(regex->listed);
    }
    if (status == WGF_OK) {
        status =
            wgf_dfa_widen(&words, regex->mismatches, regex->both_strands, regex->alphabet, ctx);
    }
    if (status != WGF_OK) {
        wgf_dfa_free(words);
        return status;
    }
    *dfa = words;
    return WGF_OK;
}

/* Sets finishes[left * states + state] if a word ends just `left` letters after the state. */
static wgf_status find_finishes(bool *finishes, const wgf_graph *nfa, slong length,
                                wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong left = 0; status == WGF_OK && left <= length;) {
        bool *row = finishes + left * nfa->states;
        bool changed = false;
        for (slong state = nfa->states - 1; state >= 0; state--) {
            bool found = left == 0 && nfa->colours[state] != 0;
            for (slong i = nfa->first[state]; !found && i < nfa->first[state + 1]; i++) {
                wgf_arc arc = nfa->arcs[i];
                found = arc.label == WGF_NONE ? row[arc.target]
                                              : left > 0 && row[arc.target - nfa->states];
            }
            changed |= found != row[state];
            row[state] = found;
        }
        left += !changed;
        status = wgf_poll(ctx);
    }
    return status;
}

/* The NFA of the pairs (state, letters left) that lie on a word of this length. */
static wgf_status unroll(wgf_graph *unrolled, const wgf_graph *nfa, const bool *finishes,
                         slong length, wgf_context *ctx)
{
    wgf_interner pairs = {0};
    wgf_intern(&pairs, (const wgf_id[]){0, (wgf_id)length}, 2);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && unrolled->states < pairs.count) {
        wgf_id state = wgf_interner_key(&pairs, unrolled->states)[0];
        wgf_id left = wgf_interner_key(&pairs, unrolled->states)[1];
        wgf_graph_add_state(unrolled, left == 0 && nfa->colours[state] != 0);
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            const wgf_id next[] = {nfa->arcs[i].target, left - (nfa->arcs[i].label != WGF_NONE)};
            if (next[1] >= 0 && finishes[next[1] * nfa->states + next[0]]) {
                wgf_graph_add_arc(unrolled, nfa->arcs[i].label, wgf_intern(&pairs, next, 2));
            }
        }
        status = wgf_check_states(ctx, (double)pairs.count,
                                  WGF_BYTES_A_MOVE * (double)wgf_graph_arc_count(unrolled),
                                  WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
    }
    wgf_interner_clear(&pairs);
    return status;
}

wgf_status wgf_regex_dfa_of_length(wgf_dfa **dfa, const wgf_regex *regex, slong length,
                                   wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, (double)(length + 1) * (double)nfa->states,
                                  WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
    if (status == WGF_OK) {
        double visits = (double)(length + 1) * (double)wgf_graph_arc_count(nfa);
        status = wgf_check(ctx, WGF_LIMIT_WORK, STEPS_PER_ARC * visits, WGF_PATTERN_AUTOMATON,
                           WGF_PATTERN_AUTOMATON_REMEDY);
    }
    if (status != WGF_OK) {
        return status;
    }
    bool *finishes = WGF_NEW(bool, (length + 1) * nfa->states);
    wgf_regex part = *regex;
    part.nfa = (wgf_graph){0};
    part.listed = NULL;
    *dfa = NULL;
    status = find_finishes(finishes, nfa, length, ctx);
    if (status == WGF_OK && finishes[length * nfa->states]) {
        status = unroll(&part.nfa, nfa, finishes, length, ctx);
        status = status == WGF_OK ? wgf_regex_dfa(dfa, &part, ctx) : status;
    }
    wgf_graph_clear(&part.nfa);
    wgf_free(finishes);
    return status;
}
