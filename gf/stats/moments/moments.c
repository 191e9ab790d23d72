#include "gf/stats/moments/moments.h"

#include <math.h>

#include "gf/stats/moments/problem.h"
#include "gf/stats/moments/transfer/linear_forms.h"
#include "lib/base/report.h"

bool wgf_study_is_local(const wgf_study *study)
{
    const wgf_query *query = &study->query;
    return wgf_source_is_independent(query->source) &&
           !(query->counting & WGF_COUNT_NON_OVERLAPPING) && !wgf_query_is_restricted(query);
}

wgf_status wgf_study_rows(const wgf_study *study, wgf_task *task, void *data, const char *stage,
                          wgf_context *ctx)
{
    slong rows = study->counts.length;
    return rows == 1 ? task(data, 0, 0, ctx) : wgf_parallel(task, data, rows, stage, ctx);
}

/* Finds the longest words. Two words of one length never end together, so if no pattern mixes
 * lengths then counting positions is counting words. */
static wgf_status measure_patterns(wgf_study *study, wgf_context *ctx)
{
    wgf_query *query = &study->query;
    bool mixed = false;
    for (slong pattern = 0; pattern < query->patterns->count; pattern++) {
        const wgf_dfa *dfa = NULL;
        wgf_status status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status != WGF_OK) {
            return status;
        }
        slong *longest = study->longest + wgf_query_count_of(query, pattern);
        *longest = FLINT_MAX(FLINT_MAX(*longest, 1), dfa->longest);
        mixed = mixed || dfa->shortest < dfa->longest;
    }
    if (!mixed) {
        query->counting &= ~(unsigned)WGF_COUNT_POSITIONS;
    }
    return WGF_OK;
}

static wgf_moments *moments_new(const wgf_study *study)
{
    const wgf_ring *ring = study->weights.ring;
    slong rows = study->counts.length;
    wgf_moments *made = wgf_moments_empty(&study->query, study->length, study->orders);
    for (int part = 0; part < WGF_PARTS; part++) {
        if ((part == WGF_PART_VALUE) == (study->length != WGF_LINEAR)) {
            made->mean[part] = wgf_array_new(ring, rows, 1);
            made->covariance[part] = wgf_array_new(ring, rows, rows);
            made->cumulants[part] =
                study->orders > 0 ? wgf_array_new(ring, rows, study->orders) : NULL;
        }
    }
    return made;
}

static wgf_status fill_line(const wgf_study *study, wgf_context *ctx)
{
    if (!wgf_study_is_local(study) ||
        (study->query.counting & (WGF_COUNT_POSITIONS | WGF_COUNT_CIRCULAR))) {
        return wgf_study_chains(study, true, ctx);
    }
    wgf_status status = wgf_study_overlaps(study, ctx);
    return status == WGF_OK && study->orders > 2 ? wgf_study_chains(study, false, ctx) : status;
}

/* Sets each entry of `to` that has a rate to that rate times `factor`. */
static void scale_rates(wgf_array *to, const wgf_array *rates, slong factor)
{
    fmpz_t times;
    fmpz_init_set_si(times, factor);
    for (slong i = 0; rates != NULL && i < rates->rows * rates->columns; i++) {
        if (rates->entries[i] != NULL) {
            wgf_formula_mul_fmpz(wgf_array_at(to, i / rates->columns, i % rates->columns),
                                 rates->entries[i], times);
        }
    }
    fmpz_clear(times);
}

static void scale_all_rates(wgf_moments *to, wgf_moment_part part, const wgf_moments *line,
                            slong factor)
{
    scale_rates(to->mean[part], line->mean[WGF_PART_RATE], factor);
    scale_rates(to->covariance[part], line->covariance[WGF_PART_RATE], factor);
    scale_rates(to->cumulants[part], line->cumulants[WGF_PART_RATE], factor);
}

/* Once a ring is too long for occurrences to hang together all the way round, its moments are n
 * times the rates of a line, whose automaton is the square root of the ring's. */
static wgf_status fill_long_ring(const wgf_study *study, wgf_context *ctx)
{
    wgf_study line = *study;
    line.query.counting &= ~(unsigned)WGF_COUNT_CIRCULAR;
    line.length = WGF_LINEAR;
    line.result = moments_new(&line);
    wgf_status status = fill_line(&line, ctx);
    if (status == WGF_OK && study->length != WGF_LINEAR) {
        scale_all_rates(study->result, WGF_PART_VALUE, line.result, study->length);
    } else if (status == WGF_OK) {
        scale_all_rates(study->result, WGF_PART_RATE, line.result, 1);
        scale_all_rates(study->result, WGF_PART_CONSTANT, line.result, 0);
        status = wgf_study_short_rings(study, ctx);
    }
    wgf_moments_free(line.result);
    return status;
}

