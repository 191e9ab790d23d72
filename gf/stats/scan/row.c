#include "gf/stats/scan/row.h"

#include "automata/match/counter.h"
#include "gf/stats/tails/pgf/sum.h"
#include "gf/stats/tails/pgf/trials.h"
#include "lib/model/query_internal.h"

enum {
    WORK_FACTOR = 100000 /* a test's work is about this times the square of its pattern's length */
};

typedef struct {
    const wgf_query *query;
    const wgf_background *background;
    const wgf_lengths *linear;
    const wgf_lengths *circular;
    bool presence;
    slong digits;
    const wgf_phased_texts *phased;
} row_problem;

static wgf_status make_statistic(wgf_statistic **statistic, const row_problem *asked,
                                 const wgf_query *query, bool circular, wgf_context *ctx)
{
    if (asked->phased != NULL && !circular) {
        return (asked->presence ? wgf_phased_presence_new : wgf_phased_occurrences_new)(
            statistic, query, 0, asked->phased, ctx);
    }
    return wgf_matrix_statistic_new(
        statistic, asked->presence ? &wgf_presence_kind : &wgf_occurrences_kind, query, 0,
        asked->background, circular ? asked->circular : asked->linear, ctx);
}

/* Sets the values of the count in the linear or in the circular texts; the tails only if a count
 * was `observed` in just those. */
static wgf_status test_texts(arb_ptr values, const row_problem *asked, bool circular,
                             const slong *observed, wgf_context *ctx)
{
    wgf_query query = *asked->query;
    if (!circular) {
        query.counting &= ~(unsigned)WGF_COUNT_CIRCULAR;
    }
    if (asked->presence) {
        query.counting = wgf_counting_for_presence(query.counting);
    }
    wgf_statistic *statistic = NULL;
    wgf_status status = make_statistic(&statistic, asked, &query, circular, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_moments(values + WGF_SCAN_VALUE_EXPECTED, values + WGF_SCAN_VALUE_SD,
                                       statistic, asked->digits, ctx);
    }
    if (status == WGF_OK && observed != NULL) {
        status =
            wgf_statistic_tails(values + WGF_SCAN_VALUE_AT_LEAST, values + WGF_SCAN_VALUE_AT_MOST,
                                statistic, *observed, asked->digits, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

/* The counts in the linear and the circular texts are independent, so means and variances add. */
static wgf_status test_both_kinds(wgf_test *test, const row_problem *asked, wgf_context *ctx)
{
    arb_ptr linear = _arb_vec_init(2 * (slong)WGF_OWN_VALUES);
    arb_ptr circular = linear + WGF_OWN_VALUES;
    wgf_status status = test_texts(linear, asked, false, NULL, ctx);
    status = status == WGF_OK ? test_texts(circular, asked, true, NULL, ctx) : status;
    if (status == WGF_OK) {
        slong prec = wgf_scan_precision(asked->digits);
        arb_add(test->values + WGF_SCAN_VALUE_EXPECTED, linear + WGF_SCAN_VALUE_EXPECTED,
                circular + WGF_SCAN_VALUE_EXPECTED, prec);
        arb_hypot(test->values + WGF_SCAN_VALUE_SD, linear + WGF_SCAN_VALUE_SD,
                  circular + WGF_SCAN_VALUE_SD, prec);
    }
    _arb_vec_clear(linear, 2 * (slong)WGF_OWN_VALUES);
    return status;
}

/* A word has a state for each letter and converges in as many steps, all in Arb once its chance is
 * too small for doubles. So a gene or a genome given as a pattern would take hours. */
static wgf_status check_length(const row_problem *asked, wgf_context *ctx)
{
    double most = 0;
    for (slong pattern = 0; pattern < asked->query->patterns->count; pattern++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, asked->query->patterns, pattern);
        most = FLINT_MAX(most, (double)(longest < WORD_MAX ? longest : shortest));
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, WORK_FACTOR * most * most, "the test", NULL);
}

static wgf_status find_values(wgf_test *test, const row_problem *asked, wgf_context *ctx)
{
    if (asked->linear == NULL && asked->circular == NULL) {
        _arb_vec_zero(test->values, WGF_OWN_VALUES);
        arb_one(test->values + WGF_SCAN_VALUE_AT_LEAST);
        arb_one(test->values + WGF_SCAN_VALUE_AT_MOST);
        return WGF_OK;
    }
    if (asked->linear != NULL && asked->circular != NULL) {
        return test_both_kinds(test, asked, ctx);
    }
    return test_texts(test->values, asked, asked->circular != NULL, &test->observed, ctx);
}

/* The remedies that the tails suggest, such as a shorter text, are no use in a scan. */
static void reword_limit(const wgf_row_question *asked, const wgf_query *query, wgf_context *ctx)
{
    wgf_limit limit = wgf_context_passed_limit(ctx);
    if (limit != WGF_LIMIT_STATES && limit != WGF_LIMIT_WORK) {
        return;
    }
    const char *other = "shorten the pattern";
    if (asked->circular != NULL) {
        other = "drop " WGF_OPTION("circular");
    } else if (wgf_patterns_matrix(query->patterns, 0) != NULL) {
        other = "lower " WGF_OPTION("site-pvalue");
    } else if ((query->counting & WGF_COUNT_COVERAGE) && !asked->presence) {
        other = "drop " WGF_OPTION("coverage");
    }
    bool states = limit == WGF_LIMIT_STATES;
    wgf_set_past_limit(ctx, limit, 0, states ? "the automaton" : "the test", NULL);
    wgf_set_remedy(ctx, "raise %s, or %s",
                   states ? WGF_OPTION("max-states") : WGF_OPTION("max-work"), other);
}

wgf_status wgf_row_certify(wgf_test *test, const wgf_row_question *question, const wgf_query *query,
                           const wgf_background *background, slong digits, wgf_context *ctx)
{
    row_problem asked = {
        query,  background,      question->linear, question->circular, question->presence,
        digits, question->phased};
    wgf_status status = check_length(&asked, ctx);
    return status == WGF_OK ? find_values(test, &asked, ctx) : status;
}

char *wgf_row_limit_note(const wgf_row_question *question, const wgf_query *query, wgf_context *ctx)
{
    reword_limit(question, query, ctx);
    wgf_locate(ctx, "no tails");
    /* A note may be stored in a file, so its options are spelt the same for every host. */
    wgf_wording wording = wgf_wording_of(wgf_context_error(ctx)->marked, NULL, NULL);
    char *note = wgf_copy_text(wording.whole);
    wgf_wording_clear(&wording);
    return note;
}
