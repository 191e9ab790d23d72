#define WGF_PART_LANES 8
#define WGF_TARGET WGF_FOR_AVX512
#include "gf/stats/tails/doubles/lanes/loops.h"

const wgf_lane_kernels wgf_avx512_lane_kernels = {step_points, compare_points, step_series,
                                                  compare_series};
