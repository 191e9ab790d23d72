/* Arithmetic modulo eight primes at once, one in each lane of a vector of doubles.
 *
 * A prime is below 2^25, and a residue is centred: at most a little over half the prime in size. So
 * a product is at most about 2^48, and WGF_MOST_SUMMED of them and a residue add up below 2^53,
 * without rounding. That makes an inner product one multiplication and one addition a term. */
#ifndef WGF_GF_SOLVE_MODULAR_RESIDUES_H
#define WGF_GF_SOLVE_MODULAR_RESIDUES_H

#include "lib/base/memory.h"

enum {
    WGF_LANES = 8,
    WGF_PRIME_BITS = 25,
    WGF_MOST_SUMMED = 24
};

typedef double wgf_residues __attribute__((vector_size(WGF_LANES * sizeof(double)), aligned(8)));

typedef struct {
    wgf_residues prime;
    wgf_residues inverse; /* rounded */
} wgf_moduli;

/* x - round(x / p) * p, where adding 1.5 * 2^52 rounds to an integer. This is a macro since the way
 * to pass a vector depends on the instruction set. */
#define WGF_REDUCE(x, moduli)                                                                      \
    ((x) - (((x) * (moduli).inverse + 0x1.8p52) - 0x1.8p52) * (moduli).prime)

/* A zeroed array that starts on a cache line. `{0}` is the empty one. */
typedef struct {
    wgf_residues *at;
    slong length;
    void *block;
} wgf_residue_array;

/* Grows the array to at least `length` items, keeping those that it has. */
void wgf_residue_array_reserve(wgf_residue_array *array, slong length);

/* Frees the array and leaves the empty one. */
void wgf_residue_array_clear(wgf_residue_array *array);

/* Gives one lane its prime. */
void wgf_moduli_set(wgf_moduli *moduli, int lane, ulong prime);

/* The centred form of a residue from 0 to prime - 1. */
static inline double wgf_centred(ulong residue, ulong prime)
{
    return residue > prime / 2 ? (double)residue - (double)prime : (double)residue;
}

/* The inverse of wgf_centred. */
static inline ulong wgf_nonnegative(double centred, ulong prime)
{
    return (ulong)((slong)centred + (centred < 0 ? (slong)prime : 0));
}

/* An integer modulo each lane's prime. */
static inline void wgf_residues_set_fmpz(wgf_residues *result, const fmpz_t value,
                                         const wgf_moduli *moduli)
{
    if (!COEFF_IS_MPZ(*value) && FLINT_ABS(*value) < WORD(1) << 52) {
        wgf_residues whole = (wgf_residues){0} + (double)*value;
        *result = WGF_REDUCE(whole, *moduli);
        return;
    }
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = (ulong)moduli->prime[lane];
        (*result)[lane] = wgf_centred(fmpz_fdiv_ui(value, prime), prime);
    }
}

#endif
