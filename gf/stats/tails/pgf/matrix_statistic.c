#include "gf/stats/tails/pgf/matrix_statistic.h"

#include "lib/model/query_internal.h"

wgf_status wgf_make_owning(wgf_statistic **statistic, wgf_statistic_maker *make,
                           const wgf_query *query, slong count, const wgf_lengths *lengths,
                           wgf_context *ctx)
{
    wgf_background *background = NULL;
    wgf_lengths *sorted = wgf_lengths_select(lengths, WGF_NONE);
    wgf_status status = wgf_background_new(&background, query->source, ctx);
    if (status == WGF_OK) {
        status = make(statistic, query, count, background, sorted, ctx);
    }
    if (status != WGF_OK) {
        wgf_background_free(background);
        wgf_lengths_free(sorted);
        return status;
    }
    ((wgf_matrix_statistic *)*statistic)->own_background = background;
    ((wgf_matrix_statistic *)*statistic)->own_lengths = sorted;
    return WGF_OK;
}

wgf_status wgf_matrix_statistic_init(wgf_matrix_statistic *self, const wgf_pgf_ops *ops,
                                     const wgf_query *query, slong count,
                                     const wgf_background *background, const wgf_lengths *lengths,
                                     wgf_context *ctx)
{
    wgf_statistic_init(&self->base, ops, lengths->letter_count);
    self->lengths = lengths;
    if (count < 0 || count >= wgf_query_counts(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the query has no count " WORD_FMT "d", count);
    }
    wgf_ids chosen = {&(wgf_id){(wgf_id)count}, 1, 1};
    wgf_status status = wgf_numeric_matrix_new(&self->matrix, query, &chosen, background, ctx);
    if (status == WGF_OK &&
        (double)self->matrix->max_degree * (double)lengths->letter_count > 0x1p60) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the count could pass 10^18" WGF_REMEDY "ask about fewer letters");
    }
    return status;
}

void wgf_matrix_statistic_clear(wgf_matrix_statistic *self)
{
    wgf_numeric_matrix_free(self->matrix);
    wgf_background_free(self->own_background);
    wgf_lengths_free(self->own_lengths);
}
