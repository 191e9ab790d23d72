#include "gf/stats/estimate/clusters.h"

#include <math.h>
#include <string.h>

#include "lib/pattern/patterns_internal.h"

enum {
    SEED = 1,
    MIXING_STEPS = 64, /* after so many letters the source is taken to be stationary */
    RARE_SPANS = 256,  /* the longest cluster of a rare pattern, in lengths of a word */
    FIXED_SPANS = 2,
    MOST_COPIES = 256,
    MOST_SPLITS = 256, /* of one draw, which is the depth of recursion */
    DRAWS_A_COPY = 4,
    STARTS_A_POLL = 256
};

/* The expected occurrences in the length of a word, up to which a pattern is rare. */
static const double MOST_RARE = 0.02;

static double starts_from(const wgf_cluster_sample *sample, slong group, slong position)
{
    const wgf_length_group *texts = &sample->lengths->groups[group];
    return (double)texts->copies *
           (double)FLINT_MAX(texts->length - sample->shortest + 1 - position, 0);
}

/* The distribution of the history, averaged over the starts. */
static wgf_status average_histories(wgf_cluster_sample *sample, wgf_context *ctx)
{
    wgf_numeric_source *source = &sample->source;
    double *now = WGF_NEW(double, 2 * source->histories);
    double *next = now + source->histories;
    double left = sample->starts;
    wgf_status status = WGF_OK;
    now[0] = 1;
    for (slong position = 1; status == WGF_OK && left > 0; position++) {
        double later = 0;
        for (slong i = 0; position < MIXING_STEPS && i < sample->lengths->group_count; i++) {
            later += starts_from(sample, i, position);
        }
        for (slong history = 0; history < source->histories; history++) {
            source->initial[history] += now[history] * (left - later) / sample->starts;
            for (slong i = history * source->letters; i < (history + 1) * source->letters; i++) {
                next[source->next[i]] += now[history] * source->chances[i];
            }
        }
        memcpy(now, next, (size_t)source->histories * sizeof *now);
        memset(next, 0, (size_t)source->histories * sizeof *next);
        left = later;
        status = wgf_poll(ctx);
    }
    wgf_free(now);
    return status;
}

static void tabulate_source(wgf_cluster_sample *sample, const wgf_background *background)
{
    const wgf_source *source = background->source;
    slong letters = source->alphabet->size;
    slong cells = source->histories * letters;
    sample->source =
        (wgf_numeric_source){letters, source->histories, WGF_NEW(double, cells),
                             WGF_NEW(wgf_id, cells), WGF_NEW(double, source->histories)};
    sample->letter_sums = WGF_NEW(double, cells);
    for (wgf_id history = 0; history < source->histories; history++) {
        double sum = 0;
        for (wgf_letter letter = 0; letter < letters; letter++) {
            slong cell = history * letters + letter;
            wgf_id weight = wgf_source_weight(source, history, letter);
            sample->source.chances[cell] = weight != WGF_NONE ? background->weights[weight] : 0;
            sample->source.next[cell] = wgf_source_next(source, history, letter);
            sample->letter_sums[cell] = sum += sample->source.chances[cell];
        }
    }
}

wgf_status wgf_cluster_sample_init(wgf_cluster_sample *sample, const wgf_patterns *patterns,
                                   slong pattern, const wgf_background *background,
                                   const wgf_lengths *lengths, wgf_context *ctx)
{
    *sample = (wgf_cluster_sample){.memory = 2 * background->source->order,
                                   .lengths = lengths,
                                   .group_sums = WGF_NEW(double, lengths->group_count),
                                   .random = wgf_random_start(SEED)};
    wgf_pattern_lengths(&sample->shortest, &sample->longest, patterns, pattern);
    for (slong group = 0; group < lengths->group_count; group++) {
        sample->group_sums[group] = sample->starts += starts_from(sample, group, 0);
    }
    tabulate_source(sample, background);
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, pattern);
    wgf_status status = average_histories(sample, ctx);
    if (status == WGF_OK) {
        status =
            matrix != NULL
                ? wgf_matrix_sampler_new(&sample->sampler, matrix, &sample->source, ctx)
                : wgf_regex_sampler_new(&sample->sampler, wgf_patterns_regex(patterns, pattern),
                                        &sample->source, ctx);
    }
    if (status == WGF_OK) {
        slong reach = sample->longest + sample->memory;
        sample->is_rare = sample->sampler->mass * (double)reach < MOST_RARE;
        sample->most_span = reach * (sample->is_rare ? RARE_SPANS : FIXED_SPANS);
        sample->text.letters = WGF_NEW(wgf_letter, sample->most_span + sample->longest);
    }
    return status;
}

/* The letters from a uniform start to the end of its text. */
static slong draw_room(wgf_cluster_sample *sample)
{
    const wgf_lengths *lengths = sample->lengths;
    slong group = wgf_random_choice(&sample->random, sample->group_sums, lengths->group_count);
    slong length = lengths->groups[group].length;
    double starts = (double)(length - sample->shortest + 1);
    return length - (slong)(wgf_random_fraction(&sample->random) * starts);
}

