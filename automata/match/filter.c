#include "automata/match/filter.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

/* Each half of a word sums one strand, and is too wide to need saturation. */
static slong filter_portably(wgf_id *survivors, const wgf_filter *filter, const uint8_t *codes,
                             slong windows)
{
    enum {
        AT_ONCE = 4 * WGF_WINDOWS_A_ROUND
    };
    uint64_t losses[WGF_NO_CODE + 1] = {0};
    slong count = 0;
    for (slong first = 0; first < windows; first += AT_ONCE) {
        slong some = FLINT_MIN(AT_ONCE, windows - first);
        uint64_t sums[AT_ONCE] = {0};
        for (const wgf_filter_step *step = filter->steps; step < filter->steps + filter->count;
             step++) {
            for (int code = 0; code < WGF_CODES; code++) {
                losses[code] = step->losses[0][code] | (uint64_t)step->losses[1][code] << 32;
            }
            const uint8_t *read = codes + first + step->offset;
            for (slong i = 0; i < some; i++) {
                sums[i] += losses[read[i]];
            }
        }
        for (slong i = 0; i < some; i++) {
            if ((uint32_t)sums[i] <= filter->budget || sums[i] >> 32 <= filter->budget) {
                survivors[count++] = (wgf_id)(first + i);
            }
        }
    }
    return count;
}

#if defined(__x86_64__)
enum {
    VECTORS = 4 /* that share the loading of a table; their sums stay in registers */
};

static inline slong list_bits(wgf_id *survivors, slong count, uint64_t bits, slong first)
{
    for (; bits != 0; bits &= bits - 1) {
        survivors[count++] = (wgf_id)(first + __builtin_ctzll(bits));
    }
    return count;
}

WGF_FOR_AVX2 static slong filter_by_avx2(wgf_id *survivors, const wgf_filter *filter,
                                         const uint8_t *codes, slong windows)
{
    const slong lanes = sizeof(__m256i);
    const __m256i budget = _mm256_set1_epi8((char)filter->budget);
    slong count = 0;
    for (slong first = 0; first < windows; first += VECTORS * lanes) {
        __m256i given[VECTORS] = {0};
        __m256i other[VECTORS] = {0};
        for (const wgf_filter_step *step = filter->steps; step < filter->steps + filter->count;
             step++) {
            __m256i one = _mm256_broadcastsi128_si256(_mm_loadu_si128((void *)step->losses[0]));
            __m256i two = _mm256_broadcastsi128_si256(_mm_loadu_si128((void *)step->losses[1]));
#pragma GCC unroll 4
            for (slong i = 0; i < VECTORS; i++) {
                __m256i read =
                    _mm256_loadu_si256((void *)(codes + first + step->offset + i * lanes));
                given[i] = _mm256_adds_epu8(given[i], _mm256_shuffle_epi8(one, read));
                other[i] = _mm256_adds_epu8(other[i], _mm256_shuffle_epi8(two, read));
            }
        }
#pragma GCC unroll 4
        for (slong i = 0; i < VECTORS; i++) {
            __m256i least = _mm256_min_epu8(given[i], other[i]);
            __m256i within = _mm256_cmpeq_epi8(_mm256_min_epu8(least, budget), least);
            count = list_bits(survivors, count, (uint32_t)_mm256_movemask_epi8(within),
                              first + i * lanes);
        }
    }
    return count;
}

WGF_FOR_AVX512 static slong filter_by_avx512(wgf_id *survivors, const wgf_filter *filter,
                                             const uint8_t *codes, slong windows)
{
    const slong lanes = sizeof(__m512i);
    const __m512i budget = _mm512_set1_epi8((char)filter->budget);
    slong count = 0;
    for (slong first = 0; first < windows; first += VECTORS * lanes) {
        __m512i given[VECTORS] = {0};
        __m512i other[VECTORS] = {0};
        for (const wgf_filter_step *step = filter->steps; step < filter->steps + filter->count;
             step++) {
            __m512i one = _mm512_broadcast_i32x4(_mm_loadu_si128((void *)step->losses[0]));
            __m512i two = _mm512_broadcast_i32x4(_mm_loadu_si128((void *)step->losses[1]));
#pragma GCC unroll 4
            for (slong i = 0; i < VECTORS; i++) {
                __m512i read = _mm512_loadu_si512(codes + first + step->offset + i * lanes);
                given[i] = _mm512_adds_epu8(given[i], _mm512_shuffle_epi8(one, read));
                other[i] = _mm512_adds_epu8(other[i], _mm512_shuffle_epi8(two, read));
            }
        }
#pragma GCC unroll 4
        for (slong i = 0; i < VECTORS; i++) {
            uint64_t within = _mm512_cmple_epu8_mask(_mm512_min_epu8(given[i], other[i]), budget);
            count = list_bits(survivors, count, within, first + i * lanes);
        }
    }
    return count;
}
#endif

wgf_filter_kernel *wgf_filter_kernel_for(wgf_instructions instructions)
{
#if defined(__x86_64__)
    if (instructions != WGF_PORTABLE) {
        return instructions == WGF_AVX512 ? filter_by_avx512 : filter_by_avx2;
    }
#endif
    (void)instructions;
    return filter_portably;
}
