#include "lib/pattern/dfa.h"

wgf_dfa *wgf_dfa_of_word(const wgf_letter *word, slong length)
{
    wgf_dfa *dfa = WGF_NEW(wgf_dfa, 1);
    *dfa = (wgf_dfa){wgf_graph_with_room(length + 1, length), length, .longest = length};
    for (slong i = 0; i < length; i++) {
        wgf_graph_add_state(&dfa->graph, 0);
        wgf_graph_add_arc(&dfa->graph, word[i], (wgf_id)(i + 1));
    }
    wgf_graph_add_state(&dfa->graph, 1);
    return dfa;
}

wgf_dfa *wgf_dfa_copy(const wgf_dfa *dfa)
{
    const wgf_graph *graph = &dfa->graph;
    wgf_dfa *copy = WGF_NEW(wgf_dfa, 1);
    *copy = *dfa;
    copy->graph = wgf_graph_with_room(graph->states, wgf_graph_arc_count(graph));
    for (slong state = 0; state < graph->states; state++) {
        wgf_graph_add_state(&copy->graph, graph->colours[state]);
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_graph_add_arc(&copy->graph, graph->arcs[i].label, graph->arcs[i].target);
        }
    }
    return copy;
}

void wgf_dfa_free(wgf_dfa *dfa)
{
    if (dfa != NULL) {
        wgf_graph_clear(&dfa->graph);
        wgf_free(dfa);
    }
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

wgf_language_size wgf_dfa_size(const wgf_dfa *dfa)
{
    const wgf_graph *graph = &dfa->graph;
    wgf_language_size *sizes = WGF_NEW(wgf_language_size, graph->states);
    wgf_language_size size = {0};
    for (slong state = graph->states - 1; state >= 0; state--) {
        size = (wgf_language_size){graph->colours[state], 0, 1};
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_language_size rest = sizes[graph->arcs[i].target];
            size.words += rest.words;
            size.letters += rest.letters + rest.words;
            size.prefixes += rest.prefixes;
        }
        sizes[state] = size;
    }
    wgf_free(sizes);
    return size;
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

wgf_status wgf_dfa_visit(const wgf_dfa *dfa, wgf_dfa_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_letter *word = WGF_NEW(wgf_letter, dfa->longest);
    wgf_id *path = WGF_NEW(wgf_id, dfa->longest + 1);
    slong *next_arc = WGF_NEW(slong, dfa->longest + 1);
    wgf_status status = WGF_OK;
    for (slong depth = 0, step = 0; status == WGF_OK && depth >= 0;) {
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
        status = wgf_poll_at(ctx, step++);
    }
    wgf_free(word);
    wgf_free(path);
    wgf_free(next_arc);
    return status;
}
