/* The shuffles are the Eulerian paths of the graph (Altschul and Erickson). Such a path is known by
 * the order in which it takes each vertex's edges, and orders make one just if their last edges
 * form a tree directed to the final vertex. So draw a uniform tree, by Wilson's loop-erased random
 * walks, and put the other edges in uniform order. Every text has equally many paths. */
#include "gf/stats/enrich/shuffle.h"

#include <string.h>

static void resize(wgf_ids *list, slong length)
{
    WGF_RESERVE(wgf_id, list->items, list->capacity, length);
    list->length = length;
}

static wgf_status number_vertices(wgf_shuffler *self, wgf_context *ctx)
{
    slong width = self->keep - 1;
    wgf_interner words = {0};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i + width <= self->length; i++) {
        wgf_id vertex = wgf_intern(&words, self->text + i, width);
        wgf_ids_push(&self->path, vertex);
        if (vertex == self->letters.length) {
            wgf_ids_push(&self->letters, self->text[i + width - 1]);
        }
        if (i % 4096 == 4095) {
            double bytes = 2 * wgf_interner_bytes(&words) + 3.0 * sizeof(wgf_id) * (double)i;
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "shuffling a record",
                               "cut it into shorter ones, or lower " WGF_OPTION("keep"));
        }
    }
    wgf_interner_clear(&words);
    return status;
}

/* Sorts the edges by their tails, by counting. */
static wgf_status list_edges(wgf_shuffler *self, wgf_context *ctx)
{
    slong vertices = self->letters.length;
    slong edges = self->path.length - 1;
    const wgf_id *path = self->path.items;
    resize(&self->starts, vertices + 1);
    resize(&self->next_edge, vertices);
    resize(&self->in_tree, vertices);
    resize(&self->heads, edges);
    wgf_id *starts = memset(self->starts.items, 0, (size_t)(vertices + 1) * sizeof(wgf_id));
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < edges; i++) {
        starts[path[i]]++;
        status = wgf_poll_at(ctx, i);
    }
    for (slong vertex = 0; vertex < vertices; vertex++) {
        starts[vertex + 1] += starts[vertex];
    }
    for (slong i = 0; status == WGF_OK && i < edges; i++) {
        self->heads.items[--starts[path[i]]] = path[i + 1];
        status = wgf_poll_at(ctx, i);
    }
    return status;
}

wgf_status wgf_shuffler_set_text(wgf_shuffler *shuffler, const wgf_letter *text, slong length,
                                 slong keep, wgf_context *ctx)
{
    shuffler->text = text;
    shuffler->length = length;
    shuffler->keep = keep;
    shuffler->path.length = 0;
    shuffler->letters.length = 0;
    if (keep == 1 || length <= keep) {
        return WGF_OK;
    }
    wgf_status status = number_vertices(shuffler, ctx);
    return status == WGF_OK ? list_edges(shuffler, ctx) : status;
}

static void swap(wgf_id *one, wgf_id *other)
{
    wgf_id kept = *one;
    *one = *other;
    *other = kept;
}

/* Fisher and Yates. */
static wgf_status permute(wgf_id *items, slong count, wgf_random *random, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = count - 1; status == WGF_OK && i > 0; i--) {
        swap(items + i, items + wgf_random_index(random, (uint32_t)i + 1));
        status = wgf_poll_at(ctx, i);
    }
    return status;
}

/* Puts the edges of a uniform tree last. A walk leaves each vertex by the edge that it puts last
 * there, so coming back erases the loop. */
static wgf_status draw_tree(wgf_shuffler *self, wgf_id root, wgf_random *random, wgf_context *ctx)
{
    slong vertices = self->letters.length;
    const wgf_id *starts = self->starts.items;
    wgf_id *heads = self->heads.items;
    wgf_id *in_tree = memset(self->in_tree.items, 0, (size_t)vertices * sizeof(wgf_id));
    in_tree[root] = true;
    slong steps = 0;
    for (wgf_id first = 0; first < vertices; first++) {
        for (wgf_id at = first; !in_tree[at]; at = heads[starts[at + 1] - 1]) {
            uint32_t drawn = wgf_random_index(random, (uint32_t)(starts[at + 1] - starts[at]));
            swap(heads + starts[at] + drawn, heads + starts[at + 1] - 1);
            if (wgf_poll_at(ctx, steps++) != WGF_OK) {
                return WGF_CANCELLED;
            }
        }
        for (wgf_id at = first; !in_tree[at]; at = heads[starts[at + 1] - 1]) {
            in_tree[at] = true;
        }
    }
    return WGF_OK;
}

wgf_status wgf_shuffle(wgf_letter *copy, wgf_shuffler *shuffler, wgf_random *random,
                       wgf_context *ctx)
{
    memcpy(copy, shuffler->text, (size_t)shuffler->length * sizeof *copy);
    if (shuffler->path.length == 0) {
        return shuffler->keep == 1 ? permute(copy, shuffler->length, random, ctx) : WGF_OK;
    }
    const wgf_id *starts = shuffler->starts.items;
    wgf_id *heads = shuffler->heads.items;
    wgf_id *next_edge = shuffler->next_edge.items;
    wgf_id root = shuffler->path.items[shuffler->path.length - 1];
    wgf_status status = draw_tree(shuffler, root, random, ctx);
    for (slong vertex = 0; status == WGF_OK && vertex < shuffler->letters.length; vertex++) {
        slong free_edges = starts[vertex + 1] - starts[vertex] - (vertex != root);
        next_edge[vertex] = starts[vertex];
        status = permute(heads + starts[vertex], free_edges, random, ctx);
        status = status == WGF_OK ? wgf_poll_at(ctx, vertex) : status;
    }
    wgf_id at = shuffler->path.items[0];
    for (slong i = shuffler->keep - 1; status == WGF_OK && i < shuffler->length; i++) {
        at = heads[next_edge[at]++];
        copy[i] = shuffler->letters.items[at];
        status = wgf_poll_at(ctx, i);
    }
    return status;
}

void wgf_shuffler_clear(wgf_shuffler *shuffler)
{
    wgf_ids_clear(&shuffler->path);
    wgf_ids_clear(&shuffler->letters);
    wgf_ids_clear(&shuffler->starts);
    wgf_ids_clear(&shuffler->heads);
    wgf_ids_clear(&shuffler->next_edge);
    wgf_ids_clear(&shuffler->in_tree);
}
