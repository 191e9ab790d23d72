#include "gf/stats/scan/method.h"

#include <math.h>

#include "gf/stats/estimate/estimate.h"
#include "gf/stats/scan/expected.h"
#include "lib/model/query_internal.h"

/* How much a proof may cost. */
typedef enum {
    CHEAP_TAILS, /* these two are worth some milliseconds, as an estimate is */
    CHEAP_MEAN,
    AFFORDABLE, /* about a second, which is worth spending to mend a poor estimate */
    FULL,
    EFFORTS
} effort;

static const wgf_limit limits_used[] = {WGF_LIMIT_STATES, WGF_LIMIT_MEMORY, WGF_LIMIT_WORK};
static const slong limits_of[FULL][WGF_LENGTH(limits_used)] = {
    [CHEAP_TAILS] = {2000, 8 << 20, 200000000},
    [CHEAP_MEAN] = {50000, 8 << 20, 1000000000},
    [AFFORDABLE] = {100000, 128 << 20, WORD(10000000000)},
};

enum {
    USEFUL_BITS = 12, /* of a mean, for an estimate to rest on it */
    SHOWN_BITS = 21   /* and for it to be shown beside one */
};

/* What has been proved with one effort. */
typedef struct {
    wgf_patterns patterns; /* the count's own; `{0}` until they are needed */
    wgf_query query;
    char *too_large[2]; /* the note, once a linear or a circular automaton has too many states */
    bool has_tried_words;
    wgf_start_chances words;
} proofs;

struct wgf_row_tester {
    const wgf_query *query;
    slong count;
    const wgf_background *background;
    slong digits;
    wgf_tails_method method;
    proofs by_effort[EFFORTS];
    wgf_estimator *estimator; /* NULL until it is needed */
};

wgf_row_tester *wgf_row_tester_new(const wgf_query *query, slong count,
                                   const wgf_background *background, slong digits,
                                   wgf_tails_method method)
{
    wgf_row_tester *tester = WGF_NEW(wgf_row_tester, 1);
    *tester = (wgf_row_tester){query, count, background, digits, .method = method};
    return tester;
}

void wgf_row_tester_free(wgf_row_tester *tester)
{
    for (int i = 0; i < EFFORTS; i++) {
        wgf_patterns_part_clear(&tester->by_effort[i].patterns);
        wgf_free(tester->by_effort[i].too_large[0]);
        wgf_free(tester->by_effort[i].too_large[1]);
        wgf_start_chances_clear(&tester->by_effort[i].words);
    }
    wgf_estimator_free(tester->estimator);
    wgf_free(tester);
}

static wgf_context *context_for(effort level, const wgf_context *ctx)
{
    wgf_context *attempt = wgf_context_child(ctx);
    for (slong i = 0; level != FULL && i < WGF_LENGTH(limits_used); i++) {
        slong most = FLINT_MIN(wgf_context_limit(ctx, limits_used[i]), limits_of[level][i]);
        wgf_context_set_limit(attempt, limits_used[i], most);
    }
    return attempt;
}

/* The query of the count alone, whose DFAs are built under the effort's limits. */
static const wgf_query *query_for(wgf_row_tester *self, effort level, const wgf_context *ctx)
{
    proofs *own = &self->by_effort[level];
    if (own->patterns.items == NULL) {
        const wgf_patterns *all = self->query->patterns;
        wgf_context *lower = level != FULL ? context_for(level, ctx) : NULL;
        wgf_patterns_part_init(&own->patterns, all, self->count,
                               self->query->counting & WGF_COUNT_TOTAL ? all->count : 1, lower);
        wgf_context_free(lower);
        own->query = *self->query;
        own->query.patterns = &own->patterns;
        own->query.counts += self->count;
        own->query.count_number = 1;
    }
    return &own->query;
}