static void extend(wgf_cluster_sample *sample, slong length)
{
    wgf_sampled_text *text = &sample->text;
    slong letters = sample->source.letters;
    for (; text->length < length; text->length++, sample->letters_drawn++) {
        slong first = text->history * letters;
        slong letter = wgf_random_choice(&sample->random, sample->letter_sums + first, letters);
        text->letters[text->length] = (wgf_letter)letter;
        text->history = sample->source.next[first + letter];
    }
}

/* A draw, or a copy of one, whose text is the sample's. */
typedef struct {
    double weight;
    double share;
    slong own;       /* the length of the occurrence that was drawn */
    slong room;      /* the letters up to the end of the text */
    slong start;     /* the next to examine */
    slong dependent; /* the last that need be examined, unless more is found */
    slong further;
} cluster;

static wgf_cluster_sums *sums_at(wgf_cluster_sample *sample, slong further)
{
    WGF_RESERVE(wgf_cluster_sums, sample->sums, sample->sum_capacity, further + 1);
    return &sample->sums[further];
}

static void record(wgf_cluster_sample *sample, const cluster *ended)
{
    wgf_cluster_sums *sums = sums_at(sample, ended->further);
    slong batch = sample->draws % WGF_CLUSTER_BATCHES;
    sample->sum_count = FLINT_MAX(sample->sum_count, ended->further + 1);
    sums->weights[batch] += ended->weight * ended->share;
    sums->spans[batch] += ended->weight * ended->share * (double)(ended->start - 1);
    sums->share = ended->share;
}

/* The mean number of copies. It depends only on earlier draws, so the sample stays unbiased, and
 * keeps the copies at each number of occurrences below a fraction of the draws. */
static double copies_at(wgf_cluster_sample *sample, slong further)
{
    if (further >= sample->split_below) {
        return 1;
    }
    double arrivals = (double)++sums_at(sample, further)->arrivals;
    return fmax(1, fmin(sample->most_copies, (double)sample->draws / DRAWS_A_COPY / arrivals));
}

/* Examines the starts that depend on the cluster, and records it or its copies. */
static wgf_status follow(wgf_cluster_sample *sample, cluster now, wgf_context *ctx)
{
    wgf_sampled_text *text = &sample->text;
    slong last = FLINT_MIN(sample->most_span, now.room - sample->shortest);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && now.start <= FLINT_MIN(last, now.dependent)) {
        slong start = now.start++;
        slong length = FLINT_MIN(sample->longest, now.room - start);
        slong longest = 0;
        extend(sample, start + length);
        slong found = sample->sampler->count(&longest, sample->sampler, text->letters + start,
                                             length, start == 0 ? now.own : 0);
        status = ++sample->starts_examined % STARTS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
        if (found == 0) {
            continue;
        }
        now.further += sample->first_only ? 1 : found;
        now.dependent = sample->first_only
                            ? start
                            : FLINT_MAX(now.dependent, start + longest + sample->memory - 1);
        double copies = copies_at(sample, now.further);
        now.share /= copies;
        wgf_sampled_text shared = *text;
        slong others = copies > 1 ? (slong)(copies + wgf_random_fraction(&sample->random)) - 1 : 0;
        for (; status == WGF_OK && others > 0; others--) {
            status = follow(sample, now, ctx);
            *text = shared;
        }
    }
    record(sample, &now);
    return status;
}

wgf_status wgf_cluster_sample_grow(wgf_cluster_sample *sample, slong draws, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && sample->draws < draws; sample->draws++) {
        double weight = sample->sampler->draw(&sample->text, sample->sampler, &sample->random);
        cluster drawn = {weight, 1, sample->text.length, .room = draw_room(sample)};
        drawn.dependent = sample->is_rare ? drawn.own + sample->memory - 1 : sample->most_span;
        sample->letters_drawn += drawn.own;
        status = weight > 0 && drawn.own <= drawn.room ? follow(sample, drawn, ctx) : wgf_poll(ctx);
    }
    return status;
}

void wgf_cluster_sample_split(wgf_cluster_sample *sample, double x, slong k)
{
    memset(sample->sums, 0, (size_t)sample->sum_capacity * sizeof *sample->sums);
    sample->sum_count = 0;
    sample->draws = 0;
    sample->most_copies = fmin(x, MOST_COPIES);
    sample->split_below = FLINT_MIN(k, MOST_SPLITS);
}

void wgf_cluster_sample_clear(wgf_cluster_sample *sample)
{
    if (sample->sampler != NULL) {
        sample->sampler->free(sample->sampler);
    }
    wgf_free(sample->sums);
    wgf_free(sample->group_sums);
    wgf_free(sample->letter_sums);
    wgf_free(sample->source.chances);
    wgf_free(sample->source.next);
    wgf_free(sample->source.initial);
    wgf_free(sample->text.letters);
}
