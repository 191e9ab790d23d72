/* Testing the rows of a scan, in parallel. */
#include "gf/stats/scan/conditional/conditional.h"
#include "gf/stats/scan/method.h"
#include "gf/stats/scan/scan_internal.h"
#include "lib/base/parallel.h"
#include "lib/graph/graph.h"
#include "lib/model/query_internal.h"

enum {
    TASKS_A_WORKER = 8 /* with fewer subjects than that, the workers share each one's tests */
};

/* A task runs tests of one subject, which share its automaton and its samples. */
typedef struct {
    const wgf_scan *scan;
    wgf_scan_results *results;
    wgf_background *background;
    wgf_phase_backgrounds phases; /* these two only if the scan's texts are coded */
    wgf_phased_texts texts[2];    /* for a subject without anchors, and with them */
    wgf_query *query;             /* NULL where a table counted all words */
    wgf_id *first_tests;          /* of each subject, or WGF_NONE */
    wgf_id *next_tests;           /* of the same subject */
    slong slices;                 /* the tasks of a subject, which take its tests in turn */
} scan_testing;

static wgf_id part_of(const scan_testing *self, wgf_id test, wgf_question_part part)
{
    return wgf_interner_key(&self->scan->questions, test)[part];
}

/* Replaces the question's lengths, which are coded with their phases and cuts. */
static void ask_by_phase(wgf_row_question *question, const wgf_phased_texts *texts,
                         const scan_testing *self)
{
    bool is_plain = texts->count == 1 && texts->parts[0].cuts == 0 &&
                    texts->parts[0].background == self->phases.each[0];
    question->linear = texts->all;
    question->phased = is_plain ? NULL : texts;
}

static bool is_coded(const wgf_scan *scan)
{
    return scan->period > 1 || wgf_scan_coding(scan).kinds > 1;
}

static bool has_anchors(const wgf_scan *scan, slong subject)
{
    if (wgf_scan_coding(scan).kinds == 1) {
        return false;
    }
    const wgf_regex *regex = wgf_patterns_regex(scan->patterns, subject);
    return (scan->counting & WGF_COUNT_TOTAL) || (regex != NULL && wgf_regex_is_anchored(regex));
}

static wgf_status run_test(const scan_testing *self, wgf_id test, wgf_row_tester *tester,
                           wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_id record = part_of(self, test, WGF_QUESTION_LENGTHS);
    const wgf_lengths *sets[] = {scan->linear, scan->circular};
    wgf_lengths *own = NULL;
    if (record != WGF_NONE) {
        sets[record % 2] = own = wgf_lengths_select(sets[record % 2], record / 2);
        sets[1 - record % 2] = NULL;
    }
    wgf_row_question question = {
        .presence = scan->unit == WGF_SCAN_PRESENCE,
        .linear = sets[0] != NULL && sets[0]->text_count > 0 ? sets[0] : NULL,
        .circular = sets[1] != NULL && sets[1]->text_count > 0 ? sets[1] : NULL};
    wgf_phased_texts texts = {0};
    wgf_status status = WGF_OK;
    if (is_coded(scan) && question.linear != NULL) {
        bool anchors = has_anchors(scan, part_of(self, test, WGF_QUESTION_SUBJECT));
        if (own != NULL) {
            status = wgf_phased_texts_init(&texts, own, wgf_scan_coding(scan), anchors,
                                           &self->phases, ctx);
        }
        ask_by_phase(&question, own != NULL ? &texts : &self->texts[anchors], self);
    }
    if (status == WGF_OK) {
        status = wgf_row_test(&self->results->tests[test], tester, &question, ctx);
    }
    wgf_phased_texts_clear(&texts);
    wgf_lengths_free(own);
    return status;
}

static wgf_id skip_tests(const scan_testing *self, wgf_id test, slong count)
{
    for (; test != WGF_NONE && count > 0; count--) {
        test = self->next_tests[test];
    }
    return test;
}

static wgf_status run_slice(const scan_testing *self, wgf_id test, const wgf_query *query,
                            slong count, wgf_context *ctx)
{
    wgf_row_tester *tester = wgf_row_tester_new(query, count, self->background,
                                                self->results->digits, self->scan->tails);
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && test != WGF_NONE; test = skip_tests(self, test, self->slices)) {
        status = run_test(self, test, tester, ctx);
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    wgf_row_tester_free(tester);
    return status;
}

/* A word becomes a pattern only while it is tested, since there may be millions. */
static wgf_status run_slice_of_word(const scan_testing *self, wgf_id test, slong word,
                                    wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_patterns *patterns = wgf_patterns_new(scan->alphabet);
    wgf_query *query = NULL;
    wgf_status status = wgf_patterns_set_widening(patterns, 0, scan->both_strands, ctx);
    if (status == WGF_OK) {
        status = wgf_scan_add_word(patterns, word, scan->word_length, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, self->background->source, scan->counting, ctx);
    }
    if (status == WGF_OK) {
        status = run_slice(self, test, query, 0, ctx);
    }
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    return status;
}

