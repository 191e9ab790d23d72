#include "gf/allowed/completions.h"

#include <math.h>
#include <string.h>

#include "lib/base/report.h"

enum {
    PROBE_LETTERS = 32,  /* few enough that the count fits a double over any alphabet */
    ENTRY_OVERHEAD = 48, /* bytes that a large fmpz takes beside its digits */
    ADDITION_OVERHEAD = 8,
    NODES_A_POLL = 1024,
    BANDS = 64
};

/* A bound on the bits that each letter adds to an entry. With P(k) the most paths of k edges from
 * any node, P(a + b) <= P(a) P(b), so log2 P(k) / k for a small k bounds the rate. */
static wgf_status bits_per_letter(double *rate, const wgf_text_graph *graph, wgf_context *ctx)
{
    slong steps = FLINT_MIN(graph->length, PROBE_LETTERS);
    slong open_nodes = graph->next.length / (graph->letters * graph->guesses);
    double *paths = WGF_NEW(double, graph->nodes);
    double *longer = WGF_NEW(double, graph->nodes);
    double most = 1;
    wgf_status status = WGF_OK;
    for (slong step = 0; step < steps && status == WGF_OK; step++) {
        for (slong node = 0; node < open_nodes; node++) {
            longer[node] = 0;
            for (slong arc = 0; arc < graph->letters * graph->guesses; arc++) {
                wgf_id next = wgf_text_graph_next(graph, node, 0)[arc];
                longer[node] += next == WGF_NONE ? 0 : step == 0 ? 1 : paths[next];
            }
            most = fmax(most, longer[node]);
        }
        memcpy(paths, longer, graph->nodes * sizeof *paths);
        status = wgf_poll(ctx);
    }
    wgf_free(paths);
    wgf_free(longer);
    *rate = log2(most) / (double)FLINT_MAX(steps, 1);
    return status;
}

typedef struct {
    double work;       /* to make every row once */
    double bytes;      /* of all rows */
    double widest_row; /* in bytes */
} table_cost;

/* Sums over bands of rows, each as wide as its first and with entries as long as its last. */
static table_cost cost_of(const wgf_text_graph *graph, double rate)
{
    double rows = (double)graph->length / BANDS;
    double degree = graph->source != NULL
                        ? (double)wgf_graph_arc_count(&graph->weighted) / (double)graph->nodes + 1
                        : (double)(graph->letters * graph->guesses);
    table_cost cost = {0};
    for (slong band = 0; band < BANDS; band++) {
        double width = (double)wgf_text_graph_width(graph, (slong)((double)band * rows));
        double bits = rate * rows * (double)(band + 1);
        double row_bytes = width * (sizeof(fmpz) + (bits < 60 ? 0 : ENTRY_OVERHEAD + bits / 8));
        cost.work += rows * width * degree * (ADDITION_OVERHEAD + bits / 64);
        cost.bytes += rows * row_bytes;
        cost.widest_row = fmax(cost.widest_row, row_bytes);
    }
    return cost;
}

static void fill_entry(fmpz_t entry, const fmpz *before, const wgf_text_graph *graph, slong node)
{
    const fmpz zero = 0;
    const fmpz *sum = &zero; /* the first term is not copied */
    const wgf_id *targets = wgf_text_graph_next(graph, node, 0);
    for (slong arc = 0, arcs = graph->letters * graph->guesses; arc < arcs; arc++) {
        wgf_id next = targets[arc];
        if (next != WGF_NONE && sum == &zero) {
            sum = before + next;
        } else if (next != WGF_NONE) {
            fmpz_add(entry, sum, before + next);
            sum = entry;
        }
    }
    fmpz_set(entry, sum);
}

/* `before` is row remaining - 1. */
static wgf_status fill_row(fmpz *row, const fmpz *before, const wgf_completions *table,
                           slong remaining, wgf_context *ctx)
{
    const wgf_text_graph *graph = table->graph;
    slong width = wgf_text_graph_width(graph, remaining);
    wgf_status status = WGF_OK;
    for (slong begin = 0; begin < width && status == WGF_OK; begin += NODES_A_POLL) {
        slong end = FLINT_MIN(width, begin + NODES_A_POLL);
        for (slong node = begin; node < end; node++) {
            if (table->weights != NULL) {
                row[node] = wgf_bound_of_node(graph, table->weights, before, node);
            } else {
                fill_entry(row + node, before, graph, node);
            }
        }
        status = wgf_poll(ctx);
    }
    return status;
}

