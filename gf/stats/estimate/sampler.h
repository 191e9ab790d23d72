/* Importance sampling of a pattern's occurrences, without its DFA. A draw is a word with a weight,
 * such that the mean of weight * f(word) is the sum of P(word) f(word) over the pattern's words. */
#ifndef WGF_GF_STATS_ESTIMATE_SAMPLER_H
#define WGF_GF_STATS_ESTIMATE_SAMPLER_H

#include "lib/base/random.h"
#include "lib/pattern/matrix.h"
#include "lib/pattern/regex.h"

/* A source in doubles. The tables are indexed by history * letters + letter. */
typedef struct {
    slong letters;
    slong histories;
    double *chances;
    wgf_id *next;
    double *initial; /* the distribution of the history before a word */
} wgf_numeric_source;

/* A stretch of random text, with room for all that is appended to it. */
typedef struct {
    wgf_letter *letters;
    slong length;
    wgf_id history; /* after the last letter */
} wgf_sampled_text;

/* Each kind's own struct starts with this one. One thread at a time may use it. */
typedef struct wgf_sampler wgf_sampler;
struct wgf_sampler {
    double mass; /* about the mean weight, and 0 only if no word has a chance in doubles */
    /* Sets the text to a word and returns its weight. After a weight of 0 the text is undefined. */
    double (*draw)(wgf_sampled_text *text, wgf_sampler *self, wgf_random *random);
    /* The number of prefixes of the `length` letters that are words and longer than `beyond`.
     * Sets `longest` to the length of the longest, if there is one. */
    slong (*count)(slong *longest, wgf_sampler *self, const wgf_letter *letters, slong length,
                   slong beyond);
    void (*free)(wgf_sampler *self);
};

/* The sampler of a matrix's sites. It borrows the matrix and the source. */
wgf_status wgf_matrix_sampler_new(wgf_sampler **sampler, const wgf_matrix *matrix,
                                  const wgf_numeric_source *source, wgf_context *ctx);

/* The sampler of the widened words of a finite expression. It borrows the source. */
wgf_status wgf_regex_sampler_new(wgf_sampler **sampler, const wgf_regex *regex,
                                 const wgf_numeric_source *source, wgf_context *ctx);

/* A uniform number in [0, 1). */
static inline double wgf_random_fraction(wgf_random *random)
{
    return (double)(int64_t)(wgf_random_next(random) >> 11) * 0x1p-53;
}

/* An index drawn in proportion to `count` weights, given as partial sums with a positive last. */
static inline slong wgf_random_choice(wgf_random *random, const double *sums, slong count)
{
    double point = wgf_random_fraction(random) * sums[count - 1];
    slong first = 0;
    while (count > 1) {
        slong half = count / 2;
        first += sums[first + half - 1] <= point ? half : 0;
        count -= half;
    }
    return first;
}

#endif