/* Frees the context of an attempt, and returns its status, but WGF_OK for a limit. */
static wgf_status end_attempt(wgf_context *attempt, wgf_status status, wgf_context *ctx)
{
    if (status != WGF_OK && status != WGF_PAST_LIMIT) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

static void set_note(wgf_test *test, char *note)
{
    wgf_free(test->note);
    test->note = note;
}

/* Gives the test certified tails, or else a note. */
static wgf_status certify(wgf_test *test, wgf_row_tester *self, const wgf_row_question *asked,
                          effort level, wgf_context *ctx)
{
    char **too_large = &self->by_effort[level].too_large[asked->circular != NULL];
    bool is_mixed = asked->linear != NULL && asked->circular != NULL;
    if (*too_large != NULL && (asked->linear != NULL || asked->circular != NULL)) {
        set_note(test, wgf_copy_text(*too_large));
        return WGF_OK;
    }
    const wgf_query *query = query_for(self, level, ctx);
    wgf_context *attempt = context_for(level, ctx);
    wgf_status status =
        wgf_row_certify(test, asked, query, self->background, self->digits, attempt);
    set_note(test,
             status == WGF_OK && is_mixed
                 ? wgf_copy_text("no tails: some records are circular and others are cut open "
                                 "by foreign symbols; test them --per-record")
                 : NULL);
    if (status == WGF_PAST_LIMIT) {
        arb_indeterminate(test->values + WGF_SCAN_VALUE_AT_LEAST);
        arb_indeterminate(test->values + WGF_SCAN_VALUE_AT_MOST);
        test->note = wgf_row_limit_note(asked, query, attempt);
        if (wgf_context_passed_limit(attempt) == WGF_LIMIT_STATES && *too_large == NULL) {
            *too_large = wgf_copy_text(test->note);
        }
    }
    return end_attempt(attempt, status, ctx);
}

/* Adds the expected words in texts that start in several phases, each with a source of its own. */
static wgf_status add_phases(arb_t mean, const wgf_patterns *patterns,
                             const wgf_phased_texts *texts, slong prec, wgf_context *ctx)
{
    arb_t part;
    arb_init(part);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < texts->count; i++) {
        wgf_start_chances words;
        status =
            wgf_start_chances_init(&words, patterns, texts->parts[i].background->source, prec, ctx);
        if (status == WGF_OK) {
            status = wgf_expected_words(part, &words, texts->parts[i].lengths, NULL, ctx);
            arb_add(mean, mean, part, prec);
        }
        wgf_start_chances_clear(&words);
    }
    arb_clear(part);
    return status;
}

/* Sets the expected words in the texts, which are indeterminate unless the effort suffices. */
static wgf_status expect_words(arb_t mean, wgf_row_tester *self, const wgf_row_question *asked,
                               effort level, wgf_context *ctx)
{
    proofs *own = &self->by_effort[level];
    const wgf_query *query = query_for(self, level, ctx);
    wgf_context *attempt = context_for(level, ctx);
    wgf_status status = WGF_OK;
    if (!own->has_tried_words && wgf_traits_of(query).finite) {
        status = wgf_start_chances_init(&own->words, query->patterns, self->background->source,
                                        wgf_scan_precision(self->digits), attempt);
        own->has_tried_words = status != WGF_CANCELLED;
    }
    if (own->words.source != NULL) {
        status = wgf_expected_words(mean, &own->words, asked->phased == NULL ? asked->linear : NULL,
                                    asked->circular, attempt);
    }
    if (own->words.source != NULL && status == WGF_OK && asked->phased != NULL) {
        status = add_phases(mean, query->patterns, asked->phased, own->words.prec, attempt);
    }
    if (own->words.source == NULL || status != WGF_OK) {
        arb_indeterminate(mean);
    }
    return end_attempt(attempt, status, ctx);
}

/* Whether a row's `expected` is that of the words. */
static bool counts_words(const wgf_row_question *asked, const wgf_query *query)
{
    return !asked->presence && wgf_counts_every_word(query);
}

static void set_exponential(arb_t number, double logarithm)
{
    arb_set_d(number, logarithm);
    arb_exp(number, number, 2 * (slong)FLINT_BITS);
    mag_zero(arb_radref(number));
}

static void store_estimate(wgf_test *test, const wgf_tail_estimate *found)
{
    wgf_estimate *estimate = wgf_test_add_estimate(test);
    arb_set_d(estimate->values + WGF_SCAN_VALUE_EXPECTED, found->mean);
    arb_set_d(estimate->values + WGF_SCAN_VALUE_SD, found->sd);
    set_exponential(estimate->values + WGF_SCAN_VALUE_AT_LEAST, found->log_at_least);
    set_exponential(estimate->values + WGF_SCAN_VALUE_AT_MOST, found->log_at_most);
    estimate->log10_error = found->log10_error;
    arb_indeterminate(test->values + WGF_SCAN_VALUE_SD); /* an estimated row has its own */
    set_note(test, NULL);
}

