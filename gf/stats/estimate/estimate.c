#include "gf/stats/estimate/estimate.h"

#include <math.h>

#include "gf/stats/estimate/clusters.h"

enum {
    FIRST_DRAWS = 4096,
    /* No more draws are started after so many letters. The error of a sampled mean falls too slowly
     * to be worth as many as that of the clusters. */
    MOST_LETTERS = 1 << 24,
    MOST_LETTERS_FOR_A_MEAN = 1 << 20,
    SMALL_COUNT = 8,
    ALL_BATCHES = -1
};

/* The standard error of log10 p that is aimed at: a fifth of 0.05 + 1 %. */
static const double ABSOLUTE_ERROR = 0.01;
static const double RELATIVE_ERROR = 0.002;

/* The tilt x^N from which draws are split. */
static const double LEAST_SPLIT_TILT = 1.3;

/* The most occurrences, expected or observed, within the reach of one. Beyond it they depend on
 * each other over longer spans than are sampled, and the error does not measure that. */
static const double MOST_DENSITY = 0.2;

typedef struct {
    const wgf_estimate_question *asked;
    wgf_cluster_sample sample;
    wgf_cluster_class *clusters;
    slong capacity;
    wgf_record_class *records; /* or NULL */
} estimator;

static wgf_record_class *classify_records(const wgf_lengths *lengths, slong shortest)
{
    wgf_record_class *records = WGF_NEW(wgf_record_class, lengths->records.count);
    for (slong record = 0; record < lengths->records.count; record++) {
        const slong *groups = wgf_record_groups(lengths, record);
        records[record].copies = (double)lengths->copies[record];
        for (slong i = 0; i < wgf_record_texts(lengths, record); i++) {
            records[record].starts +=
                (double)FLINT_MAX(lengths->groups[groups[i]].length - shortest + 1, 0);
        }
    }
    return records;
}

/* The law of the sample without one batch, or with ALL_BATCHES. It lasts until the next call. */
static wgf_cluster_law law_without(estimator *self, int omitted)
{
    const wgf_cluster_sample *sample = &self->sample;
    WGF_RESERVE(wgf_cluster_class, self->clusters, self->capacity, sample->sum_count + 1);
    double total = 0;
    for (slong f = 0; f < sample->sum_count; f++) {
        double weight = 0;
        double spans = 0;
        for (int batch = 0; batch < WGF_CLUSTER_BATCHES; batch++) {
            weight += batch != omitted ? sample->sums[f].weights[batch] : 0;
            spans += batch != omitted ? sample->sums[f].spans[batch] : 0;
        }
        self->clusters[f] = (wgf_cluster_class){weight, weight > 0 ? spans / weight : 0};
        total += weight;
    }
    slong draws = sample->draws - (omitted != ALL_BATCHES) * sample->draws / WGF_CLUSTER_BATCHES;
    double known = self->asked->occurrences;
    for (slong f = 0; f < sample->sum_count; f++) {
        self->clusters[f].rate = known > 0 ? self->clusters[f].rate / total * known / sample->starts
                                           : self->clusters[f].rate / (double)draws;
    }
    return (wgf_cluster_law){self->clusters, sample->sum_count, sample->starts, self->records,
                             self->records != NULL ? self->asked->lengths->records.count : 0};
}

/* log10 of a tail, with enough care to compare laws: the saddle point fails for a few clusters. */
static double rough_tail(const estimator *self, const wgf_cluster_law *law, bool upper)
{
    slong k = self->asked->observed + !upper;
    wgf_log_tails tails = wgf_cluster_law_tails(law, k, law->records == NULL && k < SMALL_COUNT);
    return (upper ? tails.upper : tails.lower) / log(10);
}

/* What one more draw would do to log10 of the tail if its cluster were the largest yet. Far above
 * the mean, clusters that are too rare to have been drawn may decide the tail. */
static double effect_of_unseen(estimator *self, bool upper)
{
    wgf_cluster_law law = law_without(self, ALL_BATCHES);
    double before = rough_tail(self, &law, upper);
    double share = self->sample.sums[law.cluster_count - 1].share / (double)self->sample.draws;
    wgf_cluster_class unseen = {0, self->clusters[law.cluster_count - 1].span};
    for (slong f = 0; f < law.cluster_count; f++) {
        unseen.rate += share * self->clusters[f].rate;
        self->clusters[f].rate *= 1 - share;
    }
    self->clusters[law.cluster_count++] = unseen;
    return rough_tail(self, &law, upper) - before;
}

