#include "gf/allowed/allowed.h"

#include "gf/allowed/classes.h"
#include "gf/allowed/completions.h"
#include "gf/necklaces/symmetry.h"
#include "gf/series/series.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"
#include "lib/words/family_internal.h"

enum {
    LONGEST_SHORT_TEXT = 64
};

typedef struct {
    wgf_query *query; /* a copy, since the graph is made only when it is needed */
    slong length;
    bool has_graph;
    wgf_text_graph graph;
    wgf_completions table;
    wgf_ids reached; /* the nodes that the prefix so far leads to, while ranking or unranking */
} text_family;

/* Counting alone needs no graph. */
static wgf_status make_graph(text_family *texts, wgf_context *ctx)
{
    if (texts->has_graph) {
        return WGF_OK;
    }
    wgf_text_graph_clear(&texts->graph);
    wgf_status status = wgf_text_graph_init(&texts->graph, texts->query, texts->length, false, ctx);
    texts->has_graph = status == WGF_OK;
    return status;
}

static wgf_status make_table(void *self, wgf_context *ctx)
{
    text_family *texts = self;
    wgf_status status = make_graph(texts, ctx);
    return status == WGF_OK ? wgf_completions_make(&texts->table, ctx) : status;
}

/* The number of texts that go on with `letter`; `row` has their completions. */
static void count_branch(fmpz_t count, const text_family *texts, const fmpz *row, wgf_letter letter)
{
    fmpz_zero(count);
    for (slong i = 0; i < texts->reached.length; i++) {
        const wgf_id *next = wgf_text_graph_next(&texts->graph, texts->reached.items[i], letter);
        for (slong guess = 0; guess < texts->graph.guesses; guess++) {
            if (next[guess] != WGF_NONE) {
                fmpz_add(count, count, row + next[guess]);
            }
        }
    }
}

/* Keeps only nodes that have completions. A text has one path, so no such node is reached twice. */
static void take_branch(text_family *texts, const fmpz *row, wgf_letter letter)
{
    wgf_ids *reached = &texts->reached;
    slong old = reached->length;
    for (slong i = 0; i < old; i++) {
        const wgf_id *next = wgf_text_graph_next(&texts->graph, reached->items[i], letter);
        for (slong guess = 0; guess < texts->graph.guesses; guess++) {
            if (next[guess] != WGF_NONE && !fmpz_is_zero(row + next[guess])) {
                wgf_ids_push(reached, next[guess]);
            }
        }
    }
    reached->length -= old;
    for (slong i = 0; i < reached->length; i++) {
        reached->items[i] = reached->items[old + i];
    }
}

static wgf_status begin_walk(text_family *texts, wgf_context *ctx)
{
    wgf_status status = make_table(texts, ctx);
    texts->table.walks += status == WGF_OK;
    texts->reached.length = 0;
    for (wgf_id start = 0; start < texts->graph.starts; start++) {
        wgf_ids_push(&texts->reached, start);
    }
    return status;
}

static wgf_status rank_text(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                            wgf_context *ctx)
{
    text_family *texts = self;
    fmpz_t branch;
    fmpz_init(branch);
    wgf_status status = begin_walk(texts, ctx);
    for (slong i = 0; i < texts->length && status == WGF_OK; i++) {
        const fmpz *row = NULL;
        status = wgf_completions_row(&row, &texts->table, texts->length - 1 - i, ctx);
        for (wgf_letter letter = 0; letter < word[i] && status == WGF_OK; letter++) {
            count_branch(branch, texts, row, letter);
            fmpz_add(rank, rank, branch);
        }
        if (status == WGF_OK) {
            take_branch(texts, row, word[i]);
        }
    }
    fmpz_clear(branch);
    *is_member = false;
    for (slong i = 0; i < texts->reached.length && status == WGF_OK; i++) {
        *is_member = *is_member || texts->graph.accepting[texts->reached.items[i]];
    }
    return status;
}

