#include "gf/stats/tails/doubles/lanes.h"

enum {
    CACHE_LINE = 64
};

const wgf_lane_kernels *wgf_lane_kernels_of(const wgf_net *net)
{
    static const wgf_lane_kernels *const kernels[] = {[WGF_PORTABLE] = &wgf_portable_lane_kernels,
                                                      [WGF_AVX2] = &wgf_avx2_lane_kernels,
                                                      [WGF_AVX512] = &wgf_avx512_lane_kernels};
    return kernels[net->instructions];
}

wgf_cell *wgf_cells_new(void **block, slong count)
{
    char *bytes = wgf_allocate(count + 1, sizeof(wgf_cell));
    *block = bytes;
    return (wgf_cell *)(bytes + CACHE_LINE - (uintptr_t)bytes % CACHE_LINE);
}
