/* The loops of lanes.h, compiled once for each instruction set. The including file defines
 * WGF_TARGET, the attribute of that set, and WGF_PART_LANES, the doubles in one of its registers:
 * wider vectors would go through memory. */
#include "gf/stats/tails/doubles/lanes.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

typedef double part
    __attribute__((vector_size(WGF_PART_LANES * sizeof(double)), aligned(8), may_alias));
typedef int64_t part_bits __attribute__((vector_size(sizeof(part))));

enum {
    PARTS = WGF_COEFFICIENTS / WGF_PART_LANES, /* of a cell */
    IM = PARTS / 2,                            /* the first of its imaginary parts */
    CACHED_STATES = 4096,
    TERMS_AHEAD = 32
};

WGF_TARGET WGF_KERNEL part pick(part_bits condition, part first, part second)
{
    return (part)(((part_bits)first & condition) | ((part_bits)second & ~condition));
}

WGF_TARGET WGF_KERNEL part larger(part first, part second)
{
    return pick((part_bits)(first > second), first, second);
}

/* A large net reads its vector at random, and would spend most of a step waiting for memory. */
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

WGF_TARGET WGF_KERNEL void sum_state(part *sums, int parts, const wgf_lane_entry *now,
                                     const wgf_numeric_matrix *matrix, slong state)
{
    if (matrix->states > CACHED_STATES) {
        fetch_ahead(parts, now, matrix, state);
    }
    UNROLLED for (int i = 0; i < parts; i++)
    {
        sums[i] = (part){0};
    }
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        const part *values = (const part *)(now + matrix->entries[term]);
        UNROLLED for (int i = 0; i < parts; i++)
        {
            sums[i] += matrix->weights[term] * values[i];
        }
    }
}

WGF_TARGET WGF_KERNEL void multiply(part *product, const part *left, const part *right)
{
    UNROLLED for (int i = 0; i < IM; i++)
    {
        part re = left[i] * right[i] - left[IM + i] * right[IM + i];
        product[IM + i] = left[i] * right[IM + i] + left[IM + i] * right[i];
        product[i] = re;
    }
}

WGF_TARGET static void step_points(const wgf_point_step *asked)
{
    const wgf_point_step step = *asked;
    const wgf_numeric_matrix matrix = *step.matrix;
    for (slong i = 0; i < matrix.marked_count; i++) {
        multiply((part *)(step.now + matrix.states + i),
                 (const part *)(step.factors + matrix.marked[i].kind),
                 (const part *)(step.now + matrix.marked[i].state));
    }
    const part *scale = (const part *)step.scale;
    const part *floor = (const part *)step.floor;
    for (slong state = 0; state < matrix.states; state++) {
        part sums[PARTS];
        part *next = (part *)(step.next + state);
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
    part *residuals = (part *)found->residual;
    part *growths = (part *)found->growth;
    part *totals = (part *)found->total;
    for (slong state = 0; state < found->states; state++) {
        const part *before = (const part *)(found->before + state);
        const part *after = (const part *)(found->after + state);
        part expected[PARTS];
        multiply(expected, (const part *)&found->ratio, before);
        UNROLLED for (int i = 0; i < IM; i++)
        {
            part inverse = 1 / before[i];
            if (found->shared) {
                inverse = (part){0} + 1 / before[0][0];
            }
            part re = (after[i] - expected[i]) * inverse;
            part im = (after[IM + i] - expected[IM + i]) * inverse;
            part residual = re * re + im * im;
            residuals[i] = larger(residual, residuals[i]);
            growths[i] = larger(after[i] * inverse, growths[i]);
            totals[i] += residual + before[i] * 0x1p100;
        }
    }
}

/* Returns how many coefficients are in use. Even as rounded, they fall along a cell and rise from
 * step to step, so no entry of either vector uses more than the arrivals do. */
WGF_TARGET WGF_KERNEL int shift_marked(wgf_lane_entry *now, const wgf_numeric_matrix *matrix)
{
    int used = 0;
    for (slong i = 0; i < matrix->marked_count; i++) {
        double *shifted = now[matrix->states + i].coefficients;
        const double *state = now[matrix->marked[i].state].coefficients;
        slong times = matrix->degrees[matrix->marked[i].kind];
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

/* Chances are kept from passing 1, which only lessens their error. */
WGF_TARGET WGF_KERNEL void sum_chances(wgf_lane_entry *next, int coefficients,
                                       const wgf_lane_entry *now, const wgf_numeric_matrix *matrix)
{
    const int parts = (coefficients + WGF_PART_LANES - 1) / WGF_PART_LANES;
    const part one = (part){0} + 1;
    for (slong state = 0; state < matrix->states; state++) {
        part sums[PARTS];
        sum_state(sums, parts, now, matrix, state);
        UNROLLED for (int i = 0; i < parts; i++)
        {
            ((part *)(next + state))[i] = pick((part_bits)(sums[i] < one), sums[i], one);
        }
    }
}

/* A few steps hold few occurrences. Each width is a constant, so that the sums stay in registers.
 */
WGF_TARGET static void step_series(wgf_lane_entry *next, wgf_lane_entry *now,
                                   const wgf_numeric_matrix *shared_matrix)
{
    const wgf_numeric_matrix matrix = *shared_matrix;
    int used = shift_marked(now, &matrix);
    if (used <= WGF_COEFFICIENTS / 4) {
        sum_chances(next, WGF_COEFFICIENTS / 4, now, &matrix);
    } else if (used <= WGF_COEFFICIENTS / 2) {
        sum_chances(next, WGF_COEFFICIENTS / 2, now, &matrix);
    } else {
        sum_chances(next, WGF_COEFFICIENTS, now, &matrix);
    }
}

/* `rate` has a cell of zeros before it. */
WGF_TARGET WGF_KERNEL void times_rate(part *product, const double *rate, const double *w)
{
    UNROLLED for (int i = 0; i < PARTS; i++)
    {
        product[i] = (part){0};
    }
    double above = 1;
    for (int j = 0; j < WGF_COEFFICIENTS && above > 0; j++) {
        UNROLLED for (int i = 0; i < PARTS; i++)
        {
            product[i] += (above - w[j]) * ((const part *)(rate - j))[i];
        }
        above = w[j];
    }
}

WGF_TARGET static void compare_series(wgf_series_comparison *found)
{
    double rate[2 * WGF_COEFFICIENTS] = {0};
    memcpy(rate + WGF_COEFFICIENTS, &found->rate, sizeof found->rate);
    part *misfits = (part *)&found->misfit;
    part *largest = (part *)&found->largest;
    for (slong state = 0; state < found->states; state++) {
        const part *before = (const part *)(found->before + state);
        const part *after = (const part *)(found->after + state);
        part product[PARTS];
        times_rate(product, rate + WGF_COEFFICIENTS, found->before[state].coefficients);
        UNROLLED for (int i = 0; i < PARTS; i++)
        {
            part rest = after[i] - before[i] - product[i];
            misfits[i] = larger(larger(rest, -rest) - found->allowance * after[i], misfits[i]);
            largest[i] = larger(after[i], largest[i]);
        }
    }
}