static wgf_status run_task(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const scan_testing *self = data;
    slong subject = index / self->slices;
    wgf_id test = skip_tests(self, self->first_tests[subject], index % self->slices);
    if (test == WGF_NONE) {
        return WGF_OK;
    }
    return self->query != NULL ? run_slice(self, test, self->query, subject, ctx)
                               : run_slice_of_word(self, test, subject, ctx);
}

static wgf_status run_tests(scan_testing *self, wgf_context *ctx)
{
    slong subjects = self->scan->subjects;
    wgf_id count = (wgf_id)self->scan->questions.count;
    self->first_tests = WGF_NEW(wgf_id, subjects);
    self->next_tests = WGF_NEW(wgf_id, count);
    for (slong subject = 0; subject < subjects; subject++) {
        self->first_tests[subject] = WGF_NONE;
    }
    slong tested = 0;
    for (wgf_id test = count - 1; test >= 0; test--) {
        wgf_id *first = &self->first_tests[part_of(self, test, WGF_QUESTION_SUBJECT)];
        tested += *first == WGF_NONE;
        self->next_tests[test] = *first;
        *first = test;
    }
    slong workers = wgf_worker_count(ctx);
    self->slices = count > tested && tested < TASKS_A_WORKER * workers ? workers : 1;
    return wgf_parallel(run_task, self, subjects * self->slices, "testing", ctx);
}

static wgf_status prepare_phases(scan_testing *self, wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    slong period = self->background->source->period;
    if (scan->period % period != 0 && scan->has_offsets) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the records are cut, and the scan did not keep the phases of a source of "
                        "period %ld" WGF_REMEDY "call wgf_scan_set_period before reading",
                        period);
    }
    if (!is_coded(scan)) {
        return WGF_OK;
    }
    wgf_status status = wgf_phase_backgrounds_init(&self->phases, self->background, scan->linear,
                                                   scan->period, ctx);
    wgf_text_coding coding = wgf_scan_coding(scan);
    for (int anchors = 0;
         status == WGF_OK && scan->unit != WGF_SCAN_PER_RECORD && anchors <= (coding.kinds > 1);
         anchors++) {
        status = wgf_phased_texts_init(&self->texts[anchors], scan->linear, coding, anchors,
                                       &self->phases, ctx);
    }
    return status;
}

static wgf_status prepare(scan_testing *self, const wgf_source *source, wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_status status =
        scan->given == NULL ? wgf_background_new(&self->background, source, ctx) : WGF_OK;
    if (self->background != NULL && status == WGF_OK && scan->patterns != NULL) {
        source = self->background->source;
        status = wgf_query_new(&self->query, scan->patterns, source, scan->counting, ctx);
    }
    status = self->background != NULL && status == WGF_OK ? prepare_phases(self, ctx) : status;
    wgf_scan_rows_copy(&self->results->rows, &scan->rows);
    for (wgf_id test = 0; status == WGF_OK && test < scan->questions.count; test++) {
        const wgf_id *question = wgf_interner_key(&scan->questions, test);
        wgf_scan_results_add_test(self->results, wgf_wide_number(question + WGF_QUESTION_OBSERVED));
        status = wgf_poll_at(ctx, test);
    }
    return status;
}

wgf_status wgf_scan_test(wgf_scan_results **results, const wgf_scan *scan, const wgf_source *source,
                         slong digits, wgf_context *ctx)
{
    if (scan->given == NULL && !wgf_alphabet_equal(source->alphabet, scan->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the scan and the source have different alphabets" WGF_REMEDY
                        "make both from one");
    }
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_READ, ctx);
    status = status == WGF_OK ? wgf_scan_check_digits(digits, ctx) : status;
    if (status != WGF_OK) {
        return status;
    }
    scan_testing self = {.scan = scan, .results = wgf_scan_results_new(digits)};
    status = prepare(&self, source, ctx);
    if (status == WGF_OK) {
        status = scan->given != NULL ? wgf_test_conditionally(self.results, scan, ctx)
                                     : run_tests(&self, ctx);
    }
    if (status == WGF_OK && scan->parts == 1) {
        status = wgf_scan_results_adjust(self.results, ctx);
    }
    if (status == WGF_OK) {
        *results = self.results;
    } else {
        wgf_scan_results_free(self.results);
    }
    wgf_free(self.first_tests);
    wgf_free(self.next_tests);
    wgf_query_free(self.query);
    wgf_phased_texts_clear(&self.texts[0]);
    wgf_phased_texts_clear(&self.texts[1]);
    wgf_phase_backgrounds_clear(&self.phases);
    wgf_background_free(self.background);
    return status;
}
