/* The inner loops of the iteration in doubles, for eight points at once. Every instruction set
 * does the same roundings, so results do not depend on the processor. */
#ifndef WGF_GF_TAILS_LANES_H
#define WGF_GF_TAILS_LANES_H

#include "gf/tails/net.h"

enum {
    WGF_LANES = 8
};

/* The alignment is stated because it would otherwise differ among instruction sets. */
typedef double wgf_lanes __attribute__((vector_size(WGF_LANES * sizeof(double)), aligned(64)));

typedef struct {
    wgf_lanes re;
    wgf_lanes im;
} wgf_complex_lanes;

/* next = scale T now + floor. The arrivals of `now` are scratch space. */
typedef struct {
    wgf_lanes scale;
    wgf_lanes floor;
    const wgf_net *net;
    const wgf_complex_lanes *factors; /* of each kind */
    wgf_complex_lanes *now;
    wgf_complex_lanes *next;
} wgf_lane_step;

/* Compares two vectors against h, the real part of `before`: in each lane its own, or with
 * `shared` that of lane 0. */
typedef struct {
    wgf_complex_lanes ratio;
    wgf_lanes residual; /* result: the most that |after - ratio before|^2 / h^2 reaches */
    wgf_lanes growth;   /* result: the most that the real part of after / h reaches */
    wgf_lanes total;    /* result: finite only if all that was compared is */
    slong states;
    bool shared;
    const wgf_complex_lanes *before;
    const wgf_complex_lanes *after;
} wgf_lane_comparison;

typedef struct {
    void (*step)(const wgf_lane_step *step);
    void (*compare)(wgf_lane_comparison *comparison);
} wgf_lane_kernels;

/* The fastest loops that this processor runs, or the portable ones. */
wgf_lane_kernels wgf_lane_kernels_for(bool portable);

/* `count` zeroed and aligned items, which live until `*block` goes to wgf_free. */
wgf_complex_lanes *wgf_lanes_new(void **block, slong count);

#endif
