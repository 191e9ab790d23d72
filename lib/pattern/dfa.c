/* Making, measuring and walking DFAs. */
#include "lib/pattern/dfa.h"

wgf_dfa *wgf_dfa_allocate(slong states, slong arcs)
{
    wgf_dfa *dfa = WGF_NEW(wgf_dfa, 1);
    dfa->graph = wgf_graph_with_room(states, arcs);
    dfa->graph.states = states;
    return dfa;
}

void wgf_dfa_free(wgf_dfa *dfa)
{
    if (dfa != NULL) {
        wgf_graph_clear(&dfa->graph);
        wgf_free(dfa);
    }
}

wgf_dfa *wgf_dfa_of_word(const wgf_letter *word, slong length)
{
    wgf_dfa *dfa = wgf_dfa_allocate(length + 1, length);
    for (slong i = 0; i < length; i++) {
        dfa->graph.arcs[i] = (wgf_arc){word[i], (wgf_id)(i + 1)};
        dfa->graph.first[i + 1] = i + 1;
    }
    dfa->graph.first[length + 1] = length;
    dfa->graph.colours[length] = 1;
    dfa->shortest = length;
    dfa->longest = length;
    return dfa;
}

void wgf_dfa_measure(wgf_dfa *dfa)
{
    wgf_id *shortest = WGF_NEW(wgf_id, dfa->graph.states);
    wgf_id *longest = WGF_NEW(wgf_id, dfa->graph.states);
    for (slong state = dfa->graph.states - 1; state >= 0; state--) {
        bool found = dfa->graph.colours[state] != 0;
        for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
            wgf_id target = dfa->graph.arcs[i].target;
            if (!found || shortest[target] + 1 < shortest[state]) {
                shortest[state] = shortest[target] + 1;
            }
            longest[state] = FLINT_MAX(longest[state], longest[target] + 1);
            found = true;
        }
    }
    dfa->shortest = shortest[0];
    dfa->longest = longest[0];
    wgf_free(shortest);
    wgf_free(longest);
}

wgf_id wgf_dfa_next(const wgf_dfa *dfa, wgf_id state, wgf_letter letter)
{
    slong low = dfa->graph.first[state];
    slong high = dfa->graph.first[state + 1];
    while (low < high) {
        slong middle = low + (high - low) / 2;
        if (dfa->graph.arcs[middle].label == letter) {
            return dfa->graph.arcs[middle].target;
        }
        if (dfa->graph.arcs[middle].label < letter) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return WGF_NONE;
}

void wgf_dfa_size(double *words, double *letters, const wgf_dfa *dfa)
{
    double *endings = WGF_NEW(double, dfa->graph.states);
    double *lengths = WGF_NEW(double, dfa->graph.states);
    for (slong state = dfa->graph.states - 1; state >= 0; state--) {
        endings[state] = dfa->graph.colours[state] != 0;
        for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
            wgf_id target = dfa->graph.arcs[i].target;
            endings[state] += endings[target];
            lengths[state] += lengths[target] + endings[target];
        }
    }
    *words = endings[0];
    *letters = lengths[0];
    wgf_free(endings);
    wgf_free(lengths);
}

wgf_status wgf_dfa_count_words(fmpz_t words, const wgf_dfa *dfa, wgf_context *ctx)
{
    const wgf_graph *graph = &dfa->graph;
    fmpz *endings = _fmpz_vec_init(graph->states);
    wgf_status status = WGF_OK;
    for (slong state = graph->states - 1; status == WGF_OK && state >= 0; state--) {
        fmpz_set_si(endings + state, graph->colours[state]);
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            fmpz_add(endings + state, endings + state, endings + graph->arcs[i].target);
        }
        status = wgf_poll_at(ctx, state);
    }
    if (status == WGF_OK) {
        fmpz_set(words, endings);
    }
    _fmpz_vec_clear(endings, graph->states);
    return status;
}

void wgf_dfa_visit(const wgf_dfa *dfa, wgf_dfa_visitor *visit, void *data)
{
    wgf_letter *word = WGF_NEW(wgf_letter, dfa->longest);
    wgf_id *path = WGF_NEW(wgf_id, dfa->longest + 1);
    slong *next_arc = WGF_NEW(slong, dfa->longest + 1);
    if (dfa->graph.colours[0] != 0) {
        visit(data, word, 0);
    }
    for (slong depth = 0; depth >= 0;) {
        if (next_arc[depth] == dfa->graph.first[path[depth] + 1]) {
            depth--;
            continue;
        }
        wgf_arc arc = dfa->graph.arcs[next_arc[depth]++];
        word[depth++] = arc.label;
        path[depth] = arc.target;
        next_arc[depth] = dfa->graph.first[arc.target];
        if (dfa->graph.colours[arc.target] != 0) {
            visit(data, word, depth);
        }
    }
    wgf_free(word);
    wgf_free(path);
    wgf_free(next_arc);
}
