/* The loops for AVX2. */
#define WGF_PART_LANES 4
#define WGF_TARGET WGF_FOR_AVX2
#define WGF_KERNELS wgf_avx2_lane_kernels
#include "gf/stats/tails/doubles/lanes/loops.h"
