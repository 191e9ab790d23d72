/* What the code assumes of the compiler and the machine. The build stops here if any of it fails,
 * since the answers would be wrong without a sign. */
#include "lib/base/compat.h"

#include <float.h>

/* Sizes, counts of occurrences and the primes of modular arithmetic all need 64 bits. */
_Static_assert(FLINT_BITS == 64 && sizeof(slong) == 8 && sizeof(long) == 8,
               "wordgf needs a 64-bit machine on which long and FLINT's slong have 64 bits");

/* The error bounds of docs/tails.md count one rounding to the nearest double for each operation. */
_Static_assert(FLT_RADIX == 2 && DBL_MANT_DIG == 53 && DBL_MAX_EXP == 1024,
               "wordgf needs IEEE 754 doubles");

/* The value 16 differs from 0 only for half precision. */
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error "wordgf needs doubles without excess precision; on x86 compile with -mfpmath=sse"
#endif

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||                                     \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0)
#error "wordgf needs strict IEEE arithmetic; compile without -ffast-math, -Ofast and their parts"
#endif
