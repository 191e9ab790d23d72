/* Random integers that depend on the seed alone. FLINT's generators change with its version and
 * the size of a limb, so a published seed would not give the same sample elsewhere. */
#ifndef WGF_LIB_BASE_RANDOM_H
#define WGF_LIB_BASE_RANDOM_H

#include "lib/base/compat.h"

/* SplitMix64, by Steele, Lea and Flood. */
typedef struct {
    uint64_t state;
} wgf_random;

/* The generator of a seed. */
wgf_random wgf_random_start(uint64_t seed);

/* The next 64 bits. */
uint64_t wgf_random_next(wgf_random *random);

/* A uniform integer from 0 to bound - 1, for a positive bound. */
uint32_t wgf_random_index(wgf_random *random, uint32_t bound);

/* The same for a positive bound of any size that is not `value` itself. */
void wgf_random_below(fmpz_t value, wgf_random *random, const fmpz_t bound);

#endif
