#include "gf/allowed/walks.h"

#include "lib/model/query_internal.h"

enum {
    LETTERS_A_BATCH = 1 << 22,
    MOST_WALKS_A_BATCH = 4096
};

wgf_status wgf_walks_init(wgf_walks *walks, const wgf_query *query, slong length, wgf_context *ctx)
{
    *walks = (wgf_walks){.table.graph = &walks->graph};
    wgf_status status = wgf_bounds_of_source(&walks->weights, query->source, length, ctx);
    walks->table.weights = walks->weights;
    if (status == WGF_OK) {
        status = wgf_text_graph_init(&walks->graph, query, length, true, ctx);
    }
    return status == WGF_OK ? wgf_completions_make(&walks->table, ctx) : status;
}

void wgf_walks_clear(wgf_walks *walks)
{
    wgf_completions_clear(&walks->table);
    wgf_text_graph_clear(&walks->graph);
    wgf_free(walks->weights);
    wgf_free(walks->words);
    wgf_free(walks->nodes);
    *walks = (wgf_walks){0};
}

void wgf_walks_seed(wgf_walks *walks, uint64_t seed)
{
    walks->seeds = wgf_random_start(seed);
    walks->taken = walks->size;
}

static void take_step(wgf_walks *walks, wgf_random *randoms, const fmpz *row, slong position)
{
    const wgf_text_graph *graph = &walks->graph;
    for (slong i = 0; i < walks->size; i++) {
        const wgf_arc *arc =
            walks->nodes[i] != WGF_NONE
                ? wgf_draw_arc(&randoms[i], graph, walks->weights, row, walks->nodes[i])
                : NULL;
        walks->nodes[i] = arc != NULL ? arc->target : WGF_NONE;
        if (arc != NULL) {
            walks->words[i * graph->length + position] =
                graph->source->graph.arcs[arc->label].label;
        }
    }
}

static wgf_status walk_batch(wgf_walks *walks, slong wanted, wgf_context *ctx)
{
    slong length = walks->graph.length;
    slong room = FLINT_MIN(MOST_WALKS_A_BATCH, LETTERS_A_BATCH / (length + 1));
    walks->size = FLINT_MAX(1, FLINT_MIN(wanted, room));
    wgf_free(walks->words);
    wgf_free(walks->nodes);
    walks->words = WGF_NEW(wgf_letter, walks->size * length);
    walks->nodes = WGF_NEW(wgf_id, walks->size);
    wgf_random *randoms = WGF_NEW(wgf_random, walks->size);
    for (slong i = 0; i < walks->size; i++) {
        randoms[i] = wgf_random_start(wgf_random_next(&walks->seeds));
    }
    walks->table.walks++;
    wgf_status status = WGF_OK;
    for (slong position = 0; position < length && status == WGF_OK; position++) {
        const fmpz *row = NULL;
        status = wgf_completions_row(&row, &walks->table, length - 1 - position, ctx);
        if (status == WGF_OK) {
            take_step(walks, randoms, row, position);
            status = wgf_poll(ctx);
        }
    }
    wgf_free(randoms);
    walks->taken = status == WGF_OK ? 0 : walks->size;
    return status;
}

wgf_status wgf_walks_next(const wgf_letter **word, wgf_walks *walks, slong wanted, wgf_context *ctx)
{
    wgf_status status =
        walks->taken == walks->size ? walk_batch(walks, wanted, ctx) : wgf_poll(ctx);
    if (status == WGF_OK) {
        slong index = walks->taken++;
        *word = walks->nodes[index] != WGF_NONE ? walks->words + index * walks->graph.length : NULL;
    }
    return status;
}
