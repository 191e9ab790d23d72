#include "gf/stats/estimate/estimate.h"

#include <math.h>

#include "gf/stats/estimate/rates.h"
#include "lib/model/query_internal.h"

enum {
    ROUNDS = 5, /* each has a sample of its own, four times as large as the last */
    FIRST_SIZE = 64,
    FIRST_DRAWS = 256, /* in a batch, for the mean */
    /* No round is begun that would take more steps times letters, or draws times letters. */
    MOST_EFFORT = 1 << 24,
    MOST_EFFORT_FOR_A_MEAN = 1 << 21,
    LEAST_DEPTH_FAR_OUT = 8,
    MOST_DEPTH = 48,
    MOST_DEPTH_WITH_RESTARTS = 192 /* where most generations add nothing to the count */
};

/* The standard error of log10 p that is aimed at: a fifth of 0.05 + 1 %. */
static const double ABSOLUTE_ERROR = 0.01;
static const double RELATIVE_ERROR = 0.002;

/* The share of the sum that generations which are not drawn may have. */
static const double NEGLIGIBLE = 3e-4;

/* From this t on, a repeat that few words can start may outweigh all others in later generations.
 */
static const double FAR_OUT = 0.4;
static const double UNLIKELY = -10; /* a tail's natural logarithm */

/* The most words that may be expected within the reach of one. */
static const double MOST_DENSITY = 1;

/* The method's errors, as measured against certified tails: see docs/estimates.md. */
static const double LEAST_ERROR = 0.002;
static const double LEAST_RELATIVE_ERROR = 0.0007;
static const double DENSITY_BIAS = 0.02;
static const double ROUGH_ERROR = 0.1;
static const double JUNCTION_BIAS = 0.1;

struct wgf_estimator {
    wgf_sampled_words words;
    wgf_cluster_sample samples[ROUNDS];
    double *word_rates[ROUNDS]; /* by batch and then length; NULL until they are drawn */
};

/* One question. */
typedef struct {
    wgf_estimator *estimator;
    const wgf_estimate_question *asked;
    wgf_placement placement;
    wgf_record_class *records; /* or NULL */
    slong record_count;
    const wgf_cluster_sample *sample;
    wgf_cluster_rates rates;
    wgf_law_choice choice;
    double words_error; /* relative */
    double tilt;        /* the t at which errors in K(t) are those in the tail's logarithm */
    double magnifier;   /* times this */
    double missing;     /* the share of the sum in generations that were not drawn */
    bool upper;
} estimation;

const char *wgf_estimate_obstacle(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (query->source->period > 1) {
        return "the model is periodic";
    }
    if (!wgf_source_is_markov(query->source)) {
        return "the model is not a Markov chain";
    }
    if (!traits.finite) {
        return "the pattern has a star or an anchor";
    }
    return traits.filtered || traits.after || traits.covers || traits.final_outputs ||
                   traits.up_to_symmetry || wgf_query_is_restricted(query)
               ? "the count is not one of occurrences in all texts"
               : NULL;
}

wgf_status wgf_estimator_new(wgf_estimator **estimator, const wgf_query *query, slong count,
                             const wgf_background *background, wgf_context *ctx)
{
    wgf_estimator *made = WGF_NEW(wgf_estimator, 1);
    wgf_status status = wgf_sampled_words_init(&made->words, query, count, background, ctx);
    if (status != WGF_OK) {
        wgf_estimator_free(made);
        return status;
    }
    for (int round = 0; round < ROUNDS; round++) {
        wgf_cluster_sample_init(&made->samples[round], &made->words,
                                (slong)FIRST_SIZE << 2 * round);
    }
    *estimator = made;
    return WGF_OK;
}

void wgf_estimator_free(wgf_estimator *estimator)
{
    if (estimator == NULL) {
        return;
    }
    for (int round = 0; round < ROUNDS; round++) {
        wgf_cluster_sample_clear(&estimator->samples[round]);
        wgf_free(estimator->word_rates[round]);
    }
    wgf_sampled_words_clear(&estimator->words);
    wgf_free(estimator);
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
static double weighted_places(const estimation *self, slong length)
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
static wgf_status sample_mean(estimation *self, int round, wgf_context *ctx)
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

static wgf_cluster_law law_of(estimation *self, wgf_law_choice choice)
{
    wgf_cluster_law law = wgf_cluster_rates_law(&self->rates, choice, &self->placement);
    law.records = self->records;
    law.record_count = self->record_count;
    return law;
}

/* The logarithm of a generation's share in the sum at x = exp(t), but for a common factor. */
static double log_share(const estimation *self, slong generation, double t, double s)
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
static double share_beyond(const estimation *self, double t, double s)
{
    double last = log_share(self, self->rates.generations - 1, t, s);
    if (last == -HUGE_VAL) {
        return 0;
    }
    double ratio = exp(last - log_share(self, self->rates.generations - 2, t, s));
    double share = exp(last - log_share(self, 0, t, s));
    /* Where the ratio is near 1, it may still be rising past it. */
    return ratio < (t > FAR_OUT ? 0.7 : 1) ? share * ratio / (1 - ratio)
                                           : fmax(share, 2 * NEGLIGIBLE);
}

/* Sets `missing`, and says whether it is small and unlikely to grow with the depth. */
static bool is_deep_enough(estimation *self)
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
           (t <= FAR_OUT || self->rates.generations >= LEAST_DEPTH_FAR_OUT);
}

