#include "gf/tails/lanes.h"

#define INLINED static inline __attribute__((always_inline))

typedef int64_t lane_bits __attribute__((vector_size(sizeof(wgf_lanes))));

INLINED void step_lanes(const wgf_lane_step *step)
{
    const wgf_net *net = step->net;
    const slong states = net->states;
    const slong *first = net->first;
    const wgf_id *entries = net->entries;
    const double *weights = net->weights;
    const wgf_lanes scale = step->scale;
    const wgf_lanes floor = step->floor;
    wgf_complex_lanes *now = step->now;
    wgf_complex_lanes *next = step->next;
    for (slong i = 0; i < net->arrival_count; i++) {
        const wgf_complex_lanes *factor = step->factors + net->arrivals[i].kind;
        const wgf_complex_lanes *value = now + net->arrivals[i].state;
        now[states + i].re = factor->re * value->re - factor->im * value->im;
        now[states + i].im = factor->re * value->im + factor->im * value->re;
    }
    for (slong state = 0; state < states; state++) {
        wgf_lanes re = {0};
        wgf_lanes im = {0};
        for (slong term = first[state]; term < first[state + 1]; term++) {
            re += weights[term] * now[entries[term]].re;
            im += weights[term] * now[entries[term]].im;
        }
        next[state].re = re * scale + floor;
        next[state].im = im * scale;
    }
}

INLINED void raise_to(wgf_lanes *most, const wgf_lanes *value)
{
    lane_bits above = (lane_bits)(*value > *most);
    *most = (wgf_lanes)(((lane_bits)*value & above) | ((lane_bits)*most & ~above));
}

INLINED void compare_lanes(wgf_lane_comparison *comparison)
{
    const wgf_complex_lanes ratio = comparison->ratio;
    const wgf_lanes zero = {0};
    wgf_lanes most_residual = zero;
    wgf_lanes most_growth = zero;
    wgf_lanes total = zero;
    for (slong state = 0; state < comparison->states; state++) {
        const wgf_complex_lanes *before = comparison->before + state;
        const wgf_complex_lanes *after = comparison->after + state;
        wgf_lanes inverse = comparison->shared ? zero + 1 / before->re[0] : 1 / before->re;
        wgf_lanes re = (after->re - (ratio.re * before->re - ratio.im * before->im)) * inverse;
        wgf_lanes im = (after->im - (ratio.re * before->im + ratio.im * before->re)) * inverse;
        wgf_lanes residual = re * re + im * im;
        wgf_lanes growth = after->re * inverse;
        raise_to(&most_residual, &residual);
        raise_to(&most_growth, &growth);
        total += residual + before->re * 0x1p100;
    }
    comparison->residual = most_residual;
    comparison->growth = most_growth;
    comparison->total = total;
}

static void step_portable(const wgf_lane_step *step)
{
    step_lanes(step);
}

static void compare_portable(wgf_lane_comparison *comparison)
{
    compare_lanes(comparison);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void step_avx2(const wgf_lane_step *step)
{
    step_lanes(step);
}

__attribute__((target("avx2"))) static void compare_avx2(wgf_lane_comparison *comparison)
{
    compare_lanes(comparison);
}

__attribute__((target("avx512f"))) static void step_avx512(const wgf_lane_step *step)
{
    step_lanes(step);
}

__attribute__((target("avx512f"))) static void compare_avx512(wgf_lane_comparison *comparison)
{
    compare_lanes(comparison);
}
#endif

wgf_lane_kernels wgf_lane_kernels_for(bool portable)
{
#ifdef __x86_64__
    if (!portable && __builtin_cpu_supports("avx512f")) {
        return (wgf_lane_kernels){step_avx512, compare_avx512};
    }
    if (!portable && __builtin_cpu_supports("avx2")) {
        return (wgf_lane_kernels){step_avx2, compare_avx2};
    }
#endif
    (void)portable;
    return (wgf_lane_kernels){step_portable, compare_portable};
}

wgf_complex_lanes *wgf_lanes_new(void **block, slong count)
{
    char *bytes = wgf_allocate(count + 1, sizeof(wgf_complex_lanes));
    *block = bytes;
    return (wgf_complex_lanes *)(bytes + sizeof(wgf_lanes) - (uintptr_t)bytes % sizeof(wgf_lanes));
}
