#include "gf/stats/estimate/words.h"

#include <math.h>
#include <string.h>

#include "lib/model/query_internal.h"

/* The history is forgotten when it changes the chance of a word by less than this share. */
static const double FORGOTTEN = 0.05;

double wgf_sampled_words_guide(const wgf_sampled_words *words, slong pattern, wgf_id history)
{
    wgf_letter none = 0;
    wgf_sampler *sampler = words->samplers[pattern];
    return sampler->guide(sampler, &(wgf_sampled_text){&none, 0, history}, 0);
}

/* Replaces a function of the history by its expectation one letter later. `values` has room for
 * two such. */
static void look_ahead(double *values, const wgf_numeric_source *source)
{
    double *later =
        memcpy(values + source->histories, values, (size_t)source->histories * sizeof *values);
    for (slong history = 0; history < source->histories; history++) {
        values[history] = 0;
        for (slong i = history * source->letters; i < (history + 1) * source->letters; i++) {
            values[history] += source->chances[i] * later[source->next[i]];
        }
    }
}

static wgf_status find_stationary(wgf_sampled_words *words, wgf_context *ctx)
{
    const wgf_numeric_source *source = &words->source;
    double *now = words->stationary = WGF_NEW(double, 2 * source->histories);
    double *next = now + source->histories;
    wgf_status status = WGF_OK;
    now[0] = 1;
    for (slong position = 0; status == WGF_OK && position < WGF_MOST_MEMORY; position++) {
        for (slong i = 0; i < source->histories * source->letters; i++) {
            next[source->next[i]] += now[i / source->letters] * source->chances[i];
        }
        memcpy(now, next, (size_t)source->histories * sizeof *now);
        memset(next, 0, (size_t)source->histories * sizeof *next);
        status = wgf_poll(ctx);
    }
    return status;
}

/* Sets the masses, the transient and the memory. */
static wgf_status weigh_starts(wgf_sampled_words *words, wgf_context *ctx)
{
    slong histories = words->source.histories;
    double *values = WGF_NEW(double, 2 * histories);
    wgf_status status = WGF_OK;
    for (slong pattern = 0; status == WGF_OK && pattern < words->pattern_count; pattern++) {
        for (wgf_id history = 0; history < histories; history++) {
            double guide = wgf_sampled_words_guide(words, pattern, history);
            values[history] += guide;
            words->masses[pattern] += words->stationary[history] * guide;
        }
        words->mass += words->masses[pattern];
        status = wgf_poll(ctx);
    }
    for (slong position = 0; status == WGF_OK && position < WGF_MOST_MEMORY; position++) {
        words->transient[position] = values[0];
        double most = fabs(values[0] - words->mass);
        for (slong history = 0; history < histories; history++) {
            most = fmax(most,
                        words->stationary[history] > 0 ? fabs(values[history] - words->mass) : 0);
        }
        if (words->memory == WGF_NONE && most <= FORGOTTEN * words->mass) {
            words->memory = position;
        }
        look_ahead(values, &words->source);
        status = wgf_poll(ctx);
    }
    wgf_free(values);
    return status;
}

static wgf_status add_pattern(wgf_sampled_words *words, const wgf_patterns *patterns, slong index,
                              wgf_context *ctx)
{
    slong shortest = 0;
    slong longest = 0;
    wgf_pattern_lengths(&shortest, &longest, patterns, index);
    words->shortest = FLINT_MIN(words->shortest, shortest);
    words->longest = FLINT_MAX(words->longest, longest);
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    wgf_sampler **sampler = &words->samplers[words->pattern_count];
    wgf_status status = matrix != NULL
                            ? wgf_matrix_sampler_new(sampler, matrix, &words->source, ctx)
                            : wgf_regex_sampler_new(sampler, wgf_patterns_regex(patterns, index),
                                                    &words->source, ctx);
    words->pattern_count += status == WGF_OK;
    return status;
}

wgf_status wgf_sampled_words_init(wgf_sampled_words *words, const wgf_query *query, slong count,
                                  const wgf_background *background, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    slong patterns = query->counting & WGF_COUNT_TOTAL ? query->patterns->count : 1;
    *words = (wgf_sampled_words){wgf_numeric_source_of(background),
                                 .samplers = WGF_NEW(wgf_sampler *, patterns),
                                 .once = traits.once,
                                 .restarts = traits.restarts,
                                 .shortest = WORD_MAX,
                                 .masses = WGF_NEW(double, patterns),
                                 .memory = WGF_NONE};
    /* The samplers of a total are all held at once, so each has its share of the memory. */
    wgf_context *share = wgf_context_child(ctx);
    wgf_context_set_limit(share, WGF_LIMIT_MEMORY,
                          wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / patterns + 1);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < patterns; i++) {
        status = add_pattern(words, query->patterns, count + i, share);
    }
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, share);
    }
    wgf_context_free(share);
    words->matches = WGF_NEW(wgf_prefix_match, words->longest);
    status = status == WGF_OK ? find_stationary(words, ctx) : status;
    return status == WGF_OK ? weigh_starts(words, ctx) : status;
}

void wgf_sampled_words_clear(wgf_sampled_words *words)
{
    for (slong i = 0; i < words->pattern_count; i++) {
        words->samplers[i]->free(words->samplers[i]);
    }
    wgf_free((void *)words->samplers);
    wgf_free(words->stationary);
    wgf_free(words->masses);
    wgf_free(words->matches);
    wgf_numeric_source_clear(&words->source);
}

/* The draws are spread evenly over the patterns and histories, by systematic sampling. */
wgf_status wgf_sampled_words_rates(double *rates, const wgf_sampled_words *words, slong draws,
                                   wgf_random *random, wgf_context *ctx)
{
    slong histories = words->source.histories;
    wgf_letter *letters = WGF_NEW(wgf_letter, words->longest);
    double due = wgf_random_fraction(random);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < words->pattern_count * histories; i++) {
        wgf_sampler *sampler = words->samplers[i / histories];
        wgf_id history = (wgf_id)(i % histories);
        double share = words->stationary[history] *
                       wgf_sampled_words_guide(words, i / histories, history) / words->mass *
                       (double)draws;
        due += share;
        while (status == WGF_OK && due >= 1) {
            wgf_sampled_text text = {letters, 0, history};
            wgf_chooser chooser = {random, (due - 1) / share, 1};
            double weight = sampler->complete(&text, sampler, 0, &chooser);
            if (weight > 0 && sampler->match(words->matches, sampler, &text, 0, text.length - 1)) {
                rates[text.length] += weight / words->matches[0].ways * words->mass / (double)draws;
            }
            due--;
            status = wgf_poll(ctx);
        }
    }
    wgf_free(letters);
    return status;
}