/* The jackknife over the batches, with the effect of an unseen cluster. */
static wgf_status find_error(double *error, estimator *self, bool upper, wgf_context *ctx)
{
    double tails[WGF_CLUSTER_BATCHES] = {0};
    double mean = 0;
    wgf_status status = WGF_OK;
    for (int batch = 0; status == WGF_OK && batch < WGF_CLUSTER_BATCHES; batch++) {
        wgf_cluster_law law = law_without(self, batch);
        tails[batch] = rough_tail(self, &law, upper);
        mean += tails[batch] / WGF_CLUSTER_BATCHES;
        status = wgf_poll(ctx);
    }
    double squares = 0;
    for (int batch = 0; batch < WGF_CLUSTER_BATCHES; batch++) {
        squares += (tails[batch] - mean) * (tails[batch] - mean);
    }
    *error = hypot(sqrt(squares * (WGF_CLUSTER_BATCHES - 1) / WGF_CLUSTER_BATCHES),
                   effect_of_unseen(self, upper));
    return status;
}

static wgf_status sample_enough(wgf_tail_estimate *estimate, estimator *self, wgf_context *ctx)
{
    const wgf_estimate_question *asked = self->asked;
    slong most = asked->occurrences > 0 ? MOST_LETTERS : MOST_LETTERS_FOR_A_MEAN;
    for (slong draws = FIRST_DRAWS;; draws *= 2) {
        wgf_status status = wgf_cluster_sample_grow(&self->sample, draws, ctx);
        if (status != WGF_OK || self->sample.sum_count == 0) {
            return status;
        }
        wgf_cluster_law law = law_without(self, ALL_BATCHES);
        wgf_cluster_law_moments(&estimate->mean, &estimate->sd, &law);
        bool upper = (double)asked->observed > estimate->mean;
        double tail = rough_tail(self, &law, upper);
        status = find_error(&estimate->log10_error, self, upper, ctx);
        double aim = ABSOLUTE_ERROR + RELATIVE_ERROR * fabs(tail);
        estimate->is_poor = estimate->log10_error > 2 * aim;
        if (status != WGF_OK || self->sample.letters_drawn >= most ||
            !(estimate->log10_error > aim)) {
            return status;
        }
        if (draws == FIRST_DRAWS && upper && !asked->presence) {
            law = law_without(self, ALL_BATCHES);
            double x = wgf_cluster_law_saddle(&law, asked->observed);
            if (x > LEAST_SPLIT_TILT) {
                wgf_cluster_sample_split(&self->sample, x, asked->observed);
            }
        }
    }
}

static bool suits_method(const wgf_cluster_sample *sample, const wgf_estimate_question *asked)
{
    double rate = fmax(sample->sampler->mass, (double)asked->observed / sample->starts);
    return sample->starts > 0 && isnormal(sample->sampler->mass) &&
           rate * (double)(sample->longest + sample->memory) <= MOST_DENSITY;
}

wgf_status wgf_estimate_tails(wgf_tail_estimate *estimate, const wgf_estimate_question *question,
                              wgf_context *ctx)
{
    *estimate = (wgf_tail_estimate){0};
    estimator self = {.asked = question};
    wgf_cluster_sample *sample = &self.sample;
    wgf_status status = wgf_cluster_sample_init(sample, question->patterns, question->pattern,
                                                question->background, question->lengths, ctx);
    if (status == WGF_OK && suits_method(sample, question)) {
        sample->first_only = question->presence;
        self.records =
            question->presence ? classify_records(question->lengths, sample->shortest) : NULL;
        status = sample_enough(estimate, &self, ctx);
    }
    if (status == WGF_OK && sample->sum_count > 0) {
        wgf_cluster_law law = law_without(&self, ALL_BATCHES);
        estimate->log_at_least = wgf_cluster_law_tails(&law, question->observed, true).upper;
        estimate->log_at_most = wgf_cluster_law_tails(&law, question->observed + 1, true).lower;
        estimate->found = isfinite(estimate->log_at_least + estimate->log_at_most + estimate->sd +
                                   estimate->log10_error);
    }
    wgf_cluster_sample_clear(sample);
    wgf_free(self.clusters);
    wgf_free(self.records);
    return status;
}
