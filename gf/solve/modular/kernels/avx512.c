/* The kernels for AVX-512. */
#define WGF_PART_LANES 8
#define WGF_TARGET WGF_FOR_AVX512
#include "gf/solve/modular/kernels/loops.h"

const wgf_kernels wgf_avx512_kernels = {step, convolve, mix, cross};
