/* The words that one count is of, with what is needed to draw them in random text. */
#ifndef WGF_GF_STATS_ESTIMATE_WORDS_H
#define WGF_GF_STATS_ESTIMATE_WORDS_H

#include "gf/stats/estimate/sampler.h"
#include "lib/model/query.h"

enum {
    WGF_BATCHES = 16,    /* independent parts of a sample, whose spread gives its error */
    WGF_MOST_MEMORY = 64 /* letters, after which the source is taken to be stationary */
};

typedef struct {
    wgf_numeric_source source;
    slong pattern_count;
    wgf_sampler **samplers;
    bool once; /* as in wgf_query_traits */
    bool restarts;
    slong shortest;
    slong longest;
    double *stationary; /* the distribution of the history far into a text */
    double *masses;     /* for each pattern, its sampler's guide averaged over that */
    double mass;        /* their sum: about the ways to have a word at one start */
    double transient[WGF_MOST_MEMORY]; /* the same at each of a text's first starts */
    /* The letters after which the chance of a word hardly depends on the history before them, or
     * WGF_NONE if that takes more than WGF_MOST_MEMORY. */
    slong memory;
    wgf_prefix_match *matches; /* room for those at one start */
} wgf_sampled_words;

/* Those of a query's count, whose patterns are finite. It borrows the patterns, must stay in place,
 * and is to be cleared whatever the status. */
wgf_status wgf_sampled_words_init(wgf_sampled_words *words, const wgf_query *query, slong count,
                                  const wgf_background *background, wgf_context *ctx);

/* Frees the parts. */
void wgf_sampled_words_clear(wgf_sampled_words *words);

/* The guide of one pattern after a history, with no letter of the word known. */
double wgf_sampled_words_guide(const wgf_sampled_words *words, slong pattern, wgf_id history);

/* Adds to rates[l], for l up to `longest`, an estimate from `draws` draws of the expected words of
 * l letters at one start. */
wgf_status wgf_sampled_words_rates(double *rates, const wgf_sampled_words *words, slong draws,
                                   wgf_random *random, wgf_context *ctx);

#endif
