/* The loops of lanes.h, compiled once for each instruction set. The including file defines
 * WGF_TARGET, the attribute of that set; WGF_KERNELS, the name of its table; and WGF_PART_LANES,
 * the doubles in one of its registers, since wider vectors would go through memory. */
#include "gf/stats/tails/doubles/lanes.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

typedef double lane_part
    __attribute__((vector_size(WGF_PART_LANES * sizeof(double)), aligned(8), may_alias));
typedef int64_t lane_bits __attribute__((vector_size(sizeof(lane_part))));

enum {
    PARTS = WGF_COEFFICIENTS / WGF_PART_LANES, /* the registers of an entry */
    IM = PARTS / 2,                            /* the first with imaginary parts */
    CACHED_STATES = 4096,
    TERMS_AHEAD = 32
};

WGF_TARGET WGF_KERNEL lane_part pick(lane_bits condition, lane_part first, lane_part second)
{
    return (lane_part)(((lane_bits)first & condition) | ((lane_bits)second & ~condition));
}

WGF_TARGET WGF_KERNEL lane_part larger(lane_part first, lane_part second)
{
    return pick((lane_bits)(first > second), first, second);
}

/* A large matrix reads its vector at random, and would spend most of a step waiting for memory. */
WGF_TARGET WGF_KERNEL void fetch_ahead(int parts, const wgf_lane_entry *now,
                                       const wgf_numeric_matrix *matrix, slong state)
{
    slong end = FLINT_MIN(matrix->first[state + 1] + TERMS_AHEAD, wgf_term_count(matrix));
    for (slong term = matrix->first[state] + TERMS_AHEAD; term < end; term++) {
        __builtin_prefetch(now[matrix->entries[term]].re);
        if (parts > IM) {
            __builtin_prefetch(now[matrix->entries[term]].im);
        }
    }
}

WGF_TARGET WGF_KERNEL void sum_state(lane_part *sums, int parts, const wgf_lane_entry *now,
                                     const wgf_numeric_matrix *matrix, slong state)
{
    if (matrix->states > CACHED_STATES) {
        fetch_ahead(parts, now, matrix, state);
    }
    UNROLLED for (int i = 0; i < parts; i++)
    {
        sums[i] = (lane_part){0};
    }
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        const lane_part *values = (const lane_part *)(now + matrix->entries[term]);
        UNROLLED for (int i = 0; i < parts; i++)
        {
            sums[i] += matrix->weights[term] * values[i];
        }
    }
}

WGF_TARGET WGF_KERNEL void multiply(lane_part *product, const lane_part *left,
                                    const lane_part *right)
{
    UNROLLED for (int i = 0; i < IM; i++)
    {
        lane_part re = left[i] * right[i] - left[IM + i] * right[IM + i];
        product[IM + i] = left[i] * right[IM + i] + left[IM + i] * right[i];
        product[i] = re;
    }
}

WGF_TARGET static void step_points(const wgf_point_step *asked)
{
    const wgf_point_step step = *asked;
    const wgf_numeric_matrix matrix = *step.matrix;
    for (slong i = 0; i < matrix.marked_count; i++) {
        multiply((lane_part *)(step.now + matrix.states + i),
                 (const lane_part *)(step.factors + matrix.marked[i].monomial),
                 (const lane_part *)(step.now + matrix.marked[i].state));
    }
    const lane_part *scale = (const lane_part *)step.scale;
    const lane_part *floor = (const lane_part *)step.floor;
    for (slong state = 0; state < matrix.states; state++) {
        lane_part sums[PARTS];
        lane_part *next = (lane_part *)(step.next + state);
        sum_state(sums, PARTS, step.now, &matrix, state);
        UNROLLED for (int i = 0; i < IM; i++)
        {
            next[i] = sums[i] * scale[i] + floor[i];
            next[IM + i] = sums[IM + i] * scale[i];
        }
    }
}

WGF_TARGET static void compare_points(wgf_point_comparison *found)
{
    lane_part *residuals = (lane_part *)found->residual;
    lane_part *growths = (lane_part *)found->growth;
    lane_part *totals = (lane_part *)found->total;
    for (slong state = 0; state < found->states; state++) {
        const lane_part *before = (const lane_part *)(found->before + state);
        const lane_part *after = (const lane_part *)(found->after + state);
        lane_part expected[PARTS];
        multiply(expected, (const lane_part *)&found->ratio, before);
        UNROLLED for (int i = 0; i < IM; i++)
        {
            lane_part inverse = 1 / before[i];
            if (found->shared) {
                inverse = (lane_part){0} + 1 / before[0][0];
            }
            lane_part re = (after[i] - expected[i]) * inverse;
            lane_part im = (after[IM + i] - expected[IM + i]) * inverse;
            lane_part residual = re * re + im * im;
            residuals[i] = larger(residual, residuals[i]);
            growths[i] = larger(after[i] * inverse, growths[i]);
            totals[i] += residual + before[i] * 0x1p100;
        }
    }
}

/* Multiplying v by x^d moves w up by d places, and fills those with 1. Returns how many
 * coefficients are not 0. Even as rounded, they fall along an entry and rise from step to step, so
 * no entry of either vector has more of them than the marked entries do. */