/* Makes every row in turn, keeps one of each stride, and counts the texts. */
static wgf_status sweep(wgf_completions *table, wgf_context *ctx)
{
    const wgf_text_graph *graph = table->graph;
    fmpz *rows[2] = {WGF_NEW(fmpz, graph->nodes), WGF_NEW(fmpz, graph->nodes)};
    fmpz one = table->weights != NULL ? wgf_packed_one() : 1;
    for (slong node = 0; node < graph->nodes; node++) {
        rows[0][node] = graph->accepting[node] ? one : 0;
    }
    wgf_status status = WGF_OK;
    for (slong remaining = 0; remaining <= graph->length && status == WGF_OK; remaining++) {
        fmpz *row = rows[remaining % 2];
        status =
            remaining > 0 ? fill_row(row, rows[1 - remaining % 2], table, remaining, ctx) : WGF_OK;
        if (remaining % table->stride == 0 && status == WGF_OK) {
            slong width = wgf_text_graph_width(graph, remaining);
            table->rows[remaining] = WGF_NEW(fmpz, width);
            _fmpz_vec_set(table->rows[remaining], row, width);
            status = wgf_progress(ctx, "counting texts", (double)remaining, (double)graph->length);
        }
    }
    _fmpz_vec_sum(table->total, rows[graph->length % 2], graph->starts);
    _fmpz_vec_clear(rows[0], graph->nodes);
    _fmpz_vec_clear(rows[1], graph->nodes);
    return status;
}

wgf_status wgf_completions_make(wgf_completions *table, wgf_context *ctx)
{
    const char *what = "the table of these texts";
    const char *remedy =
        table->weights != NULL
            ? "ask for shorter texts, or with fewer conditions"
            : "ask for shorter texts or only for their number, or draw them with " WGF_OPTION_AS(
                  "weights", "uniform");
    if (table->rows != NULL) {
        return WGF_OK;
    }
    slong length = table->graph->length;
    double rate = 0;
    wgf_status status = table->weights == NULL ? bits_per_letter(&rate, table->graph, ctx) : WGF_OK;
    table_cost cost = cost_of(table->graph, rate);
    table->stride = (slong)n_sqrt(length) + 1;
    double stride = (double)table->stride;
    /* The kept rows, one stride of the others, and the list of them all. */
    double bytes =
        cost.bytes / stride + (stride + 4) * cost.widest_row + (double)length * sizeof(fmpz *);
    status =
        status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, 2 * cost.work, what, remedy) : status;
    status = status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
    if (status == WGF_OK) {
        table->fits_whole =
            cost.bytes + bytes <= (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2;
        table->rows = WGF_NEW(fmpz *, length + 1);
        status = sweep(table, ctx);
    }
    if (status != WGF_OK) {
        wgf_completions_clear(table);
    }
    return status;
}

static void drop_row(wgf_completions *table, slong remaining)
{
    if (table->rows[remaining] != NULL) {
        _fmpz_vec_clear(table->rows[remaining], wgf_text_graph_width(table->graph, remaining));
        table->rows[remaining] = NULL;
    }
}

/* Makes a row again, with those between it and the last that was kept. */
static wgf_status remake_rows(wgf_completions *table, slong remaining, wgf_context *ctx)
{
    const wgf_text_graph *graph = table->graph;
    wgf_status status = wgf_progress(ctx, table->weights != NULL ? "drawing" : "ranking",
                                     (double)(graph->length - remaining), (double)graph->length);
    for (slong r = remaining - remaining % table->stride + 1; r <= remaining && status == WGF_OK;
         r++) {
        if (table->rows[r] == NULL) {
            table->rows[r] = WGF_NEW(fmpz, wgf_text_graph_width(graph, r));
            status = fill_row(table->rows[r], table->rows[r - 1], table, r, ctx);
        }
        if (status != WGF_OK) {
            drop_row(table, r);
        }
    }
    return status;
}

wgf_status wgf_completions_row(const fmpz **row, wgf_completions *table, slong remaining,
                               wgf_context *ctx)
{
    bool keeps_rows = table->fits_whole && table->walks > 1;
    if (!keeps_rows && (remaining + 1) % table->stride != 0) {
        drop_row(table, remaining + 1);
    }
    wgf_status status =
        table->rows[remaining] == NULL ? remake_rows(table, remaining, ctx) : WGF_OK;
    *row = table->rows[remaining];
    return status;
}

void wgf_completions_clear(wgf_completions *table)
{
    for (slong r = 0; table->rows != NULL && r <= table->graph->length; r++) {
        drop_row(table, r);
    }
    wgf_free(table->rows);
    fmpz_clear(table->total);
    *table = (wgf_completions){.graph = table->graph, .weights = table->weights};
}