/* An estimate that rests on the proved mean, if this effort gives one. */
static wgf_status estimate_with(wgf_tail_estimate *found, wgf_test *test, wgf_row_tester *self,
                                const wgf_row_question *asked, effort level, wgf_context *ctx)
{
    wgf_estimate_question question = {asked->linear, asked->circular, asked->presence,
                                      .observed = test->observed};
    arb_t mean;
    arb_init(mean);
    wgf_status status = expect_words(mean, self, asked, level, ctx);
    slong bits = arb_is_finite(mean) ? arb_rel_accuracy_bits(mean) : 0;
    if (bits >= USEFUL_BITS && arb_is_positive(mean)) {
        question.words = arf_get_d(arb_midref(mean), ARF_RND_NEAR);
        question.words_error = ldexp(1, -(int)FLINT_MIN(bits, FLINT_BITS));
    }
    if (bits >= SHOWN_BITS && counts_words(asked, query_for(self, level, ctx))) {
        arb_swap(test->values + WGF_SCAN_VALUE_EXPECTED, mean);
    }
    arb_clear(mean);
    if (status != WGF_OK) {
        return status;
    }
    wgf_context *attempt = wgf_context_child(ctx);
    if (self->estimator == NULL) {
        status = wgf_estimator_new(&self->estimator, query_for(self, level, ctx), 0,
                                   self->background, attempt);
    }
    if (status == WGF_OK) {
        status = wgf_estimate_tails(found, self->estimator, &question, attempt);
    }
    if (status == WGF_PAST_LIMIT) {
        *found = (wgf_tail_estimate){.obstacle = "it too passes a limit"};
    }
    return end_attempt(attempt, status, ctx);
}

static wgf_status estimate(wgf_tail_estimate *found, wgf_test *test, wgf_row_tester *self,
                           const wgf_row_question *asked, wgf_context *ctx)
{
    *found =
        (wgf_tail_estimate){.obstacle = wgf_estimate_obstacle(query_for(self, CHEAP_MEAN, ctx))};
    if (found->obstacle != NULL) {
        return WGF_OK;
    }
    wgf_status status = estimate_with(found, test, self, asked, CHEAP_MEAN, ctx);
    return status == WGF_OK && found->obstacle == NULL && found->needs_mean
               ? estimate_with(found, test, self, asked, AFFORDABLE, ctx)
               : status;
}

/* Leaves in `found` an estimate that was not trusted, or why there is none. */
static wgf_status test_cheaply(wgf_tail_estimate *found, wgf_test *test, wgf_row_tester *self,
                               const wgf_row_question *asked, wgf_context *ctx)
{
    bool is_auto = self->method == WGF_TAILS_AUTO;
    wgf_status status = is_auto ? certify(test, self, asked, CHEAP_TAILS, ctx) : WGF_OK;
    if (status != WGF_OK || wgf_test_has_tails(test)) {
        return status;
    }
    status = estimate(found, test, self, asked, ctx);
    if (status != WGF_OK || found->obstacle != NULL || found->is_crowded) {
        return status;
    }
    status = is_auto && found->is_poor ? certify(test, self, asked, AFFORDABLE, ctx) : WGF_OK;
    if (status == WGF_OK && !wgf_test_has_tails(test)) {
        store_estimate(test, found);
    }
    return status;
}

static bool may_estimate(const wgf_row_tester *self, const wgf_row_question *asked)
{
    return self->method != WGF_TAILS_CERTIFIED &&
           (asked->linear != NULL || asked->circular != NULL);
}

wgf_status wgf_row_test_cheaply(wgf_test *test, wgf_row_tester *tester,
                                const wgf_row_question *question, wgf_context *ctx)
{
    wgf_tail_estimate found = {0};
    return may_estimate(tester, question) ? test_cheaply(&found, test, tester, question, ctx)
                                          : WGF_OK;
}

wgf_status wgf_row_test(wgf_test *test, wgf_row_tester *tester, const wgf_row_question *question,
                        wgf_context *ctx)
{
    wgf_tail_estimate found = {0};
    bool estimates = may_estimate(tester, question);
    wgf_status status = estimates ? test_cheaply(&found, test, tester, question, ctx) : WGF_OK;
    if (status == WGF_OK && !wgf_test_has_tails(test)) {
        status = certify(test, tester, question, FULL, ctx);
    }
    if (status != WGF_OK || wgf_test_has_tails(test)) {
        return status;
    }
    if (estimates && found.obstacle == NULL) {
        store_estimate(test, &found); /* the count is crowded, but it was seen */
        return WGF_OK;
    }
    if (estimates) {
        wgf_buffer note = {0};
        wgf_buffer_printf(&note, "%s. There is no estimate, since %s", test->note, found.obstacle);
        set_note(test, wgf_buffer_release(&note));
    }
    arb_struct *mean = test->values + WGF_SCAN_VALUE_EXPECTED;
    return !arb_is_finite(mean) && counts_words(question, query_for(tester, FULL, ctx))
               ? expect_words(mean, tester, question, FULL, ctx)
               : WGF_OK;
}
