/* The vector instructions that a hot loop may use, chosen at run time. */
#ifndef WGF_LIB_BASE_INSTRUCTIONS_H
#define WGF_LIB_BASE_INSTRUCTIONS_H

/* A machine that has one of these has those before it. */
typedef enum {
    WGF_PORTABLE,
    WGF_AVX2,
    WGF_AVX512
} wgf_instructions;

/* Attributes that compile a function for them; elsewhere than on x86-64 they do nothing. */
#if defined(__x86_64__)
#define WGF_FOR_AVX2 __attribute__((target("avx2")))
#define WGF_FOR_AVX512 __attribute__((target("avx512f,avx512bw")))
#else
#define WGF_FOR_AVX2
#define WGF_FOR_AVX512
#endif

/* For a body that is compiled into each such function. */
#define WGF_KERNEL static inline __attribute__((always_inline))

/* The best that this machine has. */
static inline wgf_instructions wgf_best_instructions(void)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw")) {
        return WGF_AVX512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return WGF_AVX2;
    }
#endif
    return WGF_PORTABLE;
}

#endif
