#include "gf/stats/tails/statistic.h"

#include "lib/base/report.h"
#include "lib/model/query_internal.h"

enum {
    MOST_ATTEMPTS = 24 /* each doubles the precision */
};

wgf_status wgf_matrix_of_count(wgf_numeric_matrix **matrix, const wgf_query *query, slong count,
                               const wgf_background *background, const wgf_texts *texts,
                               wgf_context *ctx)
{
    if (count < 0 || count >= wgf_query_counts(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the query has no count " WORD_FMT "d", count);
    }
    wgf_id id = (wgf_id)count;
    wgf_ids chosen = {.items = &id, .length = 1, .capacity = 1};
    wgf_numeric_matrix *made = NULL;
    wgf_status status = wgf_numeric_matrix_new(&made, query, &chosen, background, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if ((double)made->max_degree * (double)texts->letter_count > 0x1p60) {
        wgf_numeric_matrix_free(made);
        return wgf_fail(ctx, WGF_BAD_INPUT, "the count could pass 10^18; ask about fewer letters");
    }
    *matrix = made;
    return WGF_OK;
}

void wgf_statistic_init(wgf_statistic *statistic, const wgf_pgf_ops *law,
                        wgf_numeric_matrix *matrix, const wgf_texts *texts)
{
    *statistic = (wgf_statistic){.ops = law, .matrix = matrix, .texts = texts};
    arb_init(statistic->mean);
    arb_init(statistic->sd);
    arb_indeterminate(statistic->mean);
    arb_indeterminate(statistic->sd);
}

static wgf_status make_owner(wgf_statistic **statistic, wgf_statistic_maker *make,
                             const wgf_query *query, slong count, const wgf_lengths *lengths,
                             wgf_context *ctx)
{
    wgf_background *background = NULL;
    wgf_status status = wgf_background_new(&background, query->source, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_texts *texts = wgf_texts_new(lengths);
    status = make(statistic, query, count, background, texts, ctx);
    if (status != WGF_OK) {
        wgf_background_free(background);
        wgf_texts_free(texts);
        return status;
    }
    (*statistic)->own_background = background;
    (*statistic)->own_texts = texts;
    return WGF_OK;
}

wgf_status wgf_statistic_occurrences(wgf_statistic **statistic, const wgf_query *query, slong count,
                                     const wgf_lengths *lengths, wgf_context *ctx)
{
    return make_owner(statistic, wgf_make_occurrences, query, count, lengths, ctx);
}

wgf_status wgf_statistic_presence(wgf_statistic **statistic, const wgf_query *query, slong count,
                                  const wgf_lengths *lengths, wgf_context *ctx)
{
    return make_owner(statistic, wgf_make_presence, query, count, lengths, ctx);
}

void wgf_statistic_free(wgf_statistic *statistic)
{
    if (statistic != NULL) {
        statistic->ops->clear(statistic);
        wgf_numeric_matrix_free(statistic->matrix);
        wgf_background_free(statistic->own_background);
        wgf_texts_free(statistic->own_texts);
        arb_clear(statistic->mean);
        arb_clear(statistic->sd);
        wgf_free(statistic);
    }
}

wgf_status wgf_statistic_extreme(slong *value, wgf_statistic *statistic, wgf_tail_side side,
                                 wgf_context *ctx)
{
    int index = side == WGF_UPPER;
    if (!statistic->extreme_known[index]) {
        wgf_status status =
            statistic->ops->extreme(statistic->extremes + index, statistic, side, ctx);
        if (status != WGF_OK) {
            return status;
        }
        statistic->extreme_known[index] = true;
    }
    *value = statistic->extremes[index];
    return WGF_OK;
}

static bool has_moments(const wgf_statistic *statistic, slong digits)
{
    return wgf_has_digits(statistic->mean, digits) && wgf_has_digits(statistic->sd, digits);
}

wgf_status wgf_statistic_try_constant(wgf_statistic *statistic, wgf_context *ctx)
{
    slong least = 0;
    slong most = 0;
    wgf_status status = wgf_statistic_extreme(&least, statistic, WGF_LOWER, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_extreme(&most, statistic, WGF_UPPER, ctx);
    }
    if (status == WGF_OK && least == most) {
        arb_set_si(statistic->mean, least);
        arb_zero(statistic->sd);
    }
    return status;
}

wgf_status wgf_statistic_find_moments(wgf_statistic *statistic, slong digits, wgf_context *ctx)
{
    if (!arb_is_finite(statistic->mean) && (statistic->matrix->route.method == WGF_ANY_METHOD ||
                                            wgf_net_shuns_balls(statistic->matrix))) {
        statistic->ops->rough_moments(statistic->mean, statistic->sd, statistic, digits, ctx);
    }
    wgf_effort effort = {.goal = wgf_bits_of_digits(digits) + 40, .guard = 24, .uses = 1};
    for (int attempt = 0; !has_moments(statistic, digits); attempt++) {
        if (attempt == MOST_ATTEMPTS) {
            return wgf_fail_digits("the variance", digits, ctx);
        }
        wgf_progress(ctx, "finding the moments", attempt, 0);
        wgf_status status =
            statistic->ops->moments(statistic->mean, statistic->sd, statistic, effort, ctx);
        if (status == WGF_OK && arb_contains_zero(statistic->sd) && attempt == 0) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
        if (status != WGF_OK) {
            return status;
        }
        effort.goal *= 2;
        effort.guard *= 2;
    }
    return WGF_OK;
}

wgf_status wgf_statistic_moments(arb_t mean, arb_t sd, wgf_statistic *statistic, slong digits,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_find_moments(statistic, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_set(mean, statistic->mean);
        arb_set(sd, statistic->sd);
    }
    return status;
}
