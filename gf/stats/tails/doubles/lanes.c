#include "gf/stats/tails/doubles/lanes.h"

enum {
    CACHE_LINE = 64
};

const wgf_lane_kernels *wgf_lane_kernels_of(const wgf_numeric_matrix *matrix)
{
    static const wgf_lane_kernels *const kernels[] = {[WGF_PORTABLE] = &wgf_portable_lane_kernels,
                                                      [WGF_AVX2] = &wgf_avx2_lane_kernels,
                                                      [WGF_AVX512] = &wgf_avx512_lane_kernels};
    return kernels[matrix->instructions];
}

wgf_lane_entry *wgf_lane_entries_new(void **block, slong count)
{
    char *bytes = wgf_allocate(count + 1, sizeof(wgf_lane_entry));
    *block = bytes;
    return (wgf_lane_entry *)(bytes + CACHE_LINE - (uintptr_t)bytes % CACHE_LINE);
}
