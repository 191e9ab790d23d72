#include "gf/stats/estimate/rounds.h"

#include <math.h>

enum {
    FIRST_SIZE = 64,   /* in a batch, for the clusters */
    FIRST_DRAWS = 256, /* in a batch, for the mean */
    /* No round is begun that would take more steps times letters, or draws times letters. */
    MOST_EFFORT = 1 << 24,
    MOST_EFFORT_FOR_A_MEAN = 1 << 21,
    LEAST_DEPTH_AT_LARGE_TILT = 8,
    MOST_DEPTH = 48,
    MOST_DEPTH_WITH_RESTARTS = 192 /* where most generations add nothing to the count */
};

/* The standard error of log10 p that is aimed at: a fifth of 0.05 + 1 %. */
static const double ABSOLUTE_ERROR = 0.01;
static const double RELATIVE_ERROR = 0.002;

/* The share of the sum that generations which are not drawn may have. */
static const double NEGLIGIBLE = 3e-4;

/* From this tilt t on, later generations may be dominated by a repeat that few words can start. */
static const double LARGE_TILT = 0.4;
static const double UNLIKELY = -10; /* a tail's natural logarithm */

/* The method's errors, as measured against certified tails: see docs/estimates.md. */
static const double LEAST_ERROR = 0.002;
static const double LEAST_RELATIVE_ERROR = 0.0007;
static const double DENSITY_BIAS = 0.02;
static const double ROUGH_ERROR = 0.1;
static const double JUNCTION_BIAS = 0.1;

void wgf_rounds_init(wgf_estimator *estimator)
{
    for (int round = 0; round < WGF_ROUNDS; round++) {
        wgf_cluster_sample_init(&estimator->samples[round], &estimator->words,
                                (slong)FIRST_SIZE << 2 * round);
    }
}

void wgf_rounds_clear(wgf_estimator *estimator)
{
    for (int round = 0; round < WGF_ROUNDS; round++) {
        wgf_cluster_sample_clear(&estimator->samples[round]);
        wgf_free(estimator->word_rates[round]);
    }
}

/* The standard deviation of values, one for each batch, about their mean, which it sets. */
static double spread_of(double *mean, const double *values)
{
    *mean = 0;
    for (int batch = 0; batch < WGF_BATCHES; batch++) {
        *mean += values[batch] / WGF_BATCHES;
    }
    double spread = 0;
    for (int batch = 0; batch < WGF_BATCHES; batch++) {
        spread = hypot(spread, values[batch] - *mean);
    }
    return spread / sqrt(WGF_BATCHES - 1);
}

static wgf_status draw_word_rates(wgf_estimator *estimator, int round, wgf_context *ctx)
{
    slong lengths = estimator->words.longest + 1;
    double *rates = WGF_NEW(double, WGF_BATCHES *lengths);
    wgf_random random = wgf_random_start((uint64_t)round);
    wgf_status status = WGF_OK;
    for (slong batch = 0; status == WGF_OK && batch < WGF_BATCHES; batch++) {
        status = wgf_sampled_words_rates(rates + batch * lengths, &estimator->words,
                                         (slong)FIRST_DRAWS << 2 * round, &random, ctx);
    }
    if (status != WGF_OK) {
        wgf_free(rates);
        return status;
    }
    estimator->word_rates[round] = rates;
    return WGF_OK;
}

/* The places for a word, of which the first in each linear text have chances of their own. */
static double weighted_places(const wgf_estimation *self, slong length)
{
    const wgf_sampled_words *words = &self->estimator->words;
    double places = wgf_placement_places(&self->placement, length);
    for (slong i = 0; self->asked->circular == NULL && i < WGF_MOST_MEMORY; i++) {
        places += (words->transient[i] / words->mass - 1) *
                  (wgf_placement_places(&self->placement, length + i) -
                   wgf_placement_places(&self->placement, length + i + 1));
    }
    return places;
}

/* Sets the expected words and their error from a round's draws. */
static wgf_status sample_mean(wgf_estimation *self, int round, wgf_context *ctx)
{
    wgf_estimator *estimator = self->estimator;
    slong lengths = estimator->words.longest + 1;
    wgf_status status =
        estimator->word_rates[round] == NULL ? draw_word_rates(estimator, round, ctx) : WGF_OK;
    double means[WGF_BATCHES] = {0};
    for (slong length = estimator->words.shortest; status == WGF_OK && length < lengths; length++) {
        double places = weighted_places(self, length);
        for (slong batch = 0; batch < WGF_BATCHES; batch++) {
            means[batch] += places * estimator->word_rates[round][batch * lengths + length];
        }
    }
    double spread = spread_of(&self->choice.words, means);
    self->words_error = spread / sqrt(WGF_BATCHES) / self->choice.words;
    return status;
}

static wgf_cluster_law law_of(wgf_estimation *self, wgf_law_choice choice)
{
    wgf_cluster_law law = wgf_cluster_rates_law(&self->rates, choice, &self->placement);
    law.records = self->records;
    law.record_count = self->record_count;
    return law;
}