/* Takes as many generations of a round's sample as the tail depends on. */
static wgf_status sample_clusters(estimation *self, int round, wgf_context *ctx)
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
static wgf_log_tails find_tails(wgf_tail_estimate *estimate, estimation *self)
{
    wgf_law_choice whole = self->choice;
    whole.most = WORD_MAX;
    wgf_cluster_law law = law_of(self, whole);
    wgf_cluster_law_moments(&estimate->mean, &estimate->sd, &law);
    law = law_of(self, self->choice);
    slong k = self->asked->observed;
    wgf_log_tails from = wgf_cluster_law_tails(&law, k);
    wgf_log_tails beyond = wgf_cluster_law_tails(&law, k + 1);
    estimate->log_at_least = from.upper;
    estimate->log_at_most = beyond.lower;
    self->upper = from.upper < beyond.lower;
    self->tilt = wgf_cluster_law_saddle(&law, k + !self->upper);
    /* Near the mean a tail responds as it does one deviation out, though its saddle is at 0. */
    if (estimate->sd > 1 && fabs(self->tilt) * estimate->sd < 1) {
        self->tilt = (self->upper ? 1 : -1) / estimate->sd;
    }
    self->magnifier = (self->upper ? (double)k / ((double)k - 0.5) : 1) / log(10);
    return self->upper ? from : beyond;
}

static double response(estimation *self, wgf_law_choice choice)
{
    wgf_cluster_law law = law_of(self, choice);
    return self->magnifier * wgf_cluster_law_cumulants(&law, self->tilt);
}

/* The parts of the error in log10 of the smaller tail. */
typedef struct {
    double clusters;
    double mean;
    double method;
} error_parts;

/* The equation takes the text after a cluster to be independent of it. That is wrong by about the
 * share of the tilted text that clusters cover. */
