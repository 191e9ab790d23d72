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
    const wgf_net *net;
    const wgf_majorant *majorant;
    double *weights; /* of each term, at the radius, over the growth in a step; 0 if too small */
    slong *levels;   /* by how much a term raises the count; LEVELS if it raises another */
    double unspent;  /* at most what is left of 1 / growth when a leap's steps have had theirs */
} tilted_net;

static void tilt(tilted_net *tilted, wgf_disc radius, slong count)
{
    const wgf_net *net = tilted->net;
    wgf_disc growth = tilted->majorant->growth;
    wgf_disc share = wgf_disc_near_exp(-wgf_disc_log(growth) / (double)net->period);
    tilted->unspent =
        wgf_disc_lower(wgf_disc_inv(wgf_disc_mul(growth, wgf_disc_pow(share, net->period))));
    tilted->weights = WGF_NEW(double, wgf_net_terms(net));
    tilted->levels = WGF_NEW(slong, wgf_net_terms(net));
    double unmarked = wgf_disc_lower(share);
    for (slong term = 0; term < wgf_net_terms(net); term++) {
        wgf_id kind = wgf_net_kind(net, term);
        double factor = unmarked;
        if (kind != WGF_NONE) {
            slong times = net->times[kind];
            slong own = count == WGF_NONE ? times : wgf_net_times_of(net, kind, count);
            tilted->levels[term] = own == times ? FLINT_MIN(own, LEVELS) : LEVELS;
            factor = wgf_disc_lower(wgf_disc_mul(share, wgf_disc_pow(radius, times)));
        }
        tilted->weights[term] = factor < 0x1p-300 ? 0 : net->weights[term] * factor;
    }
}

/* How often each state is visited late in a text. */
static double *visits_of(const tilted_net *tilted)
{
    const wgf_net *net = tilted->net;
    slong steps = tilted->majorant->settling.steps;
    double *visits = WGF_NEW(double, net->states);
    double *now = WGF_NEW(double, net->states);
    now[0] = 1;
    for (slong step = 0; step < steps + net->period; step++) {
        double *next = WGF_NEW(double, net->states);
        for (slong state = 0; state < net->states; state++) {
            for (slong term = net->first[state]; term < net->first[state + 1]; term++) {
                next[wgf_net_target(net, term)] += now[state] * tilted->weights[term];
            }
            visits[state] += step >= steps ? now[state] * tilted->majorant->h[state] : 0;
        }
        wgf_free(now);
        now = next;
    }
    wgf_free(now);
    return visits;
}

static void choose_ends(paths *block, const tilted_net *tilted)
{
    slong states = tilted->net->states;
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

static void lengthen(paths *next, const paths *now, const tilted_net *tilted, double scale)
{
    const wgf_net *net = tilted->net;
    for (slong state = 0; state < net->states; state++) {
        paths sum = {0};
        for (slong term = net->first[state]; term < net->first[state + 1]; term++) {
            const paths *later = now + wgf_net_target(net, term);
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
static double least_gain(const paths *block, const tilted_net *tilted)
{
    double least = 1;
    for (slong state = 0; state < tilted->net->states && least > 0; state++) {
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
static double count_blocks(const wgf_texts *texts, wgf_settling settling, slong leaps)
{
    double blocks = 0;
    for (slong group = 0; group < texts->group_count;) {
        wgf_stretch stretch = wgf_next_stretch(&group, texts, settling);
        slong by_fewest = stretch.fewest_leaps / leaps * stretch.texts;
        slong by_sum = stretch.leaps / leaps - stretch.texts;
        blocks += (double)FLINT_MAX(by_fewest, by_sum);
    }
    return blocks;
}

double wgf_decay(const wgf_net *net, const wgf_texts *texts, const wgf_majorant *majorant,
                 wgf_disc radius, slong count)
{
    slong most_leaps = FLINT_MIN(4 * net->depth + 16, 4000) / net->period + 1;
    if (majorant->h == NULL || (double)(most_leaps * net->period) * net->rounding > 1e-4) {
        return 0;
    }
    tilted_net tilted = {.net = net, .majorant = majorant};
    tilt(&tilted, radius, count);
    paths *both = WGF_NEW(paths, 2 * net->states);
    choose_ends(both, &tilted);
    double decay = 0;
    for (slong step = 1, check = 1; step <= most_leaps * net->period; step++) {
        paths *next = both + step % 2 * net->states;
        bool leapt = step % net->period == 0;
        lengthen(next, both + (step - 1) % 2 * net->states, &tilted, leapt ? tilted.unspent : 1);
        if (leapt && step >= check) {
            double blocks = count_blocks(texts, majorant->settling, step / net->period);
            double found = least_gain(next, &tilted) * blocks;
            if (found < worthwhile * decay && step > 2 * net->depth) {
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
