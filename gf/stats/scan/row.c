#include "gf/stats/scan/row.h"

#include "automata/match/counter.h"
#include "gf/stats/scan/expected.h"
#include "gf/stats/tails/statistic.h"
#include "lib/model/query_internal.h"

enum {
    STEPS_FOR_A_SQUARED_LETTER = 100000
};

wgf_status wgf_row_texts_init(wgf_row_texts *texts, wgf_sample sample, wgf_context *ctx)
{
    *texts = (wgf_row_texts){.sample = sample};
    wgf_status status = wgf_sample_texts(&texts->linear, sample, false, ctx);
    return status == WGF_OK ? wgf_sample_texts(&texts->rings, sample, true, ctx) : status;
}

void wgf_row_texts_clear(wgf_row_texts *texts)
{
    wgf_texts_free(texts->linear);
    wgf_texts_free(texts->rings);
}

/* The count in the rings or in the linear texts, and its mean and deviation among `values`. */
static wgf_status measure(wgf_statistic **statistic, arb_ptr values, const wgf_row_question *asked,
                          const wgf_texts *texts, wgf_context *ctx)
{
    wgf_query query = *asked->query;
    if (texts != asked->texts->rings) {
        query.counting &= ~(unsigned)WGF_COUNT_CIRCULAR;
    }
    wgf_status status = (asked->presence ? wgf_make_presence : wgf_make_occurrences)(
        statistic, &query, asked->count, asked->background, texts, ctx);
    if (status != WGF_OK) {
        return status;
    }
    return wgf_statistic_moments(values + WGF_SCAN_VALUE_EXPECTED, values + WGF_SCAN_VALUE_SD,
                                 *statistic, asked->digits, ctx);
}

static wgf_status test_one_kind(wgf_test *test, const wgf_row_question *asked,
                                const wgf_texts *texts, wgf_context *ctx)
{
    wgf_statistic *statistic = NULL;
    wgf_status status = measure(&statistic, test->values, asked, texts, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_tails(test->values + WGF_SCAN_VALUE_AT_LEAST,
                                     test->values + WGF_SCAN_VALUE_AT_MOST, statistic,
                                     test->observed, asked->digits, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

/* The two counts are independent, so their means and variances add. */
static wgf_status test_both_kinds(wgf_test *test, const wgf_row_question *asked, wgf_context *ctx)
{
    wgf_statistic *statistics[2] = {NULL, NULL};
    arb_ptr linear = _arb_vec_init(WGF_OWN_VALUES);
    arb_ptr rings = _arb_vec_init(WGF_OWN_VALUES);
    wgf_status status = measure(&statistics[0], linear, asked, asked->texts->linear, ctx);
    if (status == WGF_OK) {
        status = measure(&statistics[1], rings, asked, asked->texts->rings, ctx);
    }
    if (status == WGF_OK) {
        slong prec = wgf_scan_precision(asked->digits);
        arb_add(test->values + WGF_SCAN_VALUE_EXPECTED, linear + WGF_SCAN_VALUE_EXPECTED,
                rings + WGF_SCAN_VALUE_EXPECTED, prec);
        arb_hypot(test->values + WGF_SCAN_VALUE_SD, linear + WGF_SCAN_VALUE_SD,
                  rings + WGF_SCAN_VALUE_SD, prec);
        test->note = wgf_copy_text("no tails: some records are rings and others are cut open by "
                                   "foreign symbols; test them --per-record");
    }
    wgf_statistic_free(statistics[0]);
    wgf_statistic_free(statistics[1]);
    _arb_vec_clear(linear, WGF_OWN_VALUES);
    _arb_vec_clear(rings, WGF_OWN_VALUES);
    return status;
}

/* The patterns of a row are those from its count to this one, which is left out. */
static slong end_of_patterns(const wgf_row_question *asked)
{
    const wgf_query *query = asked->query;
    return query->counting & WGF_COUNT_TOTAL ? query->patterns->count : asked->count + 1;
}

/* A word has a state for each letter and settles in as many steps, all in balls once its chance is
 * too small for doubles. So a gene or a genome given as a pattern would take hours. */
static wgf_status check_length(const wgf_row_question *asked, wgf_context *ctx)
{
    double most = 0;
    for (slong pattern = asked->count; pattern < end_of_patterns(asked); pattern++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, asked->query->patterns, pattern);
        most = FLINT_MAX(most, (double)longest);
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, STEPS_FOR_A_SQUARED_LETTER * most * most, "the test",
                     NULL);
}

static wgf_status find_values(wgf_test *test, const wgf_row_question *asked, wgf_context *ctx)
{
    const wgf_texts *linear = asked->texts->linear;
    const wgf_texts *rings = asked->texts->rings;
    if (linear == NULL && rings == NULL) {
        _arb_vec_zero(test->values, WGF_OWN_VALUES);
        arb_one(test->values + WGF_SCAN_VALUE_AT_LEAST);
        arb_one(test->values + WGF_SCAN_VALUE_AT_MOST);
        return WGF_OK;
    }
    if (linear != NULL && rings != NULL) {
        return test_both_kinds(test, asked, ctx);
    }
    return test_one_kind(test, asked, linear != NULL ? linear : rings, ctx);
}

void wgf_row_give_up(wgf_test *test, const wgf_row_question *question, const char *note,
                     wgf_context *ctx)
{
    test->note = wgf_copy_text(note);
    arb_struct *mean = test->values + WGF_SCAN_VALUE_EXPECTED;
    if (arb_is_finite(mean) || question->presence) {
        return;
    }
    slong end = end_of_patterns(question);
    wgf_context *attempt = wgf_context_child(ctx);
    arb_zero(mean);
    for (slong pattern = question->count; pattern < end && arb_is_finite(mean); pattern++) {
        wgf_add_expected(mean, question->query, pattern, question->texts->sample,
                         wgf_scan_precision(question->digits), attempt);
    }
    wgf_context_free(attempt);
}

/* The remedies of the stages below are for questions that a scan does not ask. */
static void reword_limit(const wgf_row_question *asked, wgf_context *ctx)
{
    wgf_limit limit = wgf_context_passed_limit(ctx);
    if (limit != WGF_LIMIT_STATES && limit != WGF_LIMIT_WORK) {
        return;
    }
    wgf_buffer remedy = {0};
    wgf_buffer_puts(&remedy, limit == WGF_LIMIT_STATES ? "raise --max-states" : "raise --max-work");
    if (asked->texts->rings != NULL) {
        wgf_buffer_puts(&remedy, ", or drop --circular");
    } else if (wgf_patterns_matrix(asked->query->patterns, asked->count) != NULL) {
        wgf_buffer_puts(&remedy, ", or lower --site-pvalue");
    } else {
        wgf_buffer_puts(&remedy, ", or shorten the pattern");
    }
    wgf_set_past_limit(ctx, limit, 0, limit == WGF_LIMIT_STATES ? "the automaton" : "the test",
                       remedy.bytes);
    wgf_buffer_clear(&remedy);
}

wgf_status wgf_row_test(wgf_test *test, const wgf_row_question *question, wgf_context *ctx)
{
    wgf_status status = check_length(question, ctx);
    if (status == WGF_OK) {
        status = find_values(test, question, ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        reword_limit(question, ctx);
        wgf_locate(ctx, "no tails");
        wgf_row_give_up(test, question, wgf_context_message(ctx), ctx);
    }
    return status;
}
