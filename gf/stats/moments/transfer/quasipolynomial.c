#include "gf/stats/moments/transfer/quasipolynomial.h"

#include <flint/nmod.h>
#include <string.h>

#include "lib/base/report.h"

/* A jet modulo a prime, divided by its scale. */
typedef struct {
    const wgf_jet *jet;
    nmod_t prime;
    ulong **values; /* of each matrix */
} image;

/* Picks a prime and a point at which the scale is not 0, and returns the scale's inverse. */
static ulong choose_point(nmod_t *prime, ulong *point, const wgf_jet *jet, uint64_t seed)
{
    const wgf_ring *ring = jet->weights->ring;
    ulong scale = 0;
    while (scale == 0) {
        seed = wgf_hash_step(seed, 0);
        nmod_init(prime, n_nextprime(((ulong)seed >> 3) | (UWORD(1) << (FLINT_BITS - 3)), 0));
        for (slong v = 0; v < ring->count; v++) {
            seed = wgf_hash_step(seed, 0);
            point[v] = seed % prime->n;
        }
        scale = fmpz_mpoly_evaluate_all_nmod(jet->weights->scale, point, ring->ctx, *prime);
    }
    return n_invmod(scale, prime->n);
}

static image image_of(const wgf_jet *jet, uint64_t seed)
{
    const wgf_ring *ring = jet->weights->ring;
    image made = {.jet = jet, .values = WGF_NEW(ulong *, jet->monomials)};
    ulong *point = WGF_NEW(ulong, ring->count + 1);
    ulong inverse = choose_point(&made.prime, point, jet, seed);
    for (slong k = 0; k < jet->monomials; k++) {
        const wgf_sparse *matrix = jet->matrices + k;
        made.values[k] = WGF_NEW(ulong, matrix->first[matrix->size]);
        for (slong e = 0; e < matrix->first[matrix->size]; e++) {
            ulong value =
                fmpz_mpoly_evaluate_all_nmod(matrix->values + e, point, ring->ctx, made.prime);
            made.values[k][e] = nmod_mul(value, inverse, made.prime);
        }
    }
    wgf_free(point);
    return made;
}

static void accumulate(ulong *sum, const ulong *entries, const image *reduced, slong shift)
{
    const wgf_sparse *matrix = reduced->jet->matrices + shift;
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

/* The binomial moments at lengths below `lengths`, one length after another. */
static ulong *moments_of(const image *reduced, slong lengths, wgf_context *ctx)
{
    const wgf_jet *jet = reduced->jet;
    slong states = jet->chain->states;
    slong size = jet->monomials * states;
    ulong *moments = WGF_NEW(ulong, lengths * jet->monomials);
    ulong *room = WGF_NEW(ulong, 2 * size);
    for (slong state = 0; state < states; state++) {
        room[state] = jet->chain->accepting[state];
    }
    for (slong n = 0; n < lengths; n++) {
        const ulong *now = room + n % 2 * size;
        ulong *next = room + (n + 1) % 2 * size;
        memset(next, 0, size * sizeof *next);
        for (slong k = 0; k < jet->monomials; k++) {
            moments[n * jet->monomials + k] = now[k * states];
            for (slong shift = 0; shift <= k; shift++) {
                if (wgf_jet_divides(jet, shift, k)) {
                    accumulate(next + k * states, now + (k - shift) * states, reduced, shift);
                }
            }
        }
        wgf_progress(ctx, "looking for exact linear forms", (double)n, (double)lengths);
    }
    wgf_free(room);
    return moments;
}

/* The least length from which the differences of order `order + 1` vanish, of `count` taken. */
static slong differences_vanish(const wgf_jet *jet, slong period, slong count, uint64_t seed,
                                wgf_context *ctx)
{
    image reduced = image_of(jet, seed);
    slong lengths = count + (jet->target.order + 1) * period;
    ulong *moments = moments_of(&reduced, lengths, ctx);
    slong stride = period * jet->monomials;
    slong end = lengths * jet->monomials;
    for (slong round = 0; round <= jet->target.order; round++) {
        end -= stride;
        for (slong i = 0; i < end; i++) {
            moments[i] = nmod_sub(moments[i + stride], moments[i], reduced.prime);
        }
    }
    while (end > 0 && moments[end - 1] == 0) {
        end--;
    }
    for (slong k = 0; k < jet->monomials; k++) {
        wgf_free(reduced.values[k]);
    }
    wgf_free(reduced.values);
    wgf_free(moments);
    return (end + jet->monomials - 1) / jet->monomials;
}

/* The differences obey the same recurrence, of some order R. If they end, they do so before R;
 * and once R of them in a row vanish, all do. */
wgf_status wgf_jet_settles(slong *from, const wgf_jet *jet, slong period, slong rank,
                           wgf_context *ctx)
{
    double lengths = (double)(jet->target.order + 1) * (2 * (double)rank + (double)period);
    const char *what = "the search for exact linear forms";
    const char *remedy = "use shorter patterns or a source of lower order";
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, 8 * lengths * wgf_jet_products(jet), what, remedy);
    if (status == WGF_OK) {
        status =
            wgf_check(ctx, WGF_LIMIT_MEMORY, 8 * lengths * (double)jet->monomials, what, remedy);
    }
    if (status != WGF_OK) {
        return status;
    }
    slong order = (jet->target.order + 1) * rank;
    slong found = differences_vanish(jet, period, order + 2, 1, ctx);
    for (uint64_t seed = 2; seed <= 3 && found <= order; seed++) {
        slong again = differences_vanish(jet, period, found + order + 1, seed, ctx);
        found = FLINT_MAX(found, again);
    }
    *from = found <= order ? found : -1;
    return WGF_OK;
}