/* The logarithm of a generation's share in the sum at x = exp(t), but for a common factor. */
static double log_share(const wgf_estimation *self, slong generation, double t, double s)
{
    const wgf_cluster_sample *sample = self->sample;
    const slong *first = sample->first + generation * WGF_BATCHES;
    double scale = -HUGE_VAL;
    double sum = 0;
    for (slong i = first[0]; i < first[WGF_BATCHES]; i++) {
        wgf_cluster cluster = sample->steps[i].to;
        double rate =
            sample->steps[i].rate * wgf_placement_places(&self->placement, cluster.length);
        if (rate == 0 || (self->asked->presence && cluster.further > 0 &&
                          cluster.length >= sample->words->longest)) {
            continue;
        }
        double exponent =
            t * (double)FLINT_MIN(cluster.further, self->choice.most) - s * cluster.length;
        if (exponent > scale) {
            sum *= exp(scale - exponent);
            scale = exponent;
        }
        sum += rate * exp(exponent - scale);
    }
    return scale + log(sum);
}

/* The share of the generations after those that were added, if they fall off as the last did. */
static double share_beyond(const wgf_estimation *self, double t, double s)
{
    double last = log_share(self, self->rates.generations - 1, t, s);
    if (last == -HUGE_VAL) {
        return 0;
    }
    double ratio = exp(last - log_share(self, self->rates.generations - 2, t, s));
    double share = exp(last - log_share(self, 0, t, s));
    /* Where the ratio is near 1, it may still be rising past it. */
    return ratio < (t > LARGE_TILT ? 0.7 : 1) ? share * ratio / (1 - ratio)
                                              : fmax(share, 2 * NEGLIGIBLE);
}

/* Sets `missing`, and says whether it is small and unlikely to grow with the depth. */
static bool is_deep_enough(wgf_estimation *self)
{
    self->missing = share_beyond(self, 0, 0);
    slong observed = self->asked->observed;
    if (self->missing > NEGLIGIBLE || self->asked->presence || observed == 0 ||
        self->rates.finished >= observed) {
        return self->missing <= NEGLIGIBLE;
    }
    wgf_cluster_law law = law_of(self, self->choice);
    double t = wgf_cluster_law_saddle(&law, observed);
    if (t > 0) {
        self->missing = share_beyond(self, t, wgf_cluster_law_cumulants(&law, t) / law.starts);
    }
    return !isnan(t) && self->missing <= NEGLIGIBLE &&
           (t <= LARGE_TILT || self->rates.generations >= LEAST_DEPTH_AT_LARGE_TILT);
}

/* Takes as many generations of a round's sample as the tail depends on. */
static wgf_status sample_clusters(wgf_estimation *self, int round, wgf_context *ctx)
{
    wgf_cluster_sample *sample = &self->estimator->samples[round];
    slong most = sample->words->restarts ? MOST_DEPTH_WITH_RESTARTS : MOST_DEPTH;
    self->sample = sample;
    self->choice.extrapolate = false;
    wgf_cluster_rates_clear(&self->rates);
    for (slong depth = 2;; depth = FLINT_MIN(most, depth + depth / 4 + 1)) {
        wgf_status status = wgf_cluster_sample_grow(sample, depth, ctx);
        while (status == WGF_OK && self->rates.generations < depth) {
            wgf_cluster_rates_add(&self->rates, sample, &self->placement);
        }
        if (status != WGF_OK || is_deep_enough(self)) {
            return status;
        }
        if (depth == most) {
            self->choice.extrapolate = wgf_cluster_rates_can_extrapolate(&self->rates);
            self->missing = self->choice.extrapolate ? 0 : fmin(self->missing, 1);
            return WGF_OK;
        }
    }
}

/* Sets the moments, the tails, and how the smaller one responds to K. */
static wgf_status find_tails(wgf_tail_estimate *estimate, wgf_log_tails *smaller,
                             wgf_estimation *self, wgf_context *ctx)
{
    wgf_law_choice whole = self->choice;
    whole.most = WORD_MAX;
    wgf_cluster_law law = law_of(self, whole);
    wgf_cluster_law_moments(&estimate->mean, &estimate->sd, &law);
    law = law_of(self, self->choice);
    slong k = self->asked->observed;
    wgf_log_tails from = {0};
    wgf_log_tails beyond = {0};
    wgf_status status = wgf_cluster_law_tails(&from, &law, k, ctx);
    status = status == WGF_OK ? wgf_cluster_law_tails(&beyond, &law, k + 1, ctx) : status;
    if (status != WGF_OK) {
        return status;
    }
    estimate->log_at_least = from.upper;
    estimate->log_at_most = beyond.lower;
    self->upper = from.upper < beyond.lower;
    self->tilt = wgf_cluster_law_saddle(&law, k + !self->upper);
    /* Near the mean a tail responds as it does one deviation out, though its saddle is at 0. */
    if (estimate->sd > 1 && fabs(self->tilt) * estimate->sd < 1) {
        self->tilt = (self->upper ? 1 : -1) / estimate->sd;
    }
    self->tail_per_cumulant = (self->upper ? (double)k / ((double)k - 0.5) : 1) / log(10);
    *smaller = self->upper ? from : beyond;
    return WGF_OK;
}