static bool is_long_ring(const wgf_study *study)
{
    bool is_long = wgf_study_is_local(study) && (study->query.counting & WGF_COUNT_CIRCULAR);
    for (slong i = 0; i < study->query.count_number && study->length != WGF_LINEAR; i++) {
        is_long = is_long && study->length > FLINT_MAX(2, study->orders) * (study->longest[i] - 1);
    }
    return is_long;
}

static void copy_entry(wgf_array *to, slong row, slong column, const wgf_formula *entry)
{
    if (entry != NULL) {
        wgf_formula_set(wgf_array_at(to, row, column), entry);
    }
}

/* Fills the entries that repeat others. */
static void complete(wgf_moments *result, int part)
{
    wgf_array *covariance = result->covariance[part];
    wgf_array *cumulants = result->cumulants[part];
    for (slong row = 0; covariance != NULL && row < covariance->rows; row++) {
        for (slong column = 0; column < row; column++) {
            copy_entry(covariance, row, column, wgf_array_entry(covariance, column, row));
        }
        if (cumulants != NULL) {
            copy_entry(cumulants, row, 0, wgf_array_entry(result->mean[part], row, 0));
        }
        if (cumulants != NULL && cumulants->columns > 1) {
            copy_entry(cumulants, row, 1, wgf_array_entry(covariance, row, row));
        }
    }
}

/* The length from which every row's linear forms are exact. */
static slong latest_start(const wgf_study *study)
{
    slong latest = 0;
    for (slong row = 0; row < study->counts.length; row++) {
        if (study->exact_from[row] == WGF_NEVER) {
            return WGF_NEVER;
        }
        latest = FLINT_MAX(latest, study->exact_from[row]);
    }
    return latest;
}

static wgf_status answer(wgf_moments **moments, wgf_study *study, wgf_context *ctx)
{
    wgf_moments *result = study->result = moments_new(study);
    wgf_status status = is_long_ring(study) ? fill_long_ring(study, ctx) : fill_line(study, ctx);
    if (status != WGF_OK) {
        wgf_moments_free(result);
        return status;
    }
    for (int part = 0; part < WGF_PARTS; part++) {
        complete(result, part);
    }
    if (study->length == WGF_LINEAR) {
        result->exact_from = latest_start(study);
    }
    *moments = result;
    return WGF_OK;
}

static wgf_status check_size(const wgf_study *study, wgf_context *ctx)
{
    double rows = (double)study->counts.length;
    double orders = (double)study->orders;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 1000 * rows * (rows + orders),
                                  "the covariance matrix", "give fewer patterns at a time");
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, 100 * rows * pow(orders, 4),
                           "so high an order of cumulants", "ask for fewer");
    }
    return status;
}

static wgf_status study_query(wgf_moments **moments, const wgf_query *query, slong length,
                              slong orders, wgf_context *ctx)
{
    wgf_study study = {.query = *query, .length = length, .orders = orders};
    wgf_source *source = NULL;
    wgf_status status = wgf_exact_probabilities(&source, &study.weights, query->source, ctx);
    if (status != WGF_OK) {
        return status;
    }
    study.query.source = source;
    study.longest = WGF_NEW(slong, query->count_number);
    study.exact_from = WGF_NEW(slong, query->count_number);
    wgf_query_free_counts(&study.counts, query);
    status = check_size(&study, ctx);
    if (status == WGF_OK) {
        status = measure_patterns(&study, ctx);
    }
    if (status == WGF_OK) {
        status = answer(moments, &study, ctx);
    }
    wgf_scaled_weights_clear(&study.weights);
    wgf_ids_clear(&study.counts);
    wgf_free(study.longest);
    wgf_free(study.exact_from);
    wgf_source_free(source);
    return status;
}

wgf_status wgf_moments_at(wgf_moments **moments, const wgf_query *query, slong length,
                          slong cumulants, wgf_context *ctx)
{
    wgf_status status = wgf_moments_check_request(query, length, cumulants, ctx);
    return status == WGF_OK ? study_query(moments, query, length, cumulants, ctx) : status;
}

wgf_status wgf_moments_linear(wgf_moments **moments, const wgf_query *query, slong cumulants,
                              wgf_context *ctx)
{
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "moments under conditions have no exact linear form; give a length");
    }
    wgf_status status = wgf_moments_check_request(query, 0, cumulants, ctx);
    return status == WGF_OK ? study_query(moments, query, WGF_LINEAR, cumulants, ctx) : status;
}
