#define WGF_PART_LANES 2
#define WGF_TARGET
#include "gf/stats/tails/doubles/lanes/loops.h"

const wgf_lane_kernels wgf_portable_lane_kernels = {step_points, compare_points, step_series,
                                                    compare_series};
