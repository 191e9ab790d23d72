/* The envelope of the PGF; see "Leaving out nodes" in docs/tails.md. Take any of the paths of a
 * block of steps between two states. If those that count c weigh q(c), and all weigh Q, then
 *
 *     |sum q(c) e^(i c theta)| <= Q - (1 - cos theta) sum q(c) q(c + 1) / Q.
 *
 * So each block multiplies the bound on |v| by a further 1 - gain (1 - cos theta). The paths with
 * the lowest counts that end in the likeliest states give enough of the gain. */
#include "gf/stats/tails/doubles/majorant.h"

#include "gf/stats/tails/doubles/squaring.h"

enum {
    LEVELS = 4, /* counts from 0 that are followed */
    ENDS = 8    /* last states */
};

/* Blocks are lengthened while that raises the decay by this factor. */
static const double worthwhile = 1.05;

/* Every weight is a sum of products of positive numbers, so its rounding error is relative. It is
 * about max_rounding at most, and `safety` covers what that does to the gain. */
static const double max_rounding = 1e-4;
static const double safety = 0.99;

/* q(c) times h at the last state, for the paths from one state. */
typedef struct {
    double weight[LEVELS][ENDS];
} path_weights;

/* Lower bounds on T(r) / g^(1/p), under which h does not grow. */
typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_majorant *majorant;
    double *weights;  /* of each term; 0 if too small */
    slong *levels;    /* by how much a term raises the count; LEVELS if it raises another */
    double remainder; /* a factor once in p steps, which mends the inexact root of g */
} tilted_matrix;

static void tilt(tilted_matrix *tilted, slong count)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    wgf_dball radius = tilted->majorant->radius;
    wgf_dball growth = tilted->majorant->growth;
    wgf_dball share = wgf_dball_near_exp(-wgf_dball_log(growth) / (double)matrix->period);
    tilted->remainder =
        wgf_dball_lower(wgf_dball_inv(wgf_dball_mul(growth, wgf_dball_pow(share, matrix->period))));
    tilted->weights = WGF_NEW(double, wgf_term_count(matrix));
    tilted->levels = WGF_NEW(slong, wgf_term_count(matrix));
    double unmarked = wgf_dball_lower(share);
    for (slong term = 0; term < wgf_term_count(matrix); term++) {
        wgf_id monomial = wgf_term_monomial(matrix, term);
        double factor = unmarked;
        if (monomial != WGF_NONE) {
            slong times = matrix->degrees[monomial];
            slong own = count == WGF_NONE ? times : wgf_monomial_exponent(matrix, monomial, count);
            tilted->levels[term] = own == times ? FLINT_MIN(own, LEVELS) : LEVELS;
            factor = wgf_dball_lower(wgf_dball_mul(share, wgf_dball_pow(radius, times)));
        }
        tilted->weights[term] = factor < 0x1p-300 ? 0 : matrix->weights[term] * factor;
    }
}

/* Adds up how often each state is visited late in a text. */
static wgf_status find_visits(double *visits, const tilted_matrix *tilted, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    slong steps = tilted->majorant->convergence.steps;
    wgf_status status = WGF_OK;
    double *now = WGF_NEW(double, matrix->states);
    now[0] = 1;
    for (slong step = 0; status == WGF_OK && step < steps + matrix->period; step++) {
        double *next = WGF_NEW(double, matrix->states);
        for (slong state = 0; state < matrix->states; state++) {
            for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
                next[wgf_term_target(matrix, term)] += now[state] * tilted->weights[term];
            }
            visits[state] += step >= steps ? now[state] * tilted->majorant->h[state] : 0;
        }
        wgf_free(now);
        now = next;
        status = wgf_report_step(matrix, step, ctx);
    }
    wgf_free(now);
    return status;
}

/* Starts the block of no steps, at the states that are visited most. */
static wgf_status choose_ends(path_weights *block, const tilted_matrix *tilted, wgf_context *ctx)
{
    slong states = tilted->matrix->states;
    double *visits = WGF_NEW(double, states);
    wgf_status status = find_visits(visits, tilted, ctx);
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
    return status;
}

static void add_multiple(double *restrict sums, const double *restrict values, double weight)
{
    for (int end = 0; end < ENDS; end++) {
        sums[end] += weight * values[end];
    }
}

static void lengthen(path_weights *next, const path_weights *now, const tilted_matrix *tilted,
                     double scale)
{
    const wgf_numeric_matrix *matrix = tilted->matrix;
    for (slong state = 0; state < matrix->states; state++) {
        path_weights sum = {0};
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            const path_weights *later = now + wgf_term_target(matrix, term);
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
static double least_gain(const path_weights *block, const tilted_matrix *tilted)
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

/* A lower bound on the whole blocks of `periods` periods in the remaining powers of the texts. */
static double count_blocks(const wgf_majorant *majorant, slong periods)
{
    const wgf_lengths *lengths = majorant->matrix->lengths;
    double blocks = 0;
    for (slong group = 0; group < lengths->group_count;) {
        wgf_length_class texts =
            wgf_next_length_class(&group, majorant->matrix, majorant->convergence);
        slong by_fewest = texts.min_power / periods * texts.count;
        slong by_sum = texts.total_power / periods - texts.count;
        blocks += (double)FLINT_MAX(by_fewest, by_sum);
    }
    return blocks;
}

static wgf_status find_envelope(wgf_envelope *envelope, const wgf_majorant *majorant, slong count,
                                wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = majorant->matrix;
    *envelope = (wgf_envelope){majorant->bound, 0};
    slong max_steps = FLINT_MIN(4 * matrix->depth + 16, 4000);
    max_steps += matrix->period - max_steps % matrix->period;
    if (majorant->h == NULL || (double)max_steps * matrix->rounding > max_rounding) {
        return WGF_OK;
    }
    tilted_matrix tilted = {.matrix = matrix, .majorant = majorant};
    tilt(&tilted, count);
    path_weights *both = WGF_NEW(path_weights, 2 * matrix->states);
    wgf_status status = choose_ends(both, &tilted, ctx);
    double decay = 0;
    for (slong step = 1, check = 1; status == WGF_OK && step <= max_steps; step++) {
        status = wgf_report_step(matrix, step, ctx);
        path_weights *next = both + step % 2 * matrix->states;
        bool whole = step % matrix->period == 0;
        lengthen(next, both + (step - 1) % 2 * matrix->states, &tilted,
                 whole ? tilted.remainder : 1);
        if (whole && step >= check) {
            double blocks = count_blocks(majorant, step / matrix->period);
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
    envelope->decay = safety * decay;
    return status;
}

wgf_status wgf_majorant_envelope(wgf_envelope *envelope, const wgf_majorant *majorant, slong count,
                                 wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = majorant->matrix;
    bool is_stuck = majorant->h == NULL && matrix->lengths->longest > 8 * wgf_usual_steps(matrix);
    if (!(is_stuck || matrix->method == WGF_DOUBLE_SQUARING_ONLY) ||
        wgf_squaring_work(matrix, ctx) == INFINITY) {
        return find_envelope(envelope, majorant, count, ctx);
    }
    wgf_majorant shaped = {0};
    *envelope = (wgf_envelope){majorant->bound, 0};
    wgf_status status = wgf_majorant_by_squaring(&shaped, matrix, majorant->radius, ctx);
    status = status == WGF_OK ? find_envelope(envelope, &shaped, count, ctx) : status;
    wgf_free(shaped.h);
    return status;
}
