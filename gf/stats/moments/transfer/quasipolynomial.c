/* A sequence is a polynomial of degree at most k on each residue class of a period where its
 * differences of order k + 1, at that step, vanish. The moments are iterated modulo a prime. */
#include "gf/stats/moments/transfer/binomial.h"

#include <flint/nmod.h>
#include <string.h>

enum {
    MANY_STATES = 1000 /* from here on, each product is worth a poll */
};

/* An expansion modulo a prime, with numbers for its symbols, and divided by its scale. */
typedef struct {
    const wgf_taylor *taylor;
    nmod_t prime;
    ulong **values; /* of each matrix */
} modular_taylor;

/* The seed chooses the prime and the point, among those at which the scale is not 0. */
static wgf_status reduce(modular_taylor *reduced, uint64_t seed, wgf_context *ctx)
{
    const wgf_taylor *taylor = reduced->taylor;
    const wgf_ring *ring = taylor->weights->ring;
    ulong *point = WGF_NEW(ulong, ring->count + 1);
    ulong scale = 0;
    while (scale == 0) {
        seed = wgf_hash_step(seed, 0);
        nmod_init(&reduced->prime, n_nextprime((seed >> 3) | (UWORD(1) << (FLINT_BITS - 3)), 0));
        for (slong v = 0; v < ring->count; v++) {
            seed = wgf_hash_step(seed, 0);
            point[v] = seed % reduced->prime.n;
        }
        scale =
            fmpz_mpoly_evaluate_all_nmod(taylor->weights->scale, point, ring->ctx, reduced->prime);
    }
    ulong inverse = n_invmod(scale, reduced->prime.n);
    wgf_status status = WGF_OK;
    for (slong k = 0; k < taylor->monomials; k++) {
        const wgf_sparse *matrix = taylor->matrices + k;
        reduced->values[k] = WGF_NEW(ulong, matrix->first[matrix->size]);
        for (slong e = 0; e < matrix->first[matrix->size] && status == WGF_OK; e++) {
            ulong value =
                fmpz_mpoly_evaluate_all_nmod(matrix->values + e, point, ring->ctx, reduced->prime);
            reduced->values[k][e] = nmod_mul(value, inverse, reduced->prime);
            status = wgf_poll_entry(e, matrix->values + e, ctx);
        }
    }
    wgf_free(point);
    return status;
}

/* Adds to `sum` the product of the matrix of monomial `shift` and a column. */
static void accumulate(ulong *sum, const ulong *entries, const modular_taylor *reduced, slong shift)
{
    const wgf_sparse *matrix = reduced->taylor->matrices + shift;
    const ulong *values = reduced->values[shift];
    nmod_t prime = reduced->prime;
    for (slong row = 0; row < matrix->size && matrix->first[row] < matrix->first[matrix->size];
         row++) {
        ulong total = sum[row];
        for (slong e = matrix->first[row]; e < matrix->first[row + 1]; e++) {
            total = nmod_add(total, nmod_mul(values[e], entries[matrix->columns[e]], prime), prime);
        }
        sum[row] = total;
    }
}

/* Sets the binomial moments at lengths below `lengths`, as wgf_binomial_by_iteration does. */
static wgf_status iterate(ulong *moments, const modular_taylor *reduced, slong lengths,
                          wgf_context *ctx)
{
    const wgf_taylor *taylor = reduced->taylor;
    slong states = taylor->automaton->states;
    slong size = taylor->monomials * states;
    wgf_status status = WGF_OK;
    ulong *room = WGF_NEW(ulong, 2 * size);
    fmpz_t final;
    fmpz_init(final);
    for (slong i = 0; i < size; i++) {
        wgf_taylor_final(final, taylor, i % states, i / states);
        room[i] = fmpz_fdiv_ui(final, reduced->prime.n);
    }
    fmpz_clear(final);
    for (slong n = 0; n < lengths && status == WGF_OK; n++) {
        const ulong *now = room + n % 2 * size;
        ulong *next = room + (n + 1) % 2 * size;
        memset(next, 0, size * sizeof *next);
        status = wgf_progress(ctx, "looking for exact linear forms", (double)n, (double)lengths);
        for (slong k = 0; k < taylor->monomials; k++) {
            moments[n * taylor->monomials + k] = now[k * states];
            for (slong shift = 0; shift <= k && status == WGF_OK; shift++) {
                if (wgf_taylor_divides(taylor, shift, k)) {
                    accumulate(next + k * states, now + (k - shift) * states, reduced, shift);
                    status = states > MANY_STATES ? wgf_poll(ctx) : WGF_OK;
                }
            }
        }
    }
    wgf_free(room);
    return status;
}

/* Raises `from` to the least length from which the first `count` differences vanish. */
static wgf_status differences_vanish(slong *from, const wgf_taylor *taylor, slong period,
                                     slong count, uint64_t seed, wgf_context *ctx)
{
    modular_taylor reduced = {.taylor = taylor, .values = WGF_NEW(ulong *, taylor->monomials)};
    slong lengths = count + (taylor->spec.order + 1) * period;
    slong stride = period * taylor->monomials;
    slong end = lengths * taylor->monomials;
    ulong *moments = WGF_NEW(ulong, end);
    wgf_status status = reduce(&reduced, seed, ctx);
    status = status == WGF_OK ? iterate(moments, &reduced, lengths, ctx) : status;
    for (slong round = 0; round <= taylor->spec.order && status == WGF_OK; round++) {
        status = wgf_poll(ctx);
        end -= stride;
        for (slong i = 0; i < end; i++) {
            moments[i] = nmod_sub(moments[i + stride], moments[i], reduced.prime);
        }
    }
    while (end > 0 && moments[end - 1] == 0) {
        end--;
    }
    for (slong k = 0; k < taylor->monomials; k++) {
        wgf_free(reduced.values[k]);
    }
    wgf_free(reduced.values);
    wgf_free(moments);
    *from = FLINT_MAX(*from, (end + taylor->monomials - 1) / taylor->monomials);
    return status;
}

/* The differences obey the recurrence of the moments, of some order R. If they ever end, they do so
 * by R, so a first prime looks just past R. Once R of them in a row vanish all later ones do, which
 * two more primes confirm. */
wgf_status wgf_quasipolynomial_from(slong *from, const wgf_taylor *taylor, slong period,
                                    slong order_bound, wgf_context *ctx)
{
    double lengths = (double)(taylor->spec.order + 1) * (2 * (double)order_bound + (double)period);
    const char *what = "the search for exact linear forms";
    const char *remedy = "use shorter patterns or a source of lower order";
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, 8 * lengths * wgf_taylor_products(taylor), what, remedy);
    if (status == WGF_OK) {
        status =
            wgf_check(ctx, WGF_LIMIT_MEMORY, 8 * lengths * (double)taylor->monomials, what, remedy);
    }
    slong order = (taylor->spec.order + 1) * order_bound;
    slong found = 0;
    for (uint64_t seed = 1; seed <= 3 && found <= order && status == WGF_OK; seed++) {
        slong count = seed == 1 ? order + 2 : found + order + 1;
        status = differences_vanish(&found, taylor, period, count, seed, ctx);
    }
    *from = found <= order ? found : WGF_NEVER;
    return status;
}
