#include "gf/stats/linear/modular_lu.h"

/* `row` is zero before and after. Returns false if the pivot vanishes. */
static bool factor_row(wgf_modular_factors *factors, ulong *row, const wgf_integer_matrix *matrix,
                       slong rank)
{
    const wgf_ordering *ordering = factors->ordering;
    const wgf_id *columns = ordering->columns;
    nmod_t prime = factors->prime;
    wgf_id state = ordering->states[rank];
    for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
        ulong *entry = row + ordering->ranks[matrix->columns[e]];
        *entry = nmod_add(*entry, fmpz_fdiv_ui(matrix->values + e, prime.n), prime);
    }
    for (slong e = ordering->first[rank]; e < ordering->diagonal[rank]; e++) {
        slong pivot = ordering->diagonal[columns[e]];
        ulong factor = nmod_mul(row[columns[e]], factors->entries[pivot], prime);
        row[columns[e]] = factor;
        for (slong u = pivot + 1; u < ordering->first[columns[e] + 1]; u++) {
            ulong product =
                n_mulmod_shoup(factors->entries[u], factor, factors->quotients[u], prime.n);
            row[columns[u]] = nmod_sub(row[columns[u]], product, prime);
        }
    }
    bool regular = row[rank] != 0;
    row[rank] = regular ? n_invmod(row[rank], prime.n) : 0;
    for (slong e = ordering->first[rank]; e < ordering->first[rank + 1]; e++) {
        factors->entries[e] = row[columns[e]];
        factors->quotients[e] = n_mulmod_precomp_shoup(row[columns[e]], prime.n);
        row[columns[e]] = 0;
    }
    return regular;
}

void wgf_modular_factors_init(wgf_modular_factors *factors, const wgf_integer_matrix *matrix,
                              const wgf_ordering *ordering)
{
    factors->ordering = ordering;
    factors->entries = WGF_NEW(ulong, ordering->first[matrix->size]);
    factors->quotients = WGF_NEW(ulong, ordering->first[matrix->size]);
    ulong *row = WGF_NEW(ulong, matrix->size);
    /* Residues below 2^(FLINT_BITS - 2) are small integers to FLINT. */
    ulong prime = UWORD(15) << (FLINT_BITS - 6);
    slong rank = 0;
    do {
        prime = n_nextprime(prime, 0);
        nmod_init(&factors->prime, prime);
        rank = 0;
        while (rank < matrix->size && factor_row(factors, row, matrix, rank)) {
            rank++;
        }
    } while (rank < matrix->size);
    wgf_free(row);
}

void wgf_modular_factors_clear(wgf_modular_factors *factors)
{
    wgf_free(factors->entries);
    wgf_free(factors->quotients);
}

static inline ulong times_entry(ulong residue, const wgf_modular_factors *factors, slong entry)
{
    return n_mulmod_shoup(factors->entries[entry], residue, factors->quotients[entry],
                          factors->prime.n);
}

static ulong gather(ulong own, const ulong *x, const wgf_modular_factors *factors, slong start,
                    slong end)
{
    const wgf_id *columns = factors->ordering->columns;
    for (slong e = start; e < end; e++) {
        own = nmod_sub(own, times_entry(x[columns[e]], factors, e), factors->prime);
    }
    return own;
}

static void hand_out(ulong *x, ulong own, const wgf_modular_factors *factors, slong start,
                     slong end)
{
    const wgf_id *columns = factors->ordering->columns;
    for (slong e = start; e < end; e++) {
        x[columns[e]] = nmod_sub(x[columns[e]], times_entry(own, factors, e), factors->prime);
    }
}

void wgf_modular_solve(ulong *residues, const wgf_modular_factors *factors, wgf_side side)
{
    const slong *first = factors->ordering->first;
    const slong *diagonal = factors->ordering->diagonal;
    for (slong r = 0; r < factors->ordering->size; r++) {
        if (side == WGF_ON_COLUMN) {
            residues[r] = gather(residues[r], residues, factors, first[r], diagonal[r]);
        } else {
            residues[r] = times_entry(residues[r], factors, diagonal[r]);
            hand_out(residues, residues[r], factors, diagonal[r] + 1, first[r + 1]);
        }
    }
    for (slong r = factors->ordering->size - 1; r >= 0; r--) {
        if (side == WGF_ON_COLUMN) {
            ulong rest = gather(residues[r], residues, factors, diagonal[r] + 1, first[r + 1]);
            residues[r] = times_entry(rest, factors, diagonal[r]);
        } else {
            hand_out(residues, residues[r], factors, first[r], diagonal[r]);
        }
    }
}
