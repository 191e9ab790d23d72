#include "gf/allowed/classes.h"

#include "gf/allowed/graph.h"
#include "gf/allowed/sampler.h"
#include "gf/necklaces/ranks.h"
#include "gf/necklaces/rotations.h"
#include "lib/words/family_internal.h"

typedef struct {
    wgf_query *query;
    slong length;
    bool is_counted;
    fmpq_t total;
    wgf_text_sampler *sampler; /* NULL before the first draw */
} class_family;

static wgf_status refuse_weights(const class_family *classes, wgf_context *ctx)
{
    return classes->query->source->counting ? WGF_OK
                                            : wgf_fail(ctx, WGF_BAD_INPUT, WGF_WEIGHTS_ONLY_DRAW);
}

static wgf_status find_total(class_family *classes, wgf_context *ctx)
{
    wgf_status status = refuse_weights(classes, ctx);
    if (status == WGF_OK && !classes->is_counted) {
        status = wgf_weigh_classes(classes->total, classes->query, classes->length, ctx);
        classes->is_counted = status == WGF_OK;
    }
    return status;
}

static wgf_status count_classes(fmpz_t count, void *self, wgf_context *ctx)
{
    class_family *classes = self;
    wgf_status status = find_total(classes, ctx);
    fmpz_set(count, fmpq_numref(classes->total));
    return status;
}

typedef struct {
    wgf_query_traits traits;
    wgf_word_visitor *visit;
    void *data;
} class_filter;

static bool pass_on_class(void *data, wgf_word necklace)
{
    const class_filter *filter = data;
    return !wgf_stands_for_class(necklace, filter->traits) || filter->visit(filter->data, necklace);
}

static wgf_status list_classes(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    const class_family *classes = self;
    class_filter filter = {wgf_traits_of(classes->query), visit, data};
    wgf_text_graph graph = {0};
    wgf_status status = refuse_weights(classes, ctx);
    if (status == WGF_OK) {
        status = wgf_text_graph_init(&graph, classes->query, classes->length, false, ctx);
    }
    status = status == WGF_OK ? wgf_list_texts(&graph, true, pass_on_class, &filter, ctx) : status;
    wgf_text_graph_clear(&graph);
    return status;
}

static wgf_status rank_class(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                             wgf_context *ctx)
{
    class_family *classes = self;
    wgf_status status = find_total(classes, ctx);
    return status == WGF_OK
               ? wgf_rank_class(rank, is_member, classes->query, fmpq_numref(classes->total),
                                (wgf_word){word, classes->length}, ctx)
               : status;
}

static wgf_status unrank_class(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    const class_family *classes = self;
    return wgf_unrank_class(word, classes->query, fmpq_numref(classes->total), classes->length,
                            rank, ctx);
}

static wgf_status sample_classes(void *self, slong size, uint64_t seed, wgf_word_visitor *visit,
                                 void *data, wgf_context *ctx)
{
    class_family *classes = self;
    wgf_status status =
        classes->sampler == NULL
            ? wgf_text_sampler_new(&classes->sampler, classes->query, classes->length, ctx)
            : WGF_OK;
    return status == WGF_OK ? wgf_text_sampler_run(classes->sampler, size, seed, visit, data, ctx)
                            : status;
}

static void free_classes(void *self)
{
    class_family *classes = self;
    wgf_text_sampler_free(classes->sampler);
    wgf_query_free(classes->query);
    fmpq_clear(classes->total);
    wgf_free(classes);
}

static const wgf_family_operations operations = {
    count_classes, list_classes, rank_class, unrank_class, free_classes, .sample = sample_classes};

wgf_family *wgf_family_of_classes(const wgf_query *query, slong length)
{
    class_family *classes = WGF_NEW(class_family, 1);
    *classes = (class_family){.query = wgf_query_copy(query), .length = length};
    fmpq_init(classes->total);
    return wgf_family_new(&operations, classes, query->source->alphabet->size, length);
}
