/* The kernels for any processor. */
#define WGF_PART_LANES 2
#define WGF_TARGET
#include "gf/solve/modular/kernels/loops.h"

const wgf_kernels wgf_portable_kernels = {step, convolve, mix, cross};
