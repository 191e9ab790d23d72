#include "gf/stats/scan/conditional/conditional.h"

#include <math.h>
#include <string.h>

#include "gf/stats/scan/conditional/listed.h"
#include "gf/stats/scan/conditional/product.h"
#include "gf/stats/scan/fit_internal.h"
#include "lib/base/parallel.h"
#include "lib/pattern/patterns_internal.h"

enum {
    TESTS_PER_TASK = 256, /* of single words, which take a microsecond each */
    MOST_LISTED = 64      /* words of a row, whose pairs then take a tenth of a millisecond */
};

/* The error of log10 p against shuffles grows with it; see docs/mathematics.md. */
static const double least_error = 0.01;
static const double error_per_decade = 0.03;

/* This much, spread over 256 rows, raises the deviation of z by a fifth. */
static const double notable_bias = 100;

struct wgf_given_counts {
    slong order;
    slong words; /* of order + 1 letters */
    wgf_counter *edges;
    wgf_counter *visits; /* NULL at order 0 */
};

wgf_status wgf_check_conditional_unit(wgf_scan_unit unit, wgf_context *ctx)
{
    if (unit == WGF_SCAN_PER_RECORD) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a conditional test fixes the counts of all records together, not those of "
                        "each" WGF_REMEDY "drop " WGF_OPTION("per-record") ", or scan one record");
    }
    if (unit == WGF_SCAN_PRESENCE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a conditional test counts occurrences, not records" WGF_REMEDY
                        "drop " WGF_OPTION("presence") ", or use enrich, whose shuffles keep each "
                                                       "record's counts");
    }
    return WGF_OK;
}

static wgf_status check_lengths(const wgf_scan *scan, wgf_context *ctx)
{
    slong previous = 0;
    for (slong i = 0; scan->patterns != NULL && i < scan->pattern_count; i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, scan->patterns, i);
        if (wgf_patterns_by_ends(scan->patterns, i)) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a conditional test needs words of one length that count wherever they "
                            "lie, and '%s' has a star or an anchor" WGF_REMEDY
                            "drop " WGF_OPTION("conditional"),
                            wgf_excerpt_of(wgf_patterns_name(scan->patterns, i)).text);
        }
        if (shortest != longest) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a conditional test needs words of one length, and those of '%s' have "
                            "several" WGF_REMEDY "give a pattern for each length",
                            wgf_excerpt_of(wgf_patterns_name(scan->patterns, i)).text);
        }
        if ((scan->counting & WGF_COUNT_TOTAL) && i > 0 && longest != previous) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a conditional test needs words of one length, and the total has "
                            "lengths %ld and %ld" WGF_REMEDY "drop " WGF_OPTION("total"),
                            previous, longest);
        }
        previous = longest;
    }
    return WGF_OK;
}

static wgf_status check_scan(const wgf_scan *scan, slong order, wgf_context *ctx)
{
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative" WGF_REMEDY "give 0 or more",
                        order);
    }
    if (scan->counting & (WGF_COUNT_NON_OVERLAPPING | WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a conditional test counts every occurrence, overlaps included" WGF_REMEDY
                        "drop %s",
                        scan->counting & WGF_COUNT_CLUMPS     ? WGF_OPTION("clumps")
                        : scan->counting & WGF_COUNT_COVERAGE ? WGF_OPTION("coverage")
                                                              : WGF_OPTION("non-overlapping"));
    }
    wgf_status status = wgf_check_conditional_unit(scan->unit, ctx);
    return status == WGF_OK ? check_lengths(scan, ctx) : status;
}

