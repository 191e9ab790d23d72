/* Markowitz's rule: eliminate first the states with the least product of in- and out-degree. The
 * inner states of a trie then go at no cost, and only a small core fills in. */
#include "gf/stats/linear/ordering.h"

#include "lib/base/report.h"

typedef struct {
    wgf_ids out;    /* the other states that remain */
    wgf_ids in;     /* likewise, but eliminated ones are not taken out */
    slong in_count; /* how many of those remain */
    wgf_ids lower;  /* the eliminated states that were in `out` */
    slong stamp;
} node;

typedef struct {
    node *nodes;
    wgf_ordering *ordering;
    slong eliminated;
    slong stamp;
    double entries;
    double work;
} graph;

static void connect(graph *remaining, wgf_id from, wgf_id to)
{
    wgf_ids_push(&remaining->nodes[from].out, to);
    wgf_ids_push(&remaining->nodes[to].in, from);
    remaining->nodes[to].in_count++;
    remaining->entries++;
}

/* Replaces the edge from `state` to `pivot` by edges to the pivot's successors. */
static void bypass(graph *remaining, wgf_id state, wgf_id pivot)
{
    node *nodes = remaining->nodes;
    wgf_ids *out = &nodes[state].out;
    slong stamp = ++remaining->stamp;
    slong kept = 0;
    for (slong i = 0; i < out->length; i++) {
        if (out->items[i] != pivot) {
            nodes[out->items[i]].stamp = stamp;
            out->items[kept++] = out->items[i];
        }
    }
    out->length = kept;
    nodes[state].stamp = stamp;
    wgf_ids_push(&nodes[state].lower, pivot);
    for (slong i = 0; i < nodes[pivot].out.length; i++) {
        if (nodes[nodes[pivot].out.items[i]].stamp != stamp) {
            connect(remaining, state, nodes[pivot].out.items[i]);
        }
    }
    remaining->work += (double)(kept + nodes[pivot].out.length);
}

static void eliminate(graph *remaining, wgf_id pivot)
{
    wgf_ordering *ordering = remaining->ordering;
    node *self = remaining->nodes + pivot;
    ordering->ranks[pivot] = remaining->eliminated;
    ordering->states[remaining->eliminated++] = pivot;
    for (slong i = 0; i < self->in.length; i++) {
        if (ordering->ranks[self->in.items[i]] == WGF_NONE) {
            bypass(remaining, self->in.items[i], pivot);
        }
    }
    for (slong i = 0; i < self->out.length; i++) {
        remaining->nodes[self->out.items[i]].in_count--;
    }
    wgf_ids_clear(&self->in);
}

/* Eliminates the states that cost at most `cost`. Those that are left will cost about as much. */
static wgf_status sweep(graph *remaining, double cost, wgf_context *ctx)
{
    const wgf_ordering *ordering = remaining->ordering;
    double ahead = 5 * cost * (double)(ordering->size - remaining->eliminated);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, 5 * remaining->work + 10 * ahead,
                                  "the linear system", WGF_LINEAR_REMEDY);
    for (slong state = ordering->size - 1; state >= 0 && status == WGF_OK; state--) {
        const node *self = remaining->nodes + state;
        if (ordering->ranks[state] == WGF_NONE &&
            (double)self->in_count * (double)self->out.length <= cost) {
            eliminate(remaining, state);
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, 32 * remaining->entries, "the linear system",
                               WGF_LINEAR_REMEDY);
        }
    }
    wgf_progress(ctx, "elimination", (double)remaining->eliminated, (double)ordering->size);
    return status;
}

static void write_factors(wgf_ordering *ordering, const node *nodes)
{
    wgf_ids columns = {0};
    wgf_ids row = {0};
    for (slong rank = 0; rank < ordering->size; rank++) {
        const node *self = nodes + ordering->states[rank];
        row.length = 0;
        wgf_ids_append(&row, self->lower.items, self->lower.length);
        wgf_ids_push(&row, ordering->states[rank]);
        wgf_ids_append(&row, self->out.items, self->out.length);
        for (slong i = 0; i < row.length; i++) {
            row.items[i] = ordering->ranks[row.items[i]];
        }
        wgf_ids_sort(&row, 1);
        ordering->diagonal[rank] = columns.length + self->lower.length;
        wgf_ids_append(&columns, row.items, row.length);
        ordering->first[rank + 1] = columns.length;
    }
    ordering->columns = columns.items;
    wgf_ids_clear(&row);
}

wgf_status wgf_ordering_init(wgf_ordering *ordering, const wgf_sparse *matrix, wgf_context *ctx)
{
    slong size = matrix->size;
    *ordering = (wgf_ordering){.size = size,
                               .states = WGF_NEW(wgf_id, size),
                               .ranks = WGF_NEW(wgf_id, size),
                               .first = WGF_NEW(slong, size + 1),
                               .diagonal = WGF_NEW(slong, size)};
    graph remaining = {.nodes = WGF_NEW(node, size), .ordering = ordering};
    for (slong state = 0; state < size; state++) {
        ordering->ranks[state] = WGF_NONE;
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            if (matrix->columns[e] != state) {
                connect(&remaining, state, matrix->columns[e]);
            }
        }
    }
    wgf_status status = WGF_OK;
    for (slong cost = 0; remaining.eliminated < size && status == WGF_OK; cost += 1 + cost / 16) {
        status = sweep(&remaining, (double)cost, ctx);
    }
    if (status == WGF_OK) {
        write_factors(ordering, remaining.nodes);
    }
    for (slong state = 0; state < size; state++) {
        wgf_ids_clear(&remaining.nodes[state].out);
        wgf_ids_clear(&remaining.nodes[state].in);
        wgf_ids_clear(&remaining.nodes[state].lower);
    }
    wgf_free(remaining.nodes);
    return status;
}

void wgf_ordering_clear(wgf_ordering *ordering)
{
    wgf_free(ordering->states);
    wgf_free(ordering->ranks);
    wgf_free(ordering->first);
    wgf_free(ordering->diagonal);
    wgf_free(ordering->columns);
}
