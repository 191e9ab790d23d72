#include "gf/solve/kernels.h"

WGF_KERNEL void step(wgf_lanes *cells, const wgf_ids *code, const wgf_lanes *values,
                     const wgf_moduli *moduli)
{
    const wgf_moduli m = *moduli;
    const wgf_id *next = code->items;
    const wgf_id *end = next + code->length;
    while (next < end) {
        wgf_id cell = *next++;
        wgf_id left = *next++;
        wgf_lanes sum = {0};
        do {
            wgf_id run = FLINT_MIN(left, WGF_MOST_SUMMED);
            for (left -= run; run > 0; run--, next += 2) {
                sum += cells[next[0]] * values[next[1]];
            }
            sum = WGF_REDUCE(sum, m);
        } while (left > 0);
        cells[cell] = sum;
    }
}

/* Four sums side by side hide the latency of addition. */
#define INNER_PRODUCT(result, product, count, m)                                                   \
    do {                                                                                           \
        wgf_lanes total = {0};                                                                     \
        slong i = 0;                                                                               \
        while (i < (count)) {                                                                      \
            slong stop = FLINT_MIN(count, i + WGF_MOST_SUMMED);                                    \
            wgf_lanes sums[4] = {{0}};                                                             \
            for (; i + 4 <= stop; i += 4) {                                                        \
                sums[0] += product(i);                                                             \
                sums[1] += product(i + 1);                                                         \
                sums[2] += product(i + 2);                                                         \
                sums[3] += product(i + 3);                                                         \
            }                                                                                      \
            for (; i < stop; i++) {                                                                \
                sums[0] += product(i);                                                             \
            }                                                                                      \
            total += (sums[0] + sums[1]) + (sums[2] + sums[3]);                                    \
            total = WGF_REDUCE(total, m);                                                          \
        }                                                                                          \
        *(result) = total;                                                                         \
    } while (0)

WGF_KERNEL void convolve(wgf_lanes *result, const wgf_lanes *left, const wgf_lanes *right,
                         slong count, const wgf_moduli *moduli)
{
    const wgf_moduli m = *moduli;
#define PRODUCT(i) (left[i] * right[-(i)])
    INNER_PRODUCT(result, PRODUCT, count, m);
#undef PRODUCT
}

WGF_KERNEL void mix(wgf_lanes *result, const double *factors, const wgf_lanes *items, slong count,
                    const wgf_moduli *moduli)
{
    const wgf_moduli m = *moduli;
#define PRODUCT(i) (factors[i] * items[i])
    INNER_PRODUCT(result, PRODUCT, count, m);
#undef PRODUCT
}

WGF_KERNEL void cross(wgf_lanes *result, const wgf_lanes *factors, const wgf_lanes *left,
                      const wgf_lanes *right, slong count, const wgf_moduli *moduli)
{
    const wgf_moduli m = *moduli;
    const wgf_lanes first = factors[0];
    const wgf_lanes second = factors[1];
    for (slong i = 0; i < count; i++) {
        wgf_lanes difference = first * left[i] - second * right[i];
        result[i] = WGF_REDUCE(difference, m);
    }
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute. */
#define DEFINE_KERNELS(name, target)                                                               \
    target static void step_##name(wgf_lanes *cells, const wgf_ids *code, const wgf_lanes *values, \
                                   const wgf_moduli *moduli)                                       \
    {                                                                                              \
        step(cells, code, values, moduli);                                                         \
    }                                                                                              \
    target static void convolve_##name(wgf_lanes *result, const wgf_lanes *left,                   \
                                       const wgf_lanes *right, slong count,                        \
                                       const wgf_moduli *moduli)                                   \
    {                                                                                              \
        convolve(result, left, right, count, moduli);                                              \
    }                                                                                              \
    target static void mix_##name(wgf_lanes *result, const double *factors,                        \
                                  const wgf_lanes *items, slong count, const wgf_moduli *moduli)   \
    {                                                                                              \
        mix(result, factors, items, count, moduli);                                                \
    }                                                                                              \
    target static void cross_##name(wgf_lanes *result, const wgf_lanes *factors,                   \
                                    const wgf_lanes *left, const wgf_lanes *right, slong count,    \
                                    const wgf_moduli *moduli)                                      \
    {                                                                                              \
        cross(result, factors, left, right, count, moduli);                                        \
    }                                                                                              \
    static const wgf_kernels name = {step_##name, convolve_##name, mix_##name, cross_##name}
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_KERNELS(portable, );
DEFINE_KERNELS(avx2, WGF_FOR_AVX2);
DEFINE_KERNELS(avx512, WGF_FOR_AVX512);

const wgf_kernels *wgf_kernels_for(wgf_instructions instructions)
{
    static const wgf_kernels *const sets[] = {
        [WGF_PORTABLE] = &portable, [WGF_AVX2] = &avx2, [WGF_AVX512] = &avx512};
    return sets[instructions];
}