wgf_status wgf_given_counts_new(wgf_given_counts **given, const wgf_scan *scan, slong order,
                                wgf_context *ctx)
{
    slong words = 0;
    wgf_status status = check_scan(scan, order, ctx);
    if (status == WGF_OK) {
        status = wgf_count_all_words(&words, scan->alphabet, FLINT_MIN(order, INT32_MAX) + 1,
                                     "the Markov model", "use a lower order", ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    wgf_counting counting = scan->counting & WGF_COUNT_CIRCULAR;
    *given = WGF_NEW(wgf_given_counts, 1);
    **given = (wgf_given_counts){
        order, words, wgf_counter_of_words(scan->alphabet, order + 1, false, counting),
        order > 0 ? wgf_counter_of_words(scan->alphabet, order, false, counting) : NULL};
    return WGF_OK;
}

void wgf_given_counts_free(wgf_given_counts *given)
{
    if (given != NULL) {
        wgf_counter_free(given->edges);
        wgf_counter_free(given->visits);
        wgf_free(given);
    }
}

slong wgf_given_counts_order(const wgf_given_counts *given)
{
    return given->order;
}

wgf_status wgf_given_counts_feed(wgf_given_counts *given, const wgf_letter_run *run,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_count_run(given->edges, run, ctx);
    return status == WGF_OK && given->visits != NULL ? wgf_count_run(given->visits, run, ctx)
                                                     : status;
}

/* What each thread has of its own. */
typedef struct {
    wgf_word_graph graph;
    wgf_word_set words;
    slong capacity; /* of their letters */
} workspace;

typedef struct {
    const wgf_scan *scan;
    wgf_scan_results *results;
    workspace *spaces;
    slong tests_per_task;
} conditional_testing;

static void make_graph(wgf_word_graph *graph, const wgf_scan *scan)
{
    const wgf_given_counts *given = scan->given;
    slong vertices = given->words / scan->alphabet->size;
    *graph = (wgf_word_graph){
        scan->alphabet->size,          given->order, vertices,      WGF_NEW(double, vertices),
        WGF_NEW(double, given->words), scan->linear, scan->circular};
    for (slong word = 0; word < given->words; word++) {
        graph->edges[word] = (double)wgf_counter_count(given->edges, word);
    }
    for (slong word = 0; given->visits != NULL && word < vertices; word++) {
        graph->visits[word] = (double)wgf_counter_count(given->visits, word);
    }
    if (given->visits == NULL) {
        graph->visits[0] = wgf_word_places(graph, 0);
    }
}

static wgf_letter *new_word(workspace *space)
{
    wgf_word_set *words = &space->words;
    WGF_RESERVE(wgf_letter, words->letters, space->capacity, (words->count + 1) * words->length);
    return words->letters + words->count++ * words->length;
}

static void add_word(void *space, const wgf_letter *word, slong length)
{
    memcpy(new_word(space), word, (size_t)length * sizeof *word);
}

/* A palindrome is listed once. */
static void list_numbered_word(workspace *space, const wgf_scan *scan, slong number)
{
    slong length = scan->word_length;
    wgf_letter *word = new_word(space);
    for (slong i = length - 1; i >= 0; i--, number /= scan->alphabet->size) {
        word[i] = (wgf_letter)(number % scan->alphabet->size);
    }
    if (scan->both_strands) {
        wgf_letter *other = new_word(space);
        word = other - length;
        for (slong i = 0; i < length; i++) {
            other[i] = wgf_alphabet_complement(scan->alphabet, word[length - 1 - i]);
        }
        space->words.count -= memcmp(word, other, (size_t)length * sizeof *word) == 0;
    }
}

/* Listing the words is the more exact where the given counts are small. */
static wgf_status find_moments(wgf_count_moments *moments, workspace *space, const wgf_scan *scan,
                               slong subject, wgf_context *ctx)
{
    space->words.count = 0;
    if (scan->patterns == NULL) {
        list_numbered_word(space, scan, subject);
        return wgf_moments_of_words(moments, &space->graph, &space->words, ctx);
    }
    slong count = scan->counting & WGF_COUNT_TOTAL ? scan->pattern_count : 1;
    const wgf_dfa **dfas = WGF_NEW(const wgf_dfa *, count);
    double words = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        status = wgf_patterns_dfa(dfas + i, scan->patterns, subject + i, ctx);
        words += status == WGF_OK ? wgf_dfa_size(dfas[i]).words : 0;
    }
    for (slong i = 0; status == WGF_OK && words <= MOST_LISTED && i < count; i++) {
        status = wgf_dfa_visit(dfas[i], add_word, space, ctx);
    }
    if (status == WGF_OK) {
        status = words <= MOST_LISTED
                     ? wgf_moments_of_words(moments, &space->graph, &space->words, ctx)
                     : wgf_moments_of_automata(moments, &space->graph, dfas, count, ctx);
    }
    wgf_free((void *)dfas);
    return status;
}

static void set_exponential(arb_t value, double logarithm)
{
    double binary = logarithm / log(2);
    arb_set_d(value, exp2(binary - floor(binary)));
    arb_mul_2exp_si(value, value, (slong)floor(binary));
}

static wgf_status estimate_tails(wgf_test *test, const wgf_count_moments *moments,
                                 const workspace *space, wgf_context *ctx)
{
    wgf_count_tails tails = {0, 0};
    bool has_law = moments->variance > 0 && (double)test->observed <= moments->most;
    wgf_status status = has_law ? wgf_matched_tails(&tails, moments, test->observed, ctx) : WGF_OK;
    bool is_fixed = moments->variance == 0 && fabs(moments->mean - (double)test->observed) < 0.5;
    if (status != WGF_OK) {
        return status;
    }
    if (!is_fixed && !(has_law && isfinite(tails.at_least + tails.at_most))) {
        test->note = wgf_copy_text("no tails: the conditional approximation gives this count no "
                                   "chance; the words are too long for these sequences");
        return WGF_OK;
    }
    wgf_estimate *estimate = wgf_test_add_estimate(test);
    arb_set_d(estimate->values + WGF_SCAN_VALUE_EXPECTED,
              is_fixed ? (double)test->observed : moments->mean);
    arb_set_d(estimate->values + WGF_SCAN_VALUE_SD, sqrt(moments->variance));
    set_exponential(estimate->values + WGF_SCAN_VALUE_AT_LEAST, tails.at_least);
    set_exponential(estimate->values + WGF_SCAN_VALUE_AT_MOST, tails.at_most);
    double decades = -fmin(tails.at_least, tails.at_most) / log(10);
    /* The share of the letters that are too near the end of a text to start a word. */
    double near_ends =
        1 - wgf_word_places(&space->graph, space->words.length) / wgf_word_places(&space->graph, 1);
    estimate->log10_error =
        is_fixed ? 0 : fmax(least_error, error_per_decade * decades) * (1 + 2 * near_ends);
    return WGF_OK;
}

static wgf_status run_test(wgf_test *test, workspace *space, const wgf_scan *scan, slong subject,
                           wgf_context *ctx)
{
    slong shortest = 0;
    space->words.length = scan->word_length;
    if (scan->patterns != NULL) {
        wgf_pattern_lengths(&shortest, &space->words.length, scan->patterns, subject);
    }
    wgf_count_moments moments = {.mean = (double)test->observed};
    wgf_status status = WGF_OK;
    if (space->words.length > scan->given->order + 1) { /* a shorter word's count is given */
        status = find_moments(&moments, space, scan, subject, ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(ctx, "no tails");
        wgf_wording note = wgf_wording_of(wgf_context_error(ctx)->marked, NULL, NULL);
        test->note = wgf_copy_text(note.whole);
        wgf_wording_clear(&note);
        return WGF_OK;
    }
    return status == WGF_OK ? estimate_tails(test, &moments, space, ctx) : status;
}

static wgf_status run_task(void *data, slong index, slong worker, wgf_context *ctx)
{
    const conditional_testing *self = data;
    workspace *space = &self->spaces[worker];
    if (space->graph.edges == NULL) {
        make_graph(&space->graph, self->scan);
    }
    slong end = FLINT_MIN((index + 1) * self->tests_per_task, self->results->test_count);
    wgf_status status = WGF_OK;
    for (slong test = index * self->tests_per_task; status == WGF_OK && test < end; test++) {
        slong subject = wgf_interner_key(&self->scan->questions, test)[WGF_QUESTION_SUBJECT];
        status = run_test(&self->results->tests[test], space, self->scan, subject, ctx);
    }
    return status;
}

static void note_starts(const wgf_word_graph *graph, const wgf_scan *scan, wgf_context *ctx)
{
    slong length = scan->word_length;
    for (slong i = 0; scan->patterns != NULL && i < scan->pattern_count; i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, scan->patterns, i);
        length = FLINT_MAX(length, longest);
    }
    if (length > graph->order + 1 && wgf_bias_of_starts(graph, length) > notable_bias) {
        wgf_note(ctx, "the records are short and many start alike, which the conditional test does "
                      "not allow for, so its p-values may be far too small" WGF_REMEDY
                      "trim their common start, or use the command enrich");
    }
}

wgf_status wgf_test_conditionally(wgf_scan_results *results, const wgf_scan *scan, wgf_context *ctx)
{
    slong workers = wgf_worker_count(ctx);
    conditional_testing self = {scan, results, WGF_NEW(workspace, workers),
                                scan->patterns == NULL ? TESTS_PER_TASK : 1};
    slong tasks = (results->test_count + self.tests_per_task - 1) / self.tests_per_task;
    double bytes =
        4 * sizeof(double) * (double)scan->given->words * (double)FLINT_MIN(workers, tasks);
    results->names_methods = true;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the conditional test",
                                  "use a lower order, or fewer threads");
    status = status == WGF_OK ? wgf_parallel(run_task, &self, tasks, "testing", ctx) : status;
    for (slong i = 0; status == WGF_OK && i < workers; i++) {
        if (self.spaces[i].graph.edges != NULL) {
            note_starts(&self.spaces[i].graph, scan, ctx);
            break;
        }
    }
    for (slong i = 0; i < workers; i++) {
        wgf_free(self.spaces[i].graph.visits);
        wgf_free(self.spaces[i].graph.edges);
        wgf_free(self.spaces[i].words.letters);
    }
    wgf_free(self.spaces);
    return status;
}
