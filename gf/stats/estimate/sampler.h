/* Importance sampling of a pattern's words, without its DFA.
 *
 * A word may match in several ways: on each strand, or by several paths of an automaton. A sampler
 * sums over ways, so the caller divides by their number. */
#ifndef WGF_GF_STATS_ESTIMATE_SAMPLER_H
#define WGF_GF_STATS_ESTIMATE_SAMPLER_H

#include "gf/stats/tails/background.h"
#include "lib/base/random.h"
#include "lib/pattern/matrix.h"
#include "lib/pattern/regex.h"

/* A source in doubles. The tables are indexed by history * letters + letter. */
typedef struct {
    slong letters;
    slong histories;
    double *chances;
    double *sums; /* partial, of the chances after one history */
    wgf_id *next;
} wgf_numeric_source;

/* A stretch of random text, with room for all that is appended to it. */
typedef struct {
    wgf_letter *letters;
    slong length;
    wgf_id history; /* after the last letter */
} wgf_sampled_text;

/* Randomness for a series of choices. The first ones are read off one uniform `point`, as in
 * arithmetic coding, so that evenly spaced points give a stratified sample. */
typedef struct {
    wgf_random *random;
    double point; /* in [0, 1) */
    double used;  /* the chance of the choices read off it: 1 for a new point, and 0 for none */
} wgf_chooser;

/* A prefix of some letters that is a word. */
typedef struct {
    slong length;
    double ways;
} wgf_prefix_match;

/* Each kind's own struct starts with this one. One thread at a time may use it. */
typedef struct wgf_sampler wgf_sampler;
struct wgf_sampler {
    /* About the expected number of ways in which the text from `start` on is continued, by one
     * letter or more, to a word. It is 0 only if there is none, or by underflow. */
    double (*guide)(wgf_sampler *self, const wgf_sampled_text *text, slong start);
    /* Continues it so, if the guide is positive, and returns a weight. The mean of guide * weight *
     * f(word) is the sum of P(new letters) * ways * f(word). After 0 the text is undefined. */
    double (*complete)(wgf_sampled_text *text, wgf_sampler *self, slong start,
                       wgf_chooser *chooser);
    /* Lists the words at `start` that have more than `beyond` letters, shortest first, and returns
     * their number. */
    slong (*match)(wgf_prefix_match *matches, wgf_sampler *self, const wgf_sampled_text *text,
                   slong start, slong beyond);
    void (*free)(wgf_sampler *self);
};

/* The tables of a background, for wgf_numeric_source_clear. */
wgf_numeric_source wgf_numeric_source_of(const wgf_background *background);

/* Frees the tables. */
void wgf_numeric_source_clear(wgf_numeric_source *source);

/* Appends random letters until the text has `length` or more. */
void wgf_sampled_text_extend(wgf_sampled_text *text, slong length, const wgf_numeric_source *source,
                             wgf_chooser *chooser);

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
static inline slong wgf_choose(wgf_chooser *chooser, const double *sums, slong count)
{
    double total = sums[count - 1];
    if (chooser->used < 0x1p-24 || !(chooser->point * total < total)) {
        *chooser = (wgf_chooser){chooser->random, wgf_random_fraction(chooser->random), 1};
    }
    double point = chooser->point * total;
    slong first = 0;
    while (count > 1) {
        slong half = count / 2;
        first += sums[first + half - 1] <= point ? half : 0;
        count -= half;
    }
    double below = first > 0 ? sums[first - 1] : 0;
    chooser->point = (point - below) / (sums[first] - below);
    chooser->used *= (sums[first] - below) / total;
    return first;
}

#endif
