/* The inner loops of the iterations in doubles, over the lanes of vector registers. Every
 * instruction set does the same roundings, so results do not depend on the processor. On a scan in
 * a chain of order 5, AVX2 saves 30 % of the time, and AVX-512 a further 8 %. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_LANES_H
#define WGF_GF_STATS_TAILS_DOUBLES_LANES_H

#include "gf/stats/tails/matrix/numeric_matrix.h"

enum {
    WGF_LANES = 8,
    WGF_COEFFICIENTS = 2 * WGF_LANES
};

/* An entry of a vector: its values at eight points, or its first coefficients in x. */
typedef union {
    struct {
        double re[WGF_LANES];
        double im[WGF_LANES];
    };
    double coefficients[WGF_COEFFICIENTS];
} wgf_lane_entry;

/* next = scale T now + floor, in each lane. The marked entries of `now` are scratch space. */
typedef struct {
    double scale[WGF_LANES];
    double floor[WGF_LANES];
    const wgf_numeric_matrix *matrix;
    const wgf_lane_entry *factors; /* the value of each monomial */
    wgf_lane_entry *now;
    wgf_lane_entry *next;
} wgf_point_step;

/* Compares two vectors against h, the real part of `before`: in each lane its own, or with
 * `shared` that of lane 0. */
typedef struct {
    wgf_lane_entry ratio;
    double residual[WGF_LANES]; /* result: the most that |after - ratio before|^2 / h^2 reaches */
    double growth[WGF_LANES];   /* result: the most that the real part of after / h reaches */
    double total[WGF_LANES];    /* result: finite only if all that was compared is */
    slong states;
    bool shared;
    const wgf_lane_entry *before;
    const wgf_lane_entry *after;
} wgf_point_comparison;

/* Compares the vectors of polynomials w = before and w' = after, with v = 1 + (x - 1) w. The
 * results are the most that each coefficient reaches in any state. */
typedef struct {
    wgf_lane_entry sigma;
    double allowance;
    wgf_lane_entry misfit;  /* result, of |after - before - sigma v| - allowance after */
    wgf_lane_entry largest; /* result, of after */
    slong states;
    const wgf_lane_entry *before;
    const wgf_lane_entry *after;
} wgf_series_comparison;

/* A disc in each lane, whose midpoint has a modulus of at most `size`. */
typedef struct {
    wgf_lane_entry middle;
    double size[WGF_LANES];
    double radius[WGF_LANES];
} wgf_lane_ball;

/* sums += factor * terms, for a row of `count` balls, but for the sizes. The radii also gain
 * `rounding` times the moduli of the products. A term whose first radius is 0 is skipped. */
typedef struct {
    wgf_lane_ball *sums;
    const wgf_lane_ball *factor;
    const wgf_lane_ball *terms;
    slong count;
    double rounding;
} wgf_ball_row;

typedef struct {
    void (*step_points)(const wgf_point_step *step);
    void (*compare_points)(wgf_point_comparison *comparison);
    /* Sets `next` to the w of one letter more than `now`, whose marked entries are scratch space.
     * The two start as zeros and take turns. No degree may pass WGF_COEFFICIENTS. */
    void (*step_series)(wgf_lane_entry *next, wgf_lane_entry *now,
                        const wgf_numeric_matrix *matrix);
    void (*compare_series)(wgf_series_comparison *comparison);
    void (*add_ball_row)(const wgf_ball_row *row);
} wgf_lane_kernels;

extern const wgf_lane_kernels wgf_portable_lane_kernels;
extern const wgf_lane_kernels wgf_avx2_lane_kernels;
extern const wgf_lane_kernels wgf_avx512_lane_kernels;

/* The loops for a matrix's instruction set. */
static inline const wgf_lane_kernels *wgf_lane_kernels_of(const wgf_numeric_matrix *matrix)
{
    static const wgf_lane_kernels *const kernels[] = {[WGF_PORTABLE] = &wgf_portable_lane_kernels,
                                                      [WGF_AVX2] = &wgf_avx2_lane_kernels,
                                                      [WGF_AVX512] = &wgf_avx512_lane_kernels};
    return kernels[matrix->instructions];
}

/* `count` zeroed entries, aligned to cache lines, which live until `*block` goes to wgf_free. */
static inline wgf_lane_entry *wgf_lane_entries_new(void **block, slong count)
{
    char *bytes = *block = wgf_allocate(count + 1, sizeof(wgf_lane_entry));
    return (wgf_lane_entry *)(bytes + 64 - (uintptr_t)bytes % 64);
}

#endif
