/* The loops for AVX-512. */
#define WGF_PART_LANES 8
#define WGF_TARGET WGF_FOR_AVX512
#define WGF_KERNELS wgf_avx512_lane_kernels
#include "gf/stats/tails/doubles/lanes/loops.h"