static wgf_status unrank_text(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    text_family *texts = self;
    fmpz_t to_skip;
    fmpz_t branch;
    fmpz_init_set(to_skip, rank);
    fmpz_init(branch);
    wgf_status status = begin_walk(texts, ctx);
    for (slong i = 0; i < texts->length && status == WGF_OK; i++) {
        const fmpz *row = NULL;
        status = wgf_completions_row(&row, &texts->table, texts->length - 1 - i, ctx);
        for (word[i] = 0; word[i] + 1 < texts->graph.letters && status == WGF_OK; word[i]++) {
            count_branch(branch, texts, row, word[i]);
            if (fmpz_cmp(to_skip, branch) < 0) {
                break;
            }
            fmpz_sub(to_skip, to_skip, branch);
        }
        if (status == WGF_OK) {
            take_branch(texts, row, word[i]);
        }
    }
    fmpz_clear(to_skip);
    fmpz_clear(branch);
    return status;
}

static wgf_status count_by_series(fmpz_t count, const text_family *texts, wgf_context *ctx)
{
    wgf_query *summed = wgf_query_summed(texts->query);
    wgf_array *terms = NULL;
    wgf_status status = wgf_series(&terms, summed, texts->length, texts->length, NULL, ctx);
    if (status == WGF_OK) {
        const wgf_formula *term = wgf_array_entry(terms, 0, 0);
        fmpz_mpoly_get_fmpz(count, wgf_formula_numerator(term), wgf_formula_mpoly_ctx(term));
    } else {
        wgf_locate(ctx, "the count is a term of `series`");
    }
    wgf_array_free(terms);
    wgf_query_free(summed);
    return status;
}

/* For short texts the table is cheaper, since the graph has only the values of the counters that
 * they reach. For long ones, or if the table passes a limit, the count is a term of the series. */
static wgf_status count_texts(fmpz_t count, void *self, wgf_context *ctx)
{
    text_family *texts = self;
    if (texts->length <= LONGEST_SHORT_TEXT) {
        wgf_status status = make_table(texts, ctx);
        if (status != WGF_OK && !(status == WGF_PAST_LIMIT && texts->has_graph)) {
            return status;
        }
    }
    if (texts->table.rows == NULL) {
        return count_by_series(count, texts, ctx);
    }
    fmpz_set(count, texts->table.total);
    return WGF_OK;
}

static wgf_status list_texts(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    text_family *texts = self;
    wgf_status status = make_graph(texts, ctx);
    return status == WGF_OK ? wgf_list_texts(&texts->graph, false, visit, data, ctx) : status;
}

static void free_texts(void *self)
{
    text_family *texts = self;
    wgf_completions_clear(&texts->table);
    wgf_text_graph_clear(&texts->graph);
    wgf_ids_clear(&texts->reached);
    wgf_query_free(texts->query);
    wgf_free(texts);
}

static const wgf_family_operations operations = {count_texts, list_texts, rank_text,
                                                 unrank_text, free_texts, .prepare = make_table};

wgf_status wgf_family_by_weight(wgf_family **family, const wgf_query *query, slong length,
                                wgf_context *ctx)
{
    if (query->source->alphabet->rest != WGF_NONE) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "texts cannot be spelt or ordered while some letters have no name" WGF_REMEDY
            "give the whole alphabet, or ask series for their number");
    }
    if (length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "no text has length %ld" WGF_REMEDY "give 0 or more",
                        length);
    }
    bool has_classes = wgf_traits_of(query).up_to_symmetry;
    if (has_classes || !query->source->counting) {
        wgf_status status = has_classes ? wgf_check_symmetry(query, ctx) : WGF_OK;
        if (status == WGF_OK) {
            *family = wgf_family_of_classes(query, length);
        }
        return status;
    }
    text_family *texts = WGF_NEW(text_family, 1);
    *texts = (text_family){
        .query = wgf_query_copy(query), .length = length, .table.graph = &texts->graph};
    *family = wgf_family_new(&operations, texts, query->source->alphabet->size, length);
    return WGF_OK;
}

wgf_status wgf_family_of_texts(wgf_family **family, const wgf_query *query, slong length,
                               wgf_context *ctx)
{
    return query->source->counting ? wgf_family_by_weight(family, query, length, ctx)
                                   : wgf_fail(ctx, WGF_BAD_INPUT, WGF_WEIGHTS_ONLY_DRAW);
}
