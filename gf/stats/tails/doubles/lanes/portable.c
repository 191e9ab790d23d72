/* The loops for any processor. */
#define WGF_PART_LANES 2
#define WGF_TARGET
#define WGF_KERNELS wgf_portable_lane_kernels
#include "gf/stats/tails/doubles/lanes/loops.h"
