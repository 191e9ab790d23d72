/* Markowitz's rule: eliminate first the states with the least product of in- and out-degree. The
 * inner states of a trie then go at no cost, and only a small core fills in. */
#include "gf/stats/linear/ordering.h"

static const char *const WHAT = "the linear system";

typedef struct {
    wgf_ids out;    /* its successors that remain, without itself */
    wgf_ids in;     /* its predecessors, eliminated or not */
    slong in_count; /* how many of those remain */
    wgf_ids lower;  /* its successors that were eliminated before it: its row of L */
    slong stamp;    /* the graph's, while it is known to be a successor of the state at hand */
} elimination_node;

/* The graph of the entries that are not 0. Elimination changes it, so it is not a wgf_graph. */
typedef struct {
    elimination_node *nodes;
    wgf_ordering *ordering;
    slong eliminated;
    slong stamp;
    double entries;
    double work;
} elimination_graph;

static void add_edge(elimination_graph *remaining, wgf_id from, wgf_id to)
{
    wgf_ids_push(&remaining->nodes[from].out, to);
    wgf_ids_push(&remaining->nodes[to].in, from);
    remaining->nodes[to].in_count++;
    remaining->entries++;
}

/* Replaces the edge from `state` to `pivot` by edges to the pivot's successors. */
static void bypass(elimination_graph *remaining, wgf_id state, wgf_id pivot)
{
    elimination_node *nodes = remaining->nodes;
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
            add_edge(remaining, state, nodes[pivot].out.items[i]);
        }
    }
    remaining->work += (double)(kept + nodes[pivot].out.length);
}

static void eliminate(elimination_graph *remaining, wgf_id pivot)
{
    wgf_ordering *ordering = remaining->ordering;
    elimination_node *self = remaining->nodes + pivot;
    ordering->positions[pivot] = remaining->eliminated;
    ordering->states[remaining->eliminated++] = pivot;
    for (slong i = 0; i < self->in.length; i++) {
        if (ordering->positions[self->in.items[i]] == WGF_NONE) {
            bypass(remaining, self->in.items[i], pivot);
        }
    }
    for (slong i = 0; i < self->out.length; i++) {
        remaining->nodes[self->out.items[i]].in_count--;
    }
    wgf_ids_clear(&self->in);
}

/* Eliminates the states whose product of degrees is at most `cost`. The work ahead is estimated by
 * taking those that are left to cost about as much. */
static wgf_status eliminate_up_to(elimination_graph *remaining, double cost, wgf_context *ctx)
{
    const wgf_ordering *ordering = remaining->ordering;
    double ahead = 5 * cost * (double)(ordering->size - remaining->eliminated);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, 5 * remaining->work + 10 * ahead, WHAT, WGF_SMALLER_SYSTEM);
    for (slong state = ordering->size - 1; state >= 0 && status == WGF_OK; state--) {
        const elimination_node *self = remaining->nodes + state;
        if (ordering->positions[state] == WGF_NONE &&
            (double)self->in_count * (double)self->out.length <= cost) {
            eliminate(remaining, state);
            status =
                wgf_check(ctx, WGF_LIMIT_MEMORY, 32 * remaining->entries, WHAT, WGF_SMALLER_SYSTEM);
        }
    }
    double done = (double)remaining->eliminated;
    return status == WGF_OK ? wgf_progress(ctx, "elimination", done, (double)ordering->size)
                            : status;
}

static wgf_status lay_out_factors(wgf_ordering *ordering, const elimination_node *nodes,
                                  wgf_context *ctx)
{
    wgf_ids columns = {0};
    wgf_ids row = {0};
    wgf_status status = WGF_OK;
    for (slong position = 0; position < ordering->size && status == WGF_OK; position++) {
        const elimination_node *self = nodes + ordering->states[position];
        row.length = 0;
        wgf_ids_append(&row, self->lower.items, self->lower.length);
        wgf_ids_push(&row, ordering->states[position]);
        wgf_ids_append(&row, self->out.items, self->out.length);
        for (slong i = 0; i < row.length; i++) {
            row.items[i] = ordering->positions[row.items[i]];
        }
        wgf_ids_sort(&row, 1);
        ordering->diagonal[position] = columns.length + self->lower.length;
        wgf_ids_append(&columns, row.items, row.length);
        ordering->first[position + 1] = columns.length;
        status = wgf_poll(ctx);
    }
    ordering->columns = columns.items;
    wgf_ids_clear(&row);
    return status;
}

wgf_status wgf_ordering_init(wgf_ordering *ordering, const wgf_sparse *matrix, wgf_context *ctx)
{
    slong size = matrix->size;
    *ordering = (wgf_ordering){.size = size,
                               .states = WGF_NEW(wgf_id, size),
                               .positions = WGF_NEW(wgf_id, size),
                               .first = WGF_NEW(slong, size + 1),
                               .diagonal = WGF_NEW(slong, size)};
    elimination_graph remaining = {.nodes = WGF_NEW(elimination_node, size), .ordering = ordering};
    wgf_status status = WGF_OK;
    for (slong state = 0; state < size && status == WGF_OK; state++) {
        ordering->positions[state] = WGF_NONE;
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            if (matrix->columns[e] != state) {
                add_edge(&remaining, state, matrix->columns[e]);
            }
        }
        status = wgf_poll(ctx);
    }
    for (slong cost = 0; remaining.eliminated < size && status == WGF_OK; cost += 1 + cost / 16) {
        status = eliminate_up_to(&remaining, (double)cost, ctx);
    }
    status = status == WGF_OK ? lay_out_factors(ordering, remaining.nodes, ctx) : status;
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
    wgf_free(ordering->positions);
    wgf_free(ordering->first);
    wgf_free(ordering->diagonal);
    wgf_free(ordering->columns);
}