static double method_error(const estimation *self, double log10_tail, double per_mean,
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

/* That of the clusters is the jackknife's over the batches. */
static wgf_status find_errors(error_parts *errors, estimation *self, wgf_log_tails smaller,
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

static bool can_afford_mean(const estimation *self, int round)
{
    double draws = WGF_BATCHES * (double)((slong)FIRST_DRAWS << 2 * round);
    return round < ROUNDS &&
           draws * (double)self->estimator->words.longest <= MOST_EFFORT_FOR_A_MEAN;
}

static bool can_afford_clusters(const estimation *self, int round)
{
    const wgf_sampled_words *words = &self->estimator->words;
    double steps =
        wgf_cluster_sample_steps((slong)FIRST_SIZE << 2 * round, self->rates.generations);
    return round < ROUNDS && steps * (double)(words->pattern_count * words->longest) <= MOST_EFFORT;
}

/* Each of the two samples grows while its own error is too large. */
static wgf_status sample_enough(wgf_tail_estimate *estimate, estimation *self, wgf_context *ctx)
{
    bool samples_mean = self->asked->words == 0;
    int mean_round = 0;
    int cluster_round = 0;
    wgf_status status = samples_mean ? sample_mean(self, 0, ctx) : WGF_OK;
    status = status == WGF_OK ? sample_clusters(self, 0, ctx) : status;
    while (status == WGF_OK) {
        error_parts errors = {0};
        status = find_errors(&errors, self, find_tails(estimate, self), ctx);
        double aim = ABSOLUTE_ERROR -
                     RELATIVE_ERROR * fmin(estimate->log_at_least, estimate->log_at_most) / log(10);
        estimate->log10_error = hypot(hypot(errors.clusters, errors.mean), errors.method);
        estimate->is_poor = estimate->log10_error > 2 * aim;
        estimate->needs_mean = errors.mean > aim;
        aim = fmax(aim, errors.method);
        /* Far out, the spread of the first sample is too often small by chance. */
        bool is_untried =
            cluster_round == 0 && self->tilt > FAR_OUT && estimate->log_at_least < UNLIKELY;
        if (status == WGF_OK && samples_mean && errors.mean > aim &&
            can_afford_mean(self, mean_round + 1)) {
            status = sample_mean(self, ++mean_round, ctx);
        } else if (status == WGF_OK && (errors.clusters > aim || is_untried) &&
                   can_afford_clusters(self, cluster_round + 1)) {
            status = sample_clusters(self, ++cluster_round, ctx);
        } else {
            break;
        }
    }
    return status;
}

/* Whether no text can hold a word. Without underflow, a mass of 0 shows that none has a chance. */
static bool is_absent(const estimation *self)
{
    const wgf_sampled_words *words = &self->estimator->words;
    const wgf_lengths *circular = self->asked->circular;
    if (wgf_placement_places(&self->placement, words->shortest) == 0) {
        return circular == NULL;
    }
    double least = 1;
    for (slong i = 0; i < words->source.histories * words->source.letters; i++) {
        least = words->source.chances[i] > 0 ? fmin(least, words->source.chances[i]) : least;
    }
    return words->mass == 0 && words->memory != WGF_NONE && circular == NULL &&
           isnormal(pow(least, (double)words->longest));
}

static const char *find_obstacle(const estimation *self)
{
    const wgf_sampled_words *words = &self->estimator->words;
    const wgf_lengths *circular = self->asked->circular;
    if (words->memory == WGF_NONE) {
        return "the model forgets its past too slowly";
    }
    if (!(words->mass > 1e-280)) {
        return "a word's chance is too small";
    }
    if (circular != NULL && circular->groups[0].length < 2 * (words->longest + words->memory)) {
        return "a circular text is too short";
    }
    return words->mass * (double)(words->longest + words->memory) > MOST_DENSITY
               ? "the occurrences are too dense"
               : NULL;
}

/* More than this many cannot be counted. */
static double most_count(const estimation *self)
{
    const wgf_sampled_words *words = &self->estimator->words;
    double most = 0;
    for (slong i = 0; i < self->record_count; i++) {
        most += self->records[i].starts > 0 ? self->records[i].copies : 0;
    }
    for (slong length = words->shortest; !self->asked->presence && length <= words->longest;
         length++) {
        most += length > words->shortest && words->once ? 0
                : words->restarts ? wgf_placement_disjoint(&self->placement, length)
                                  : wgf_placement_places(&self->placement, length);
    }
    return self->asked->presence ? most : most * (double)words->pattern_count;
}

static wgf_status answer(wgf_tail_estimate *estimate, estimation *self, wgf_context *ctx)
{
    const wgf_estimate_question *asked = self->asked;
    if (is_absent(self)) {
        estimate->log_at_least = asked->observed > 0 ? -HUGE_VAL : 0;
        return WGF_OK;
    }
    estimate->obstacle = find_obstacle(self);
    if (estimate->obstacle != NULL) {
        return WGF_OK;
    }
    wgf_estimate_question of_moments = *asked;
    bool is_impossible = (double)asked->observed > most_count(self);
    if (is_impossible) {
        of_moments.observed = 0;
        self->asked = &of_moments;
    }
    wgf_status status = sample_enough(estimate, self, ctx);
    self->asked = asked;
    if (!isfinite(estimate->log_at_least + estimate->log_at_most + estimate->sd +
                  estimate->log10_error)) {
        estimate->obstacle = "the count is too far out for occurrences so dense";
    } else if (is_impossible) {
        *estimate =
            (wgf_tail_estimate){NULL, estimate->mean, estimate->sd, .log_at_least = -HUGE_VAL};
    } else {
        estimate->is_crowded =
            !asked->presence &&
            (double)asked->observed >
                wgf_placement_disjoint(&self->placement, self->placement.shortest);
    }
    return status;
}

wgf_status wgf_estimate_tails(wgf_tail_estimate *estimate, wgf_estimator *estimator,
                              const wgf_estimate_question *question, wgf_context *ctx)
{
    *estimate = (wgf_tail_estimate){0};
    estimation self = {
        estimator,
        question,
        {question->linear, question->circular, .shortest = estimator->words.shortest},
        .choice = {WGF_NONE, question->words, FLINT_MAX(question->observed, 1)},
        .words_error = question->words_error};
    wgf_placement_extend(&self.placement, estimator->words.longest + WGF_MOST_MEMORY);
    if (question->presence) {
        self.records = wgf_placement_records(&self.record_count, &self.placement);
    }
    wgf_status status = answer(estimate, &self, ctx);
    wgf_cluster_rates_clear(&self.rates);
    wgf_placement_clear(&self.placement);
    wgf_free(self.records);
    return status;
}
