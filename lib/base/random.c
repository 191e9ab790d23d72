#include "lib/base/random.h"

#include "lib/base/memory.h"

uint64_t wgf_random_next(wgf_random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* The seed is stirred first, so that related seeds do not give shifts of one stream. */
wgf_random wgf_random_start(uint64_t seed)
{
    wgf_random stirrer = {seed};
    return (wgf_random){wgf_random_next(&stirrer)};
}

/* Lemire's method, which seldom needs a division. */
uint32_t wgf_random_index(wgf_random *random, uint32_t bound)
{
    uint64_t product = 0;
    do {
        product = (wgf_random_next(random) >> 32) * bound;
    } while ((uint32_t)product < bound && (uint32_t)product < (0U - bound) % bound);
    return (uint32_t)(product >> 32);
}

void wgf_random_below(fmpz_t value, wgf_random *random, const fmpz_t bound)
{
    flint_bitcnt_t bits = fmpz_bits(bound);
    slong count = (slong)((bits + 63) / 64);
    ulong *limbs = WGF_NEW(ulong, count);
    do {
        for (slong i = 0; i < count; i++) {
            limbs[i] = wgf_random_next(random);
        }
        limbs[count - 1] &= UWORD_MAX >> (64 * (ulong)count - bits);
        fmpz_set_ui_array(value, limbs, count);
    } while (fmpz_cmp(value, bound) >= 0);
    wgf_free(limbs);
}