WGF_TARGET WGF_KERNEL int shift_marked(wgf_lane_entry *now, const wgf_numeric_matrix *matrix)
{
    int used = 0;
    for (slong i = 0; i < matrix->marked_count; i++) {
        double *shifted = now[matrix->states + i].coefficients;
        const double *state = now[matrix->marked[i].state].coefficients;
        slong times = matrix->degrees[matrix->marked[i].monomial];
        memcpy(shifted + times, state, (size_t)(WGF_COEFFICIENTS - times) * sizeof *state);
        for (slong j = 0; j < times; j++) {
            shifted[j] = 1;
        }
        while (used < WGF_COEFFICIENTS && shifted[used] > 0) {
            used++;
        }
    }
    return used;
}

/* The coefficients are probabilities, so capping them at 1 only lessens their error. */
WGF_TARGET WGF_KERNEL void sum_tails(wgf_lane_entry *next, int coefficients,
                                     const wgf_lane_entry *now, const wgf_numeric_matrix *matrix)
{
    const int parts = (coefficients + WGF_PART_LANES - 1) / WGF_PART_LANES;
    const lane_part one = (lane_part){0} + 1;
    for (slong state = 0; state < matrix->states; state++) {
        lane_part sums[PARTS];
        sum_state(sums, parts, now, matrix, state);
        UNROLLED for (int i = 0; i < parts; i++)
        {
            ((lane_part *)(next + state))[i] = pick((lane_bits)(sums[i] < one), sums[i], one);
        }
    }
}

/* Early steps need few coefficients. Each width is a constant, to keep the sums in registers. */
WGF_TARGET static void step_series(wgf_lane_entry *next, wgf_lane_entry *now,
                                   const wgf_numeric_matrix *shared_matrix)
{
    const wgf_numeric_matrix matrix = *shared_matrix;
    int used = shift_marked(now, &matrix);
    if (used <= WGF_COEFFICIENTS / 4) {
        sum_tails(next, WGF_COEFFICIENTS / 4, now, &matrix);
    } else if (used <= WGF_COEFFICIENTS / 2) {
        sum_tails(next, WGF_COEFFICIENTS / 2, now, &matrix);
    } else {
        sum_tails(next, WGF_COEFFICIENTS, now, &matrix);
    }
}

/* sigma v, where v[j] = w[j - 1] - w[j]. `sigma` has WGF_COEFFICIENTS zeros before it. */
WGF_TARGET WGF_KERNEL void times_sigma(lane_part *product, const double *sigma, const double *w)
{
    UNROLLED for (int i = 0; i < PARTS; i++)
    {
        product[i] = (lane_part){0};
    }
    double above = 1;
    for (int j = 0; j < WGF_COEFFICIENTS && above > 0; j++) {
        UNROLLED for (int i = 0; i < PARTS; i++)
        {
            product[i] += (above - w[j]) * ((const lane_part *)(sigma - j))[i];
        }
        above = w[j];
    }
}

WGF_TARGET static void compare_series(wgf_series_comparison *found)
{
    double sigma[2 * WGF_COEFFICIENTS] = {0};
    memcpy(sigma + WGF_COEFFICIENTS, &found->sigma, sizeof found->sigma);
    lane_part *misfits = (lane_part *)&found->misfit;
    lane_part *largest = (lane_part *)&found->largest;
    for (slong state = 0; state < found->states; state++) {
        const lane_part *before = (const lane_part *)(found->before + state);
        const lane_part *after = (const lane_part *)(found->after + state);
        lane_part product[PARTS];
        times_sigma(product, sigma + WGF_COEFFICIENTS, found->before[state].coefficients);
        UNROLLED for (int i = 0; i < PARTS; i++)
        {
            lane_part rest = after[i] - before[i] - product[i];
            misfits[i] = larger(larger(rest, -rest) - found->allowance * after[i], misfits[i]);
            largest[i] = larger(after[i], largest[i]);
        }
    }
}

WGF_TARGET static void add_ball_row(const wgf_ball_row *asked)
{
    const wgf_ball_row row = *asked;
    const wgf_lane_ball factor = *row.factor;
    lane_part on_radius[IM];
    lane_part on_size[IM];
    UNROLLED for (int i = 0; i < IM; i++)
    {
        lane_part size = ((const lane_part *)factor.size)[i];
        lane_part radius = ((const lane_part *)factor.radius)[i];
        on_radius[i] = size + radius;
        on_size[i] = radius + row.rounding * size;
    }
    for (slong j = 0; j < row.count; j++) {
        const wgf_lane_ball *term = row.terms + j;
        if (term->radius[0] == 0) {
            continue;
        }
        lane_part product[PARTS];
        lane_part *middle = (lane_part *)&row.sums[j].middle;
        multiply(product, (const lane_part *)&factor.middle, (const lane_part *)&term->middle);
        UNROLLED for (int i = 0; i < IM; i++)
        {
            middle[i] += product[i];
            middle[IM + i] += product[IM + i];
            ((lane_part *)row.sums[j].radius)[i] +=
                on_radius[i] * ((const lane_part *)term->radius)[i] +
                on_size[i] * ((const lane_part *)term->size)[i];
        }
    }
}

const wgf_lane_kernels WGF_KERNELS = {step_points, compare_points, step_series, compare_series,
                                      add_ball_row};
