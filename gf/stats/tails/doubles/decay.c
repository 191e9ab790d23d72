/* Why the nodes far from the real axis can be left out. Take the paths of a block of steps between
 * two states, and let q(j) be the weight of those that count j. For any share Q of that weight,
 * |sum q(j) e^(ijt)| <= Q - (1 - cos t) sum q(j) q(j + 1) / Q. So each block shrinks the bounding
 * vector by a gain, of which the first few counts and the likeliest last states give enough. */
#include <math.h>

#include "gf/stats/tails/doubles/majorant.h"

enum {
    LEVELS = 4, /* counts from 0 that are followed */
    ENDS = 8    /* last states */
};

/* Blocks are lengthened while that raises the decay by this factor. */
static const double worthwhile = 1.05;

typedef struct {
    double weight[LEVELS][ENDS];
} paths;

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_majorant *majorant;
    double *weights; /* of each term, at the radius, over the growth in a step; 0 if too small */
    slong *levels;   /* by how much a term raises the count; LEVELS if it raises another */
    double unspent;  /* at most what is left of 1 / growth when a leap's steps have had theirs */
} tilted_matrix;

static void tilt(tilted_matrix *tilted, wgf_dball radius, slong count)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    wgf_dball growth = tilted->majorant->growth;
    wgf_dball share = wgf_dball_near_exp(-wgf_dball_log(growth) / (double)matrix->period);
    tilted->unspent =
        wgf_dball_lower(wgf_dball_inv(wgf_dball_mul(growth, wgf_dball_pow(share, matrix->period))));
    tilted->weights = WGF_NEW(double, wgf_term_count(matrix));
    tilted->levels = WGF_NEW(slong, wgf_term_count(matrix));
    double unmarked = wgf_dball_lower(share);
    for (slong term = 0; term < wgf_term_count(matrix); term++) {
        wgf_id kind = wgf_term_monomial(matrix, term);
        double factor = unmarked;
        if (kind != WGF_NONE) {
            slong times = matrix->degrees[kind];
            slong own = count == WGF_NONE ? times : wgf_monomial_exponent(matrix, kind, count);
            tilted->levels[term] = own == times ? FLINT_MIN(own, LEVELS) : LEVELS;
            factor = wgf_dball_lower(wgf_dball_mul(share, wgf_dball_pow(radius, times)));
        }
        tilted->weights[term] = factor < 0x1p-300 ? 0 : matrix->weights[term] * factor;
    }
}

/* How often each state is visited late in a text. */
static double *visits_of(const tilted_matrix *tilted)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    slong steps = tilted->majorant->convergence.steps;
    double *visits = WGF_NEW(double, matrix->states);
    double *now = WGF_NEW(double, matrix->states);
    now[0] = 1;
    for (slong step = 0; step < steps + matrix->period; step++) {
        double *next = WGF_NEW(double, matrix->states);
        for (slong state = 0; state < matrix->states; state++) {
            for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
                next[wgf_term_target(matrix, term)] += now[state] * tilted->weights[term];
            }
            visits[state] += step >= steps ? now[state] * tilted->majorant->h[state] : 0;
        }
        wgf_free(now);
        now = next;
    }
    wgf_free(now);
    return visits;
}

static void choose_ends(paths *block, const tilted_matrix *tilted)
{
    slong states = tilted->matrix->states;
    double *visits = visits_of(tilted);
    for (slong end = 0; end < FLINT_MIN(ENDS, states); end++) {
        slong best = 0;
        for (slong state = 1; state < states; state++) {
            best = visits[state] > visits[best] ? state : best;
        }
        if (visits[best] >= 0) {
            block[best].weight[0][end] = tilted->majorant->h[best];
        }
        visits[best] = -1;
    }
    wgf_free(visits);
}

static void add_multiple(double *restrict sums, const double *restrict values, double weight)
{
    for (int end = 0; end < ENDS; end++) {
        sums[end] += weight * values[end];
    }
}

static void lengthen(paths *next, const paths *now, const tilted_matrix *tilted, double scale)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    for (slong state = 0; state < matrix->states; state++) {
        paths sum = {0};
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            const paths *later = now + wgf_term_target(matrix, term);
            double weight = tilted->weights[term] * scale;
            slong rise = tilted->levels[term];
            for (slong level = rise; level < LEVELS; level++) {
                add_multiple(sum.weight[level], later->weight[level - rise], weight);
            }
        }
        /* Dropping paths is always allowed, and keeps underflow from raising a weight. */
        for (slong level = 0; level < LEVELS; level++) {
            for (int end = 0; end < ENDS; end++) {
                double weight = sum.weight[level][end];
                next[state].weight[level][end] = weight < 0x1p-300 ? 0 : weight;
            }
        }
    }
}

/* The gain that holds from every state; 0 after an overflow. */
static double least_gain(const paths *block, const tilted_matrix *tilted)
{
    double least = 1;
    for (slong state = 0; state < tilted->matrix->states && least > 0; state++) {
        double gain = 0;
        for (int end = 0; end < ENDS; end++) {
            double total = block[state].weight[0][end];
            double pairs = 0;
            for (int level = 1; level < LEVELS; level++) {
                total += block[state].weight[level][end];
                pairs += block[state].weight[level][end] * block[state].weight[level - 1][end];
            }
            gain += total == 0 ? 0 : pairs / total;
        }
        gain /= tilted->majorant->h[state];
        least = isfinite(gain) && gain > 0x1p-200 ? fmin(least, gain) : 0;
    }
    return least;
}

/* How many whole blocks of `leaps` the texts hold at least, after they have settled. */
static double count_blocks(const wgf_texts *texts, wgf_convergence convergence, slong leaps)
{
    double blocks = 0;
    for (slong group = 0; group < texts->group_count;) {
        wgf_length_class class = wgf_next_length_class(&group, texts, convergence);
        slong by_fewest = class.min_power / leaps * class.texts;
        slong by_sum = class.total_power / leaps - class.texts;
        blocks += (double)FLINT_MAX(by_fewest, by_sum);
    }
    return blocks;
}

double wgf_decay(const wgf_numeric_matrix *matrix, const wgf_texts *texts,
                 const wgf_majorant *majorant, wgf_dball radius, slong count)
{
    slong max_power = FLINT_MIN(4 * matrix->depth + 16, 4000) / matrix->period + 1;
    if (majorant->h == NULL || (double)(max_power * matrix->period) * matrix->rounding > 1e-4) {
        return 0;
    }
    tilted_matrix tilted = {.matrix = matrix, .majorant = majorant};
    tilt(&tilted, radius, count);
    paths *both = WGF_NEW(paths, 2 * matrix->states);
    choose_ends(both, &tilted);
    double decay = 0;
    for (slong step = 1, check = 1; step <= max_power * matrix->period; step++) {
        paths *next = both + step % 2 * matrix->states;
        bool leapt = step % matrix->period == 0;
        lengthen(next, both + (step - 1) % 2 * matrix->states, &tilted, leapt ? tilted.unspent : 1);
        if (leapt && step >= check) {
            double blocks = count_blocks(texts, majorant->convergence, step / matrix->period);
            double found = least_gain(next, &tilted) * blocks;
            if (found < worthwhile * decay && step > 2 * matrix->depth) {
                break;
            }
            decay = fmax(decay, found);
            check = step + 1 + step / 8;
        }
    }
    wgf_free(both);
    wgf_free(tilted.weights);
    wgf_free(tilted.levels);
    return 0.99 * decay; /* all weights are sums of products, so rounding is relative and small */
}
