/* Testing the rows of a scan, in parallel. */
#include "gf/stats/scan/conditional/conditional.h"
#include "gf/stats/scan/row.h"
#include "gf/stats/scan/scan_internal.h"
#include "lib/base/parallel.h"
#include "lib/graph/graph.h"
#include "lib/model/query_internal.h"

typedef struct {
    const wgf_scan *scan;
    wgf_scan_results *results;
    wgf_background *background;
    wgf_phase_backgrounds phases; /* these two only if the scan has a period */
    wgf_phased_texts texts;
    wgf_query *query; /* NULL where a table counted all words */
    /* A subject's first test runs before its others. If it finds the automaton too large, they
     * copy its note instead of building the automaton again. */
    wgf_id *first_tests;
    bool *too_large;
    wgf_ids round; /* the tests that are running */
} scan_testing;

static wgf_id part_of(const scan_testing *self, wgf_id test, wgf_question_part part)
{
    return wgf_interner_key(&self->scan->questions, test)[part];
}

static wgf_status answer(const scan_testing *self, wgf_id test, const wgf_row_question *question,
                         wgf_context *ctx)
{
    wgf_test *tests = self->results->tests;
    wgf_id subject = part_of(self, test, WGF_QUESTION_SUBJECT);
    wgf_id first = self->first_tests[subject];
    wgf_status status = wgf_row_test_cheaply(&tests[test], question, ctx);
    if (status != WGF_OK || wgf_test_has_tails(&tests[test])) {
        return status;
    }
    if (self->too_large[subject]) {
        return wgf_row_give_up(&tests[test], question, tests[first].note, ctx);
    }
    status = wgf_row_test(&tests[test], question, ctx);
    if (status == WGF_PAST_LIMIT && test == first && question->circular == NULL) {
        self->too_large[subject] = wgf_context_passed_limit(ctx) == WGF_LIMIT_STATES;
    }
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

/* A word becomes a pattern only while it is tested, since there may be millions. */
static wgf_status answer_for_word(const scan_testing *self, wgf_id test, wgf_row_question question,
                                  wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_patterns *patterns = wgf_patterns_new(scan->alphabet);
    wgf_query *query = NULL;
    wgf_status status = wgf_patterns_set_widening(patterns, 0, scan->both_strands, ctx);
    if (status == WGF_OK) {
        status = wgf_scan_add_word(patterns, question.count, scan->word_length, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, self->background->source, scan->counting, ctx);
    }
    if (status == WGF_OK) {
        question.query = query;
        question.count = 0;
        status = answer(self, test, &question, ctx);
    }
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    return status;
}

/* Replaces the question's lengths, which are coded with their phases. */
static void ask_by_phase(wgf_row_question *question, const wgf_phased_texts *texts,
                         const scan_testing *self)
{
    bool is_plain = texts->count == 1 && texts->parts[0].background == self->phases.each[0];
    question->linear = texts->all;
    question->phased = is_plain ? NULL : texts;
}

static wgf_status run_test(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const scan_testing *self = data;
    const wgf_scan *scan = self->scan;
    wgf_id test = self->round.items[index];
    wgf_id record = part_of(self, test, WGF_QUESTION_LENGTHS);
    const wgf_lengths *sets[] = {scan->linear, scan->circular};
    wgf_lengths *own = NULL;
    if (record != WGF_NONE) {
        sets[record % 2] = own = wgf_lengths_select(sets[record % 2], record / 2);
        sets[1 - record % 2] = NULL;
    }
    wgf_row_question question = {
        .query = self->query,
        .count = part_of(self, test, WGF_QUESTION_SUBJECT),
        .presence = scan->unit == WGF_SCAN_PRESENCE,
        .background = self->background,
        .linear = sets[0] != NULL && sets[0]->text_count > 0 ? sets[0] : NULL,
        .circular = sets[1] != NULL && sets[1]->text_count > 0 ? sets[1] : NULL,
        .digits = self->results->digits,
        .tails = scan->tails};
    wgf_phased_texts texts = {0};
    wgf_status status = WGF_OK;
    if (scan->period > 1 && question.linear != NULL) {
        status = own != NULL ? wgf_phased_texts_init(&texts, own, scan->period, &self->phases, ctx)
                             : WGF_OK;
        ask_by_phase(&question, own != NULL ? &texts : &self->texts, self);
    }
    if (status == WGF_OK) {
        status = self->query != NULL ? answer(self, test, &question, ctx)
                                     : answer_for_word(self, test, question, ctx);
    }
    wgf_phased_texts_clear(&texts);
    wgf_lengths_free(own);
    return status;
}

/* Runs the first test of each subject, and then the others. */
static wgf_status run_tests(scan_testing *self, wgf_context *ctx)
{
    wgf_id count = (wgf_id)self->scan->questions.count;
    for (wgf_id test = count - 1; test >= 0; test--) {
        self->first_tests[part_of(self, test, WGF_QUESTION_SUBJECT)] = test;
    }
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && round < 2; round++) {
        self->round.length = 0;
        for (wgf_id test = 0; test < count; test++) {
            bool is_first = self->first_tests[part_of(self, test, WGF_QUESTION_SUBJECT)] == test;
            if (is_first == (round == 0)) {
                wgf_ids_push(&self->round, test);
            }
        }
        status = wgf_parallel(run_test, self, self->round.length, "testing", ctx);
    }
    return status;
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
    if (scan->period == 1) {
        return WGF_OK;
    }
    wgf_status status = wgf_phase_backgrounds_init(&self->phases, self->background, scan->linear,
                                                   scan->period, ctx);
    return status == WGF_OK && scan->unit != WGF_SCAN_PER_RECORD
               ? wgf_phased_texts_init(&self->texts, scan->linear, scan->period, &self->phases, ctx)
               : status;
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
    self->first_tests = WGF_NEW(wgf_id, scan->subjects);
    self->too_large = WGF_NEW(bool, scan->subjects);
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
    wgf_ids_clear(&self.round);
    wgf_free(self.first_tests);
    wgf_free(self.too_large);
    wgf_query_free(self.query);
    wgf_phased_texts_clear(&self.texts);
    wgf_phase_backgrounds_clear(&self.phases);
    wgf_background_free(self.background);
    return status;
}
