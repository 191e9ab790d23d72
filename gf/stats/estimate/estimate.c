/* Decides whether a question can be estimated, and answers those that need no sampling. */
#include "gf/stats/estimate/estimate.h"

#include <math.h>

#include "gf/stats/estimate/rounds.h"
#include "lib/model/query_internal.h"

/* The most words that may be expected within the reach of one. */
static const double MOST_DENSITY = 1;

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
    wgf_rounds_init(made);
    *estimator = made;
    return WGF_OK;
}

void wgf_estimator_free(wgf_estimator *estimator)
{
    if (estimator == NULL) {
        return;
    }
    wgf_rounds_clear(estimator);
    wgf_sampled_words_clear(&estimator->words);
    wgf_free(estimator);
}

/* Whether no text can hold a word. Without underflow, a mass of 0 shows that none has a chance. */
static bool is_absent(const wgf_estimation *self)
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

static const char *find_obstacle(const wgf_estimation *self)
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
static double most_count(const wgf_estimation *self)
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

static wgf_status answer(wgf_tail_estimate *estimate, wgf_estimation *self, wgf_context *ctx)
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
    wgf_status status = wgf_sample_in_rounds(estimate, self, ctx);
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
    wgf_estimation self = {
        estimator,
        question,
        {question->linear, question->circular, .shortest = estimator->words.shortest},
        .choice = {WGF_NONE, question->words, FLINT_MAX(question->observed, 1),
                   .extrapolate = false},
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
