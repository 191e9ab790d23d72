#include "gf/stats/tails/pgf/matrix_statistic.h"

#include "gf/stats/tails/balls/kept.h"
#include "lib/model/query_internal.h"

/* A bound on the count. Only a text that has letters has final marks. */
static double largest_count(const wgf_numeric_matrix *matrix)
{
    const wgf_lengths *lengths = matrix->lengths;
    slong ends = matrix->finals != NULL ? FLINT_MIN(lengths->text_count, lengths->letter_count) : 0;
    return (double)matrix->max_degree * ((double)lengths->letter_count + (double)ends);
}

static wgf_status check_some_kept(const wgf_numeric_matrix *matrix, wgf_context *ctx)
{
    slong length = -1;
    wgf_status status = wgf_find_empty_length(&length, matrix, ctx);
    if (status == WGF_OK && length >= 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "no text of length %ld that the source can give meets the "
                        "conditions" WGF_REMEDY "loosen them or change the length",
                        length);
    }
    return status;
}

wgf_status wgf_matrix_statistic_new(wgf_statistic **statistic,
                                    const wgf_matrix_statistic_kind *kind, const wgf_query *query,
                                    slong count, const wgf_background *background,
                                    const wgf_lengths *lengths, wgf_context *ctx)
{
    if (count < 0 || count >= wgf_query_counts(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the query has no count " WORD_FMT "d", count);
    }
    wgf_matrix_statistic *made = wgf_allocate(1, kind->size);
    wgf_statistic_init(&made->base, &kind->ops, lengths->letter_count);
    wgf_status status = WGF_OK;
    if (background == NULL) {
        status = wgf_background_new(&made->own_background, query->source, ctx);
        background = made->own_background;
        lengths = made->own_lengths = wgf_lengths_select(lengths, WGF_NONE);
    }
    if (status == WGF_OK) {
        wgf_ids chosen = {&(wgf_id){(wgf_id)count}, 1, 1};
        status = wgf_numeric_matrix_new(&made->matrix, query, &chosen, background, lengths, ctx);
    }
    if (status == WGF_OK && largest_count(made->matrix) > 0x1p60) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the count could pass 10^18" WGF_REMEDY "ask about fewer letters");
    }
    status = status == WGF_OK ? check_some_kept(made->matrix, ctx) : status;
    if (status == WGF_OK && kind->init != NULL) {
        status = kind->init(&made->base, ctx);
    }
    if (status == WGF_OK) {
        *statistic = &made->base;
    } else {
        wgf_statistic_free(&made->base);
    }
    return status;
}

void wgf_matrix_statistic_clear(wgf_matrix_statistic *self)
{
    wgf_numeric_matrix_free(self->matrix);
    wgf_background_free(self->own_background);
    wgf_lengths_free(self->own_lengths);
}
