#include "gf/stats/linear/modular_lu.h"

/* Finds row r of L and U from the rows before it. `row` is dense scratch space, which is zero
 * before and after. Returns false if the pivot vanishes. */
static bool factor_row(wgf_modular_lu *factors, ulong *row, const wgf_integer_matrix *matrix,
                       slong r)
{
    const wgf_ordering *ordering = &factors->ordering;
    const wgf_id *columns = ordering->columns;
    nmod_t prime = factors->prime;
    wgf_id state = ordering->states[r];
    for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
        ulong *entry = row + ordering->positions[matrix->columns[e]];
        *entry = nmod_add(*entry, fmpz_fdiv_ui(matrix->values + e, prime.n), prime);
    }
    for (slong e = ordering->first[r]; e < ordering->diagonal[r]; e++) {
        slong pivot = ordering->diagonal[columns[e]];
        ulong factor = nmod_mul(row[columns[e]], factors->entries[pivot], prime);
        row[columns[e]] = factor;
        for (slong u = pivot + 1; u < ordering->first[columns[e] + 1]; u++) {
            ulong product =
                n_mulmod_shoup(factors->entries[u], factor, factors->quotients[u], prime.n);
            row[columns[u]] = nmod_sub(row[columns[u]], product, prime);
        }
    }
    bool regular = row[r] != 0;
    row[r] = regular ? n_invmod(row[r], prime.n) : 0;
    for (slong e = ordering->first[r]; e < ordering->first[r + 1]; e++) {
        factors->entries[e] = row[columns[e]];
        factors->quotients[e] = n_mulmod_precomp_shoup(row[columns[e]], prime.n);
        row[columns[e]] = 0;
    }
    return regular;
}

wgf_status wgf_modular_lu_init(wgf_modular_lu *factors, const wgf_integer_matrix *matrix,
                               const wgf_sparse *shape, wgf_context *ctx)
{
    wgf_status status = wgf_ordering_init(&factors->ordering, shape, ctx);
    if (status != WGF_OK) {
        return status;
    }
    factors->entries = WGF_NEW(ulong, factors->ordering.first[matrix->size]);
    factors->quotients = WGF_NEW(ulong, factors->ordering.first[matrix->size]);
    ulong *row = WGF_NEW(ulong, matrix->size);
    /* Residues below 2^(FLINT_BITS - 2) are small integers to FLINT. */
    nmod_init(&factors->prime, n_nextprime(UWORD(15) << (FLINT_BITS - 6), 0));
    for (slong r = 0; r < matrix->size && status == WGF_OK;) {
        if (!factor_row(factors, row, matrix, r++)) {
            nmod_init(&factors->prime, n_nextprime(factors->prime.n, 0));
            r = 0;
        }
        status = wgf_poll(ctx);
    }
    wgf_free(row);
    return status;
}

void wgf_modular_lu_clear(wgf_modular_lu *factors)
{
    wgf_ordering_clear(&factors->ordering);
    wgf_free(factors->entries);
    wgf_free(factors->quotients);
}

static inline ulong times_entry(ulong residue, const wgf_modular_lu *factors, slong entry)
{
    return n_mulmod_shoup(factors->entries[entry], residue, factors->quotients[entry],
                          factors->prime.n);
}

/* Returns `own` less the entries from `start` to before `end`, each times x at its column. */
static ulong gather(ulong own, const ulong *x, const wgf_modular_lu *factors, slong start,
                    slong end)
{
    const wgf_id *columns = factors->ordering.columns;
    for (slong e = start; e < end; e++) {
        own = nmod_sub(own, times_entry(x[columns[e]], factors, e), factors->prime);
    }
    return own;
}

/* The transpose: subtracts `own` times each of those entries from x at its column. */
static void scatter(ulong *x, ulong own, const wgf_modular_lu *factors, slong start, slong end)
{
    const wgf_id *columns = factors->ordering.columns;
    for (slong e = start; e < end; e++) {
        x[columns[e]] = nmod_sub(x[columns[e]], times_entry(own, factors, e), factors->prime);
    }
}

/* A column is solved with L and then U, and a row with U and then L. */
void wgf_modular_lu_solve(ulong *residues, const wgf_modular_lu *factors,
                          wgf_orientation orientation)
{
    const slong *first = factors->ordering.first;
    const slong *diagonal = factors->ordering.diagonal;
    for (slong r = 0; r < factors->ordering.size; r++) {
        if (orientation == WGF_COLUMN_VECTOR) {
            residues[r] = gather(residues[r], residues, factors, first[r], diagonal[r]);
        } else {
            residues[r] = times_entry(residues[r], factors, diagonal[r]);
            scatter(residues, residues[r], factors, diagonal[r] + 1, first[r + 1]);
        }
    }
    for (slong r = factors->ordering.size - 1; r >= 0; r--) {
        if (orientation == WGF_COLUMN_VECTOR) {
            ulong rest = gather(residues[r], residues, factors, diagonal[r] + 1, first[r + 1]);
            residues[r] = times_entry(rest, factors, diagonal[r]);
        } else {
            scatter(residues, residues[r], factors, first[r], diagonal[r]);
        }
    }
}
