/* The choice between certifying a row and estimating it. It depends on sizes and never on time. */
#include "gf/stats/scan/row.h"

#include <math.h>

#include "gf/stats/estimate/estimate.h"
#include "lib/model/query_internal.h"

typedef struct {
    slong states;
    slong bytes;
    slong work;
} size_limits;

/* Each is worth some tens of milliseconds, as an estimate is. */
static const size_limits cheap_tails = {2000, 8 << 20, 200000000};
static const size_limits cheap_mean = {50000, 8 << 20, 1000000000};

/* About a second, which is worth spending to replace a poor estimate. */
static const size_limits affordable_tails = {100000, 128 << 20, WORD(10000000000)};

/* A row's question about a list of its one pattern, under lower limits. The pattern has a DFA of
 * its own, since the list's is built under the list's limits, and after those of all before it. */
typedef struct {
    wgf_context *ctx;
    wgf_pattern pattern;
    wgf_patterns patterns;
    wgf_query query;
    wgf_row_question question;
} cheap_attempt;

static void lower_limit(wgf_context *ctx, wgf_limit limit, slong most)
{
    wgf_context_set_limit(ctx, limit, FLINT_MIN(wgf_context_limit(ctx, limit), most));
}

static void begin_attempt(cheap_attempt *attempt, const wgf_row_question *asked, size_limits limits,
                          wgf_context *ctx)
{
    attempt->ctx = wgf_context_child(ctx);
    lower_limit(attempt->ctx, WGF_LIMIT_STATES, limits.states);
    lower_limit(attempt->ctx, WGF_LIMIT_MEMORY, limits.bytes);
    lower_limit(attempt->ctx, WGF_LIMIT_WORK, limits.work);
    wgf_pattern *pattern = &attempt->pattern;
    *pattern = asked->query->patterns->items[asked->count];
    if (pattern->matrix != NULL) {
        pattern->cache =
            wgf_dfa_cache_of_matrix(pattern->matrix, pattern->text, NULL, attempt->ctx);
    } else if (pattern->cache != NULL) {
        pattern->cache = wgf_dfa_cache_of_regex(pattern->regex, pattern->text, attempt->ctx);
    }
    attempt->patterns = *asked->query->patterns;
    attempt->patterns.items = pattern;
    attempt->patterns.count = 1;
    attempt->query = *asked->query;
    attempt->query.patterns = &attempt->patterns;
    attempt->query.counts += asked->count;
    attempt->query.count_number = 1;
    attempt->question = *asked;
    attempt->question.query = &attempt->query;
    attempt->question.count = 0;
}

/* Returns the attempt's status, but WGF_OK for a limit. */
static wgf_status end_attempt(cheap_attempt *attempt, wgf_status status, wgf_context *ctx)
{
    if (status != WGF_OK && status != WGF_PAST_LIMIT) {
        wgf_context_adopt(ctx, attempt->ctx);
    }
    wgf_dfa_cache_free(attempt->pattern.cache);
    wgf_context_free(attempt->ctx);
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

/* Leaves the tails indeterminate unless the limits allow them. */
static wgf_status certify_within(wgf_test *test, const wgf_row_question *asked, size_limits limits,
                                 wgf_context *ctx)
{
    cheap_attempt attempt;
    begin_attempt(&attempt, asked, limits, ctx);
    wgf_status status = wgf_row_certify(test, &attempt.question, attempt.ctx);
    if (status != WGF_OK) {
        arb_indeterminate(test->values + WGF_SCAN_VALUE_AT_LEAST);
        arb_indeterminate(test->values + WGF_SCAN_VALUE_AT_MOST);
    }
    return end_attempt(&attempt, status, ctx);
}

/* Sets the expected occurrences if they are cheap and have the digits, and else leaves them. */
static wgf_status expect_cheaply(arb_t occurrences, const wgf_row_question *asked, wgf_context *ctx)
{
    cheap_attempt attempt;
    begin_attempt(&attempt, asked, cheap_mean, ctx);
    attempt.query.counting = WGF_COUNT_DEFAULT;
    arb_t mean;
    arb_init(mean);
    wgf_status status = wgf_add_expected(mean, &attempt.question, 0, attempt.ctx);
    if (status == WGF_OK && arb_rel_accuracy_bits(mean) > FLINT_BITS / 3) {
        arb_swap(occurrences, mean);
    }
    arb_clear(mean);
    return end_attempt(&attempt, status, ctx);
}

/* Whether the row depends only on the plain occurrences of one finite pattern in linear texts,
 * under a Markov chain, whose order bounds how far a cluster reaches. */
static bool can_estimate(const wgf_row_question *asked)
{
    const wgf_query *query = asked->query;
    wgf_query_traits traits = wgf_traits_of(query);
    slong shortest = 0;
    slong longest = 0;
    wgf_pattern_lengths(&shortest, &longest, query->patterns, asked->count);
    bool is_total = (query->counting & WGF_COUNT_TOTAL) && query->patterns->count > 1;
    bool is_plain = traits.additive || (traits.local && shortest == longest);
    return traits.finite && !traits.filtered && !traits.after && wgf_source_is_markov(asked->background->source) && !is_total &&
           asked->linear != NULL && asked->circular == NULL && (is_plain || asked->presence);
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
}

/* Leaves the test without tails if no estimate can be had. */
static wgf_status estimate(wgf_test *test, const wgf_row_question *asked, wgf_context *ctx)
{
    arb_t of_presence;
    arb_init(of_presence);
    arb_indeterminate(of_presence);
    arb_ptr occurrences = asked->presence ? of_presence : test->values + WGF_SCAN_VALUE_EXPECTED;
    wgf_status status =
        arb_is_finite(occurrences) ? WGF_OK : expect_cheaply(occurrences, asked, ctx);
    wgf_estimate_question question = {
        asked->query->patterns,
        asked->count,
        asked->background,
        asked->linear,
        asked->presence,
        test->observed,
        arb_is_finite(occurrences) ? arf_get_d(arb_midref(occurrences), ARF_RND_NEAR) : 0};
    arb_clear(of_presence);
    wgf_tail_estimate found = {0};
    status = status == WGF_OK ? wgf_estimate_tails(&found, &question, ctx) : status;
    if (status == WGF_OK && found.found && found.is_poor && asked->tails == WGF_TAILS_AUTO) {
        status = certify_within(test, asked, affordable_tails, ctx);
    }
    if (status == WGF_OK && found.found && !wgf_test_has_tails(test)) {
        store_estimate(test, &found);
    }
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

wgf_status wgf_row_test_cheaply(wgf_test *test, const wgf_row_question *question, wgf_context *ctx)
{
    if (question->tails == WGF_TAILS_CERTIFIED || !can_estimate(question)) {
        return WGF_OK;
    }
    wgf_status status = question->tails == WGF_TAILS_AUTO
                            ? certify_within(test, question, cheap_tails, ctx)
                            : WGF_OK;
    return status == WGF_OK && !wgf_test_has_tails(test) ? estimate(test, question, ctx) : status;
}
