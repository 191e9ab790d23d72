/* Testing the rows of a scan, side by side. */
#include "gf/scan/expected.h"
#include "gf/scan/scan_internal.h"
#include "gf/tails/tails.h"
#include "lib/parallel.h"
#include "lib/query_internal.h"

/* The linear texts of a sample, then its rings; either may be NULL. */
typedef struct {
    wgf_texts *of_kind[2];
} text_sets;

typedef struct {
    wgf_scan *scan;
    wgf_source *source;
    wgf_background *background;
    wgf_query *query; /* NULL where a table counted all words */
    text_sets pooled;
    slong digits;
    /* A subject's first test tells whether its automaton is too large, which the others take over
     * instead of each finding it out. */
    slong *first_tests;
    bool *too_large;
    wgf_ids round;
} tester;

typedef struct {
    const wgf_query *query;
    slong count;
    wgf_sample sample;
    text_sets texts;
    wgf_test *test;
} row_job;

static wgf_status make_sets(text_sets *sets, wgf_sample sample, wgf_context *ctx)
{
    wgf_status status = wgf_sample_texts(&sets->of_kind[false], sample, false, ctx);
    return status == WGF_OK ? wgf_sample_texts(&sets->of_kind[true], sample, true, ctx) : status;
}

static void clear_sets(text_sets *sets)
{
    wgf_texts_free(sets->of_kind[false]);
    wgf_texts_free(sets->of_kind[true]);
}

static wgf_sample sample_of(const wgf_scan *scan, wgf_id shape)
{
    if (shape == WGF_NONE) {
        return (wgf_sample){&scan->shapes, 0, scan->shapes.table.count, true};
    }
    return (wgf_sample){&scan->shapes, shape, shape + 1, false};
}

