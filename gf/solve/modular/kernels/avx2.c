/* The kernels for AVX2. */
#define WGF_PART_LANES 4
#define WGF_TARGET WGF_FOR_AVX2
#include "gf/solve/modular/kernels/loops.h"

const wgf_kernels wgf_avx2_kernels = {step, convolve, mix, cross};