/* K at the tilt, scaled so that a change in it is the change in log10 of the smaller tail. */
static double response(wgf_estimation *self, wgf_law_choice choice)
{
    wgf_cluster_law law = law_of(self, choice);
    return self->tail_per_cumulant * wgf_cluster_law_cumulants(&law, self->tilt);
}

/* The parts of the error in log10 of the smaller tail. */
typedef struct {
    double clusters;
    double mean;
    double method;
} error_parts;

/* The equation of cluster_law.h takes the text after a cluster to be independent of it. That is
 * wrong by about the share of the tilted text that clusters cover. */
static double method_error(const wgf_estimation *self, double log10_tail, double per_mean,
                           bool is_rough)
{
    const wgf_sampled_words *words = &self->estimator->words;
    const wgf_estimate_question *asked = self->asked;
    double reach = (double)(words->longest + words->memory);
    double starts = wgf_placement_places(&self->placement, words->shortest);
    double density = fmax(self->choice.words, (double)asked->observed) / starts * reach;
    /* Under a Markov chain a word that wraps round has another chance. */
    double junctions =
        asked->circular != NULL && words->memory > 0 ? (double)asked->circular->text_count : 0;
    return LEAST_ERROR + ROUGH_ERROR * is_rough +
           (LEAST_RELATIVE_ERROR + DENSITY_BIAS * density + self->missing) *
               (1 + fabs(log10_tail)) +
           JUNCTION_BIAS * junctions * reach / starts * per_mean;
}

/* The error from the clusters is the jackknife's over the batches. */
static wgf_status find_errors(error_parts *errors, wgf_estimation *self, wgf_log_tails smaller,
                              wgf_context *ctx)
{
    double responses[WGF_BATCHES] = {0};
    wgf_law_choice choice = self->choice;
    wgf_status status = WGF_OK;
    for (choice.omitted = 0; status == WGF_OK && choice.omitted < WGF_BATCHES; choice.omitted++) {
        responses[choice.omitted] = response(self, choice);
        status = wgf_poll(ctx);
    }
    double mean = 0;
    errors->clusters = spread_of(&mean, responses) * (WGF_BATCHES - 1) / sqrt(WGF_BATCHES);
    const double step = 1e-4;
    choice = self->choice;
    choice.words *= 1 + step;
    double per_mean = fabs(response(self, choice) - response(self, self->choice)) / step;
    errors->mean = per_mean * self->words_error;
    errors->method = method_error(self, (self->upper ? smaller.upper : smaller.lower) / log(10),
                                  per_mean, smaller.is_rough);
    return status;
}

static bool can_afford_mean(const wgf_estimation *self, int round)
{
    double draws = WGF_BATCHES * (double)((slong)FIRST_DRAWS << 2 * round);
    return round < WGF_ROUNDS &&
           draws * (double)self->estimator->words.longest <= MOST_EFFORT_FOR_A_MEAN;
}

static bool can_afford_clusters(const wgf_estimation *self, int round)
{
    const wgf_sampled_words *words = &self->estimator->words;
    double steps =
        wgf_cluster_sample_steps((slong)FIRST_SIZE << 2 * round, self->rates.generations);
    return round < WGF_ROUNDS &&
           steps * (double)(words->pattern_count * words->longest) <= MOST_EFFORT;
}

wgf_status wgf_sample_in_rounds(wgf_tail_estimate *estimate, wgf_estimation *self, wgf_context *ctx)
{
    bool samples_mean = self->asked->words == 0;
    int mean_round = 0;
    int cluster_round = 0;
    wgf_status status = samples_mean ? sample_mean(self, 0, ctx) : WGF_OK;
    status = status == WGF_OK ? sample_clusters(self, 0, ctx) : status;
    while (status == WGF_OK) {
        error_parts errors = {0};
        wgf_log_tails smaller = {0};
        status = find_tails(estimate, &smaller, self, ctx);
        status = status == WGF_OK ? find_errors(&errors, self, smaller, ctx) : status;
        if (status != WGF_OK) {
            return status;
        }
        double aim = ABSOLUTE_ERROR -
                     RELATIVE_ERROR * fmin(estimate->log_at_least, estimate->log_at_most) / log(10);
        estimate->log10_error = hypot(hypot(errors.clusters, errors.mean), errors.method);
        estimate->is_poor = estimate->log10_error > 2 * aim;
        estimate->needs_mean = errors.mean > aim;
        aim = fmax(aim, errors.method);
        /* At a large tilt, the spread of the first sample is too often small by chance. */
        bool is_untried =
            cluster_round == 0 && self->tilt > LARGE_TILT && estimate->log_at_least < UNLIKELY;
        if (samples_mean && errors.mean > aim && can_afford_mean(self, mean_round + 1)) {
            status = sample_mean(self, ++mean_round, ctx);
        } else if ((errors.clusters > aim || is_untried) &&
                   can_afford_clusters(self, cluster_round + 1)) {
            status = sample_clusters(self, ++cluster_round, ctx);
        } else {
            break;
        }
    }
    return status;
}