/* Sets the moments for the texts of one kind, and their tails if `values` are the test's own. */
static wgf_status test_kind(arb_ptr values, const tester *self, const row_job *job, bool rings,
                            wgf_context *ctx)
{
    wgf_query query = *job->query;
    query.counting &= rings ? ~0U : ~(unsigned)WGF_COUNT_CIRCULAR;
    wgf_statistic *statistic = NULL;
    const wgf_texts *texts = job->texts.of_kind[rings];
    wgf_status status =
        self->scan->unit == WGF_SCAN_PRESENCE
            ? wgf_statistic_presence(&statistic, &query, job->count, self->background, texts, ctx)
            : wgf_statistic_occurrences(&statistic, &query, job->count, self->background, texts,
                                        ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_moments(values + WGF_VALUE_EXPECTED, values + WGF_VALUE_SD,
                                       statistic, self->digits, ctx);
    }
    if (status == WGF_OK && values == job->test->values) {
        status = wgf_statistic_tails(values + WGF_VALUE_AT_LEAST, values + WGF_VALUE_AT_MOST,
                                     statistic, job->test->observed, self->digits, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

/* The two counts are independent, so their means and variances add. */
static wgf_status test_both_kinds(const tester *self, const row_job *job, wgf_context *ctx)
{
    arb_ptr linear = _arb_vec_init(4);
    arb_ptr rings = linear + 2;
    wgf_status status = test_kind(linear, self, job, false, ctx);
    if (status == WGF_OK) {
        status = test_kind(rings, self, job, true, ctx);
    }
    if (status == WGF_OK) {
        slong prec = wgf_results_precision(self->scan->results);
        arb_add(job->test->values + WGF_VALUE_EXPECTED, linear, rings, prec);
        arb_hypot(job->test->values + WGF_VALUE_SD, linear + 1, rings + 1, prec);
        job->test->note = wgf_copy_text("no tails: some records are rings and others are cut open "
                                        "by foreign symbols; test them --per-record");
    }
    _arb_vec_clear(linear, 4);
    return status;
}

static wgf_status find_values(const tester *self, const row_job *job, wgf_context *ctx)
{
    bool linear = job->texts.of_kind[false] != NULL;
    bool rings = job->texts.of_kind[true] != NULL;
    arb_ptr values = job->test->values;
    if (!linear && !rings) {
        _arb_vec_zero(values, WGF_OWN_VALUES);
        arb_one(values + WGF_VALUE_AT_LEAST);
        arb_one(values + WGF_VALUE_AT_MOST);
        return WGF_OK;
    }
    return linear && rings ? test_both_kinds(self, job, ctx)
                           : test_kind(values, self, job, rings, ctx);
}

static void find_mean_alone(const tester *self, const row_job *job, wgf_context *ctx)
{
    arb_struct *mean = job->test->values + WGF_VALUE_EXPECTED;
    if (arb_is_finite(mean) || self->scan->unit == WGF_SCAN_PRESENCE) {
        return;
    }
    bool total = job->query->counting & WGF_COUNT_TOTAL;
    slong end = total ? job->query->patterns->count : job->count + 1;
    arb_zero(mean);
    for (slong pattern = job->count; pattern < end && arb_is_finite(mean); pattern++) {
        wgf_add_expected(mean, job->query, pattern, job->sample,
                         wgf_results_precision(self->scan->results), ctx);
    }
}

static wgf_status run_job(const tester *self, const row_job *job, slong subject, wgf_context *ctx)
{
    const wgf_test *first = &self->scan->results->tests[self->first_tests[subject]];
    if (self->too_large[subject]) {
        job->test->note = wgf_copy_text(first->note);
        find_mean_alone(self, job, ctx);
        return WGF_OK;
    }
    wgf_status status = find_values(self, job, ctx);
    if (status != WGF_PAST_LIMIT) {
        return status;
    }
    if (job->test == first && job->texts.of_kind[true] == NULL) {
        self->too_large[subject] = wgf_context_passed_limit(ctx) == WGF_LIMIT_STATES;
    }
    wgf_locate(ctx, "no tails");
    job->test->note = wgf_copy_text(wgf_context_message(ctx));
    find_mean_alone(self, job, ctx);
    return WGF_OK;
}

static wgf_status run_word(const tester *self, row_job job, slong word, wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_patterns *patterns = wgf_patterns_new(scan->alphabet);
    wgf_query *query = NULL;
    wgf_status status = wgf_patterns_widen(patterns, 0, scan->both_strands, ctx);
    if (status == WGF_OK) {
        status = wgf_scan_add_word(patterns, scan, word, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, self->source, scan->counting, ctx);
    }
    if (status == WGF_OK) {
        job.query = query;
        job.count = 0;
        status = run_job(self, &job, word, ctx);
    }
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    return status;
}

static wgf_status run_test(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const tester *self = data;
    wgf_id test = self->round.items[index];
    wgf_id subject = wgf_interner_key(&self->scan->questions, test)[0];
    wgf_id shape = wgf_interner_key(&self->scan->questions, test)[1];
    row_job job = {self->query, subject, sample_of(self->scan, shape), self->pooled,
                   &self->scan->results->tests[test]};
    wgf_status status = shape != WGF_NONE ? make_sets(&job.texts, job.sample, ctx) : WGF_OK;
    if (status == WGF_OK) {
        status = self->query != NULL ? run_job(self, &job, subject, ctx)
                                     : run_word(self, job, subject, ctx);
    }
    if (shape != WGF_NONE) {
        clear_sets(&job.texts);
    }
    return status;
}

static wgf_status run_tests(tester *self, wgf_context *ctx)
{
    const wgf_interner *questions = &self->scan->questions;
    for (slong test = questions->count - 1; test >= 0; test--) {
        self->first_tests[wgf_interner_key(questions, test)[0]] = test;
    }
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && round < 2; round++) {
        self->round.length = 0;
        for (wgf_id test = 0; test < questions->count; test++) {
            if ((self->first_tests[wgf_interner_key(questions, test)[0]] != test) == round) {
                wgf_ids_push(&self->round, test);
            }
        }
        if (self->round.length > 0) {
            status = wgf_parallel(run_test, self, self->round.length, "testing", ctx);
        }
    }
    return status;
}

static wgf_status prepare(tester *self, const wgf_source *source, wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_status status = wgf_source_probabilities(&self->source, source, ctx);
    if (status == WGF_OK) {
        status = wgf_background_new(&self->background, self->source, ctx);
    }
    if (status == WGF_OK && scan->patterns != NULL) {
        status = wgf_query_new(&self->query, scan->patterns, self->source, scan->counting, ctx);
    }
    if (status == WGF_OK && scan->unit != WGF_SCAN_PER_RECORD) {
        status = make_sets(&self->pooled, sample_of(scan, WGF_NONE), ctx);
    }
    self->first_tests = WGF_NEW(slong, scan->subjects);
    self->too_large = WGF_NEW(bool, scan->subjects);
    return status;
}

static wgf_status check_request(const wgf_scan *scan, const wgf_source *source, slong digits,
                                wgf_context *ctx)
{
    if (scan->results == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the scan has no counts; read once, then test once");
    }
    if (source->alphabet != scan->alphabet) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the scan and the source have different alphabets; make both from one");
    }
    if (digits < 1 || digits > WGF_MOST_SCAN_DIGITS) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a scan cannot have %ld digits; give 1 to %d", digits,
                        WGF_MOST_SCAN_DIGITS);
    }
    return WGF_OK;
}

wgf_status wgf_scan_test(wgf_results **results, wgf_scan *scan, const wgf_source *source,
                         slong digits, wgf_context *ctx)
{
    wgf_status status = check_request(scan, source, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    scan->results->digits = digits;
    tester self = {.scan = scan, .digits = digits};
    status = prepare(&self, source, ctx);
    if (status == WGF_OK) {
        status = run_tests(&self, ctx);
    }
    if (status == WGF_OK && scan->parts == 1) {
        wgf_results_adjust(scan->results);
    }
    if (status == WGF_OK) {
        *results = scan->results;
    } else {
        wgf_results_free(scan->results);
    }
    scan->results = NULL;
    wgf_ids_clear(&self.round);
    wgf_free(self.first_tests);
    wgf_free(self.too_large);
    clear_sets(&self.pooled);
    wgf_query_free(self.query);
    wgf_background_free(self.background);
    wgf_source_free(self.source);
    return status;
}
