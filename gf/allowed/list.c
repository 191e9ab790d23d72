/* Listing the texts of a graph, after finding the nodes from which a text can be finished. */
#include "gf/allowed/graph.h"

#include "lib/base/report.h"

enum {
    STEPS_A_POLL = 65536
};

typedef struct {
    const wgf_text_graph *graph;
    uint8_t *viable; /* a bit for each number of letters to go and node: can a text finish? */
    wgf_letter *word;
    wgf_ids reached; /* the viable nodes after each prefix of `word`, end to end */
    slong *begins;   /* where those of each prefix begin */
    /* NULL, or for each prefix the length of its longest prefix that is a Lyndon word. A prefix of
     * a least rotation has that period, and its next letter is no smaller than the period's. */
    slong *periods;
} listing;

static bool is_viable(const listing *list, slong remaining, slong node)
{
    slong bit = remaining * list->graph->nodes + node;
    return node != WGF_NONE && (list->viable[bit / 8] >> (bit % 8) & 1) != 0;
}

static wgf_status find_viable_nodes(listing *list, wgf_context *ctx)
{
    const wgf_text_graph *graph = list->graph;
    wgf_status status = WGF_OK;
    slong steps = 0;
    for (slong remaining = 0; remaining <= graph->length && status == WGF_OK; remaining++) {
        slong width = wgf_text_graph_width(graph, remaining);
        for (slong node = 0; node < width; node++) {
            bool viable = remaining == 0 && graph->accepting[node];
            for (slong arc = 0; remaining > 0 && !viable && arc < graph->letters * graph->guesses;
                 arc++) {
                viable = is_viable(list, remaining - 1, wgf_text_graph_next(graph, node, 0)[arc]);
            }
            slong bit = remaining * graph->nodes + node;
            list->viable[bit / 8] |= viable << (bit % 8);
        }
        steps += width;
        if (steps >= STEPS_A_POLL) {
            steps = 0;
            status =
                wgf_progress(ctx, "finding dead ends", (double)remaining, (double)graph->length);
        }
    }
    return status;
}

/* Raises the letter at `depth` to the next that some text has there; false if there is none. */
static bool raise_letter(listing *list, slong depth)
{
    const wgf_text_graph *graph = list->graph;
    slong end = list->begins[depth + 1];
    list->reached.length = end;
    while (list->reached.length == end && ++list->word[depth] < graph->letters) {
        for (slong i = list->begins[depth]; i < end; i++) {
            const wgf_id *next =
                wgf_text_graph_next(graph, list->reached.items[i], list->word[depth]);
            for (slong guess = 0; guess < graph->guesses; guess++) {
                if (is_viable(list, graph->length - depth - 1, next[guess])) {
                    wgf_ids_push(&list->reached, next[guess]);
                }
            }
        }
    }
    list->begins[depth + 2] = list->reached.length;
    return list->reached.length > end;
}

/* The least letter that may follow the first `depth` letters, of which the last is new. */
static wgf_letter least_letter(listing *list, slong depth)
{
    if (list->periods == NULL) {
        return 0;
    }
    slong period = list->periods[depth - 1];
    bool repeats = depth > 1 && list->word[depth - 1] == list->word[depth - 1 - period];
    list->periods[depth] = repeats ? period : depth;
    return list->word[depth - list->periods[depth]];
}

/* Depth first through the viable prefixes. */
static wgf_status visit_texts(listing *list, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    slong length = list->graph->length;
    for (wgf_id start = 0; start < list->graph->starts; start++) {
        if (is_viable(list, length, start)) {
            wgf_ids_push(&list->reached, start);
        }
    }
    list->begins[1] = list->reached.length;
    list->word[0] = WGF_NONE;
    wgf_status status = WGF_OK;
    slong depth = list->reached.length > 0 ? 0 : -1;
    for (slong steps = 0; depth >= 0 && status == WGF_OK;) {
        steps += depth == length ? length : 64; /* a visitor reads the whole text */
        if (depth == length) {
            bool is_listed =
                list->periods == NULL || length == 0 || length % list->periods[length] == 0;
            depth = !is_listed || visit(data, (wgf_word){list->word, length}) ? depth - 1 : -1;
        } else if (raise_letter(list, depth)) {
            depth++;
            list->word[depth] = least_letter(list, depth) - 1;
        } else {
            depth--;
        }
        status = steps >= STEPS_A_POLL ? wgf_poll(ctx) : WGF_OK;
        steps %= STEPS_A_POLL;
    }
    return status;
}

wgf_status wgf_list_texts(const wgf_text_graph *graph, bool least_rotations,
                          wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    const char *what = "listing these texts";
    const char *remedy = "ask for shorter texts";
    double rows = (double)graph->length + 1;
    double bits = rows * (double)graph->nodes;
    double stack = rows * (2 * sizeof(slong) + sizeof(wgf_letter) +
                           2.0 * sizeof(wgf_id) * (double)graph->starts);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bits / 8 + stack, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, 4 * bits * (double)graph->letters, what, remedy);
    }
    if (status != WGF_OK) {
        return status;
    }
    listing list = {.graph = graph,
                    .viable = WGF_NEW(uint8_t, (graph->length + 1) * graph->nodes / 8 + 1),
                    .word = WGF_NEW(wgf_letter, graph->length + 1),
                    .begins = WGF_NEW(slong, graph->length + 2),
                    .periods = least_rotations ? WGF_NEW(slong, graph->length + 1) : NULL};
    status = find_viable_nodes(&list, ctx);
    status = status == WGF_OK ? visit_texts(&list, visit, data, ctx) : status;
    wgf_free(list.viable);
    wgf_free(list.word);
    wgf_free(list.begins);
    wgf_free(list.periods);
    wgf_ids_clear(&list.reached);
    return status;
}
