#include "lib/pattern/regex.h"

#include <math.h>

#include "lib/pattern/nfa.h"

/* Of the paths from the start to a state. */
typedef struct {
    slong shortest;
    slong longest;
    double paths;
    slong arcs_due; /* that lead here, and have not been followed yet */
} path_summary;

static void add_paths(path_summary *sum, path_summary more, slong letters)
{
    slong shortest = more.shortest + letters;
    sum->shortest = sum->paths > 0 ? FLINT_MIN(sum->shortest, shortest) : shortest;
    sum->longest = FLINT_MAX(sum->longest, more.longest + letters);
    sum->paths += more.paths;
}

/* States are taken in topological order, which never reaches those on a cycle. */
wgf_status wgf_regex_measure(wgf_regex *regex, wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    path_summary *to = WGF_NEW(path_summary, nfa->states);
    for (slong i = 0; i < wgf_graph_arc_count(nfa); i++) {
        to[nfa->arcs[i].target].arcs_due++;
    }
    to[0].paths = 1;
    path_summary all = {0};
    wgf_ids order = {0};
    wgf_ids_append(&order, (const wgf_id[]){0}, to[0].arcs_due == 0);
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < order.length; done++) {
        wgf_id state = order.items[done];
        if (nfa->colours[state] != 0) {
            add_paths(&all, to[state], 0);
        }
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            add_paths(&to[arc.target], to[state], arc.label != WGF_NONE);
            if (--to[arc.target].arcs_due == 0) {
                wgf_ids_push(&order, arc.target);
            }
        }
        status = wgf_poll_at(ctx, done);
    }
    bool is_finite = order.length == nfa->states;
    regex->shortest = is_finite ? all.shortest : 0;
    regex->longest = is_finite ? all.longest : WORD_MAX;
    regex->paths = is_finite ? all.paths : HUGE_VAL;
    wgf_ids_clear(&order);
    wgf_free(to);
    return status;
}

wgf_regex *wgf_regex_of_dfa(wgf_dfa *dfa, const wgf_alphabet *alphabet)
{
    wgf_regex *regex = WGF_NEW(wgf_regex, 1);
    double words = wgf_dfa_is_finite(dfa) ? wgf_dfa_size(dfa).words : HUGE_VAL;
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

wgf_status wgf_regex_dfa(wgf_dfa **dfa, const wgf_regex *regex, wgf_context *ctx)
{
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
