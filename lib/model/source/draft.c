#include "lib/model/source/draft.h"

enum {
    BYTES_A_STATE = 150,
    BYTES_AN_ARC = 400
};

wgf_status wgf_draft_check_size(double states, double arcs, wgf_context *ctx)
{
    return wgf_check_states(ctx, states, BYTES_A_STATE * states + BYTES_AN_ARC * arcs, "the source",
                            "use one with fewer states");
}

void wgf_draft_init(wgf_source_draft *draft, const wgf_alphabet *alphabet, const wgf_ring *ring,
                    slong states)
{
    *draft = (wgf_source_draft){alphabet, states, wgf_array_new(ring, states, 1),
                                .weights = wgf_array_new(ring, 0, 1)};
}

void wgf_draft_add(wgf_source_draft *draft, wgf_id from, wgf_arc arc, wgf_formula *weight)
{
    wgf_array *weights = draft->weights;
    wgf_ids_append(&draft->arcs, (const wgf_id[]){from, arc.label, arc.target}, 3);
    WGF_RESERVE(wgf_formula *, weights->entries, draft->capacity, weights->rows + 1);
    weights->entries[weights->rows++] = weight;
}

void wgf_draft_clear(wgf_source_draft *draft)
{
    wgf_array_free(draft->start);
    wgf_array_free(draft->weights);
    wgf_ids_clear(&draft->arcs);
    wgf_ids_clear(&draft->entries);
}

wgf_status wgf_draft_of_source(wgf_source_draft *draft, const wgf_source *source, bool with_zeros,
                               wgf_context *ctx)
{
    const wgf_graph *graph = &source->graph;
    wgf_draft_init(draft, source->alphabet, source->symbols, source->histories);
    wgf_ids_append(&draft->entries, source->entries + 1, source->period - 1);
    draft->labels = source->labels;
    draft->start_line = source->labels != NULL ? source->labels[0].line : 0;
    draft->file = source->file;
    draft->copied = source;
    bool is_mixture = source->start != NULL;
    if (!is_mixture) {
        wgf_formula_set_si(wgf_array_at(draft->start, 0, 0), 1);
    }
    wgf_status status =
        wgf_draft_check_size((double)graph->states, (double)wgf_graph_arc_count(graph), ctx);
    for (wgf_id from = is_mixture; status == WGF_OK && from < source->histories; from++) {
        if (is_mixture && source->start->entries[from] != NULL) {
            wgf_formula_set(wgf_array_at(draft->start, from, 0), source->start->entries[from]);
        }
        for (slong i = graph->first[from]; i < graph->first[from + 1]; i++) {
            bool is_padding = is_mixture && graph->arcs[i].target == 0;
            if (source->weight_of[i] != WGF_NONE || (with_zeros && !is_padding)) {
                wgf_draft_add(draft, from, graph->arcs[i],
                              wgf_source_formula(source, source->weight_of[i], source->symbols));
            }
        }
        status = wgf_poll(ctx);
    }
    return status;
}

wgf_status wgf_draft_graph(wgf_graph *graph, const wgf_source_draft *draft, wgf_context *ctx)
{
    wgf_ids triples = {0};
    wgf_ids_append(&triples, draft->arcs.items, draft->arcs.length);
    for (wgf_id arc = 0; arc < draft->weights->rows; arc++) {
        triples.items[3 * (slong)arc + 1] = arc;
    }
    wgf_status status = wgf_graph_of_triples(graph, draft->states, &triples, ctx);
    wgf_ids_clear(&triples);
    return status;
}

static void reach(wgf_ids *states, bool *reached, wgf_id state)
{
    if (!reached[state]) {
        reached[state] = true;
        wgf_ids_push(states, state);
    }
}

wgf_status wgf_draft_reached(wgf_ids *states, const wgf_source_draft *draft, const wgf_graph *graph,
                             wgf_context *ctx)
{
    bool *reached = WGF_NEW(bool, draft->states);
    for (wgf_id state = 0; state < draft->states; state++) {
        if (wgf_draft_starts_in(draft, state)) {
            reach(states, reached, state);
        }
    }
    for (slong i = 0; i < draft->entries.length; i++) {
        reach(states, reached, draft->entries.items[i]);
    }
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < states->length; i++) {
        wgf_id state = states->items[i];
        for (slong arc = graph->first[state]; arc < graph->first[state + 1]; arc++) {
            reach(states, reached, graph->arcs[arc].target);
        }
        status = wgf_poll_at(ctx, i);
    }
    wgf_free(reached);
    return status;
}
