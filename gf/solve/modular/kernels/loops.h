/* The loops of wgf_kernels, for a file that has defined WGF_PART_LANES, the number of doubles in
 * one of its registers, and WGF_TARGET, the attribute for its instructions. They take the lanes one
 * register at a time, since gcc passes wider vectors through memory, at a tenth of the speed. */
#ifndef WGF_GF_SOLVE_MODULAR_KERNELS_LOOPS_H
#define WGF_GF_SOLVE_MODULAR_KERNELS_LOOPS_H

#include "gf/solve/modular/kernels/kernels.h"

enum {
    LONGEST_CACHED_CODE = 20000, /* beyond this, a step mostly waits for its cells */
    PARTS = WGF_LANES / WGF_PART_LANES,
    CHAINS = PARTS >= 4 ? 2 : 4 /* sums side by side hide the latency of addition */
};

typedef double part
    __attribute__((vector_size(WGF_PART_LANES * sizeof(double)), aligned(8), may_alias));

typedef struct {
    part prime;
    part inverse;
} part_moduli;

#define UNROLLED _Pragma("GCC unroll 8")
#define PART(lanes, p) (((part *)&(lanes))[p])

WGF_TARGET WGF_KERNEL part reduce(part value, const wgf_moduli *moduli, int p)
{
    const part_moduli these = {PART(moduli->prime, p), PART(moduli->inverse, p)};
    return WGF_REDUCE(value, these);
}

/* Every other item of the code is a cell. */
WGF_TARGET WGF_KERNEL void fetch_ahead(const wgf_residues *cells, const wgf_id *next, bool fetches)
{
    if (fetches) {
        __builtin_prefetch(cells + next[WGF_CODE_AHEAD]);
    }
}

WGF_TARGET WGF_KERNEL void run_code(wgf_residues *cells, const wgf_ids *code,
                                    const wgf_residues *values, const wgf_moduli *moduli,
                                    bool fetches)
{
    const wgf_id *next = code->items;
    const wgf_id *end = next + code->length;
    while (next < end) {
        fetch_ahead(cells, next, fetches);
        wgf_id cell = *next++;
        wgf_id left = *next++;
        part sum[PARTS] = {{0}};
        do {
            wgf_id run = FLINT_MIN(left, WGF_MOST_SUMMED);
            for (left -= run; run > 0; run--, next += 2) {
                fetch_ahead(cells, next, fetches);
                UNROLLED
                for (int p = 0; p < PARTS; p++) {
                    sum[p] += PART(cells[next[0]], p) * PART(values[next[1]], p);
                }
            }
            UNROLLED
            for (int p = 0; p < PARTS; p++) {
                sum[p] = reduce(sum[p], moduli, p);
            }
        } while (left > 0);
        UNROLLED
        for (int p = 0; p < PARTS; p++) {
            PART(cells[cell], p) = sum[p];
        }
    }
}

WGF_TARGET static void step(wgf_residues *cells, const wgf_ids *code, const wgf_residues *values,
                            const wgf_moduli *moduli)
{
    if (code->length > LONGEST_CACHED_CODE) {
        run_code(cells, code, values, moduli, true);
    } else {
        run_code(cells, code, values, moduli, false);
    }
}

/* The terms of an inner product: items[i] * (has_scalars ? scalars[i] : backwards[-i]). */
typedef struct {
    const wgf_residues *items;
    const wgf_residues *backwards;
    const double *scalars;
    bool has_scalars;
} products;

WGF_TARGET WGF_KERNEL void add_product(part sum[PARTS], products terms, slong i)
{
    UNROLLED
    for (int p = 0; p < PARTS; p++) {
        part item = PART(terms.items[i], p);
        sum[p] += terms.has_scalars ? item * terms.scalars[i] : item * PART(terms.backwards[-i], p);
    }
}

WGF_TARGET WGF_KERNEL void inner_product(wgf_residues *result, products terms, slong count,
                                         const wgf_moduli *moduli)
{
    part sums[CHAINS][PARTS] = {{{0}}};
    slong i = 0;
    while (i + CHAINS <= count) {
        slong stop = FLINT_MIN(count, i + (slong)CHAINS * WGF_MOST_SUMMED);
        for (; i + CHAINS <= stop; i += CHAINS) {
            UNROLLED
            for (int chain = 0; chain < CHAINS; chain++) {
                add_product(sums[chain], terms, i + chain);
            }
        }
        UNROLLED
        for (int k = 0; k < CHAINS * PARTS; k++) {
            sums[k / PARTS][k % PARTS] = reduce(sums[k / PARTS][k % PARTS], moduli, k % PARTS);
        }
    }
    for (; i < count; i++) {
        add_product(sums[0], terms, i);
    }
    UNROLLED
    for (int k = PARTS; k < CHAINS * PARTS; k++) {
        sums[0][k % PARTS] += sums[k / PARTS][k % PARTS];
    }
    UNROLLED
    for (int p = 0; p < PARTS; p++) {
        PART(*result, p) = reduce(sums[0][p], moduli, p);
    }
}

WGF_TARGET static void convolve(wgf_residues *result, const wgf_residues *left,
                                const wgf_residues *right, slong count, const wgf_moduli *moduli)
{
    inner_product(result, (products){.items = left, .backwards = right}, count, moduli);
}

WGF_TARGET static void mix(wgf_residues *result, const double *factors, const wgf_residues *items,
                           slong count, const wgf_moduli *moduli)
{
    inner_product(result, (products){.items = items, .scalars = factors, .has_scalars = true},
                  count, moduli);
}

WGF_TARGET static void cross(wgf_residues *result, const wgf_residues *factors,
                             const wgf_residues *left, const wgf_residues *right, slong count,
                             const wgf_moduli *moduli)
{
    /* Copies, which no store to `result` can change, stay in registers. */
    const wgf_moduli primes = *moduli;
    const wgf_residues kept[2] = {factors[0], factors[1]};
    for (slong i = 0; i < count; i++) {
        UNROLLED
        for (int p = 0; p < PARTS; p++) {
            part first = PART(kept[0], p) * PART(left[i], p);
            part second = PART(kept[1], p) * PART(right[i], p);
            PART(result[i], p) = reduce(first - second, &primes, p);
        }
    }
}

#endif
