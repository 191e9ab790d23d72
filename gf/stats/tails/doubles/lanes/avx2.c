#define WGF_PART_LANES 4
#define WGF_TARGET WGF_FOR_AVX2
#include "gf/stats/tails/doubles/lanes/loops.h"

const wgf_lane_kernels wgf_avx2_lane_kernels = {step_points, compare_points, step_series,
                                                compare_series};
