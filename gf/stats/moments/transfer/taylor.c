#include "gf/stats/moments/transfer/taylor.h"

#include <math.h>

#include "lib/base/report.h"

slong wgf_jet_degree(const wgf_jet *jet, slong monomial)
{
    return jet->target.other == WGF_NONE ? monomial : monomial % 2 + monomial / 2;
}

bool wgf_jet_divides(const wgf_jet *jet, slong divisor, slong monomial)
{
    return jet->target.other == WGF_NONE ? divisor <= monomial : (divisor & ~monomial) == 0;
}

/* The coefficient of a monomial in the product of (1 + t)^times over the target's counts. */
static void coefficient_of_marks(fmpz_t value, const wgf_jet *jet, wgf_id marks, slong monomial)
{
    const wgf_marks *table = &jet->chain->marks;
    slong times = wgf_marks_times(table, marks, jet->target.count);
    if (jet->target.other == WGF_NONE) {
        fmpz_bin_uiui(value, times, monomial);
    } else {
        slong others = wgf_marks_times(table, marks, jet->target.other);
        fmpz_set_si(value, (monomial % 2 ? times : 1) * (monomial / 2 ? others : 1));
    }
}

wgf_status wgf_jet_init(wgf_jet *jet, const wgf_weighted_automaton *chain,
                        const wgf_scaled_weights *weights, wgf_target target, wgf_context *ctx)
{
    slong monomials = target.other == WGF_NONE ? target.order + 1 : 4;
    *jet = (wgf_jet){.chain = chain, .weights = weights, .target = target};
    wgf_status status = wgf_sparse_check_room(chain, weights, 2 * (double)monomials, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong mark_count = chain->marks.lists.count;
    fmpz *factors = _fmpz_vec_init(mark_count);
    jet->monomials = monomials;
    jet->matrices = WGF_NEW(wgf_sparse, monomials);
    for (slong monomial = 0; monomial < monomials; monomial++) {
        for (slong marks = 0; marks < mark_count; marks++) {
            coefficient_of_marks(factors + marks, jet, marks, monomial);
        }
        wgf_sparse_init(jet->matrices + monomial, chain, weights, factors, NULL);
    }
    _fmpz_vec_clear(factors, mark_count);
    return WGF_OK;
}

void wgf_jet_clear(wgf_jet *jet)
{
    for (slong monomial = 0; monomial < jet->monomials; monomial++) {
        wgf_sparse_clear(jet->matrices + monomial);
    }
    wgf_free(jet->matrices);
}

double wgf_jet_products(const wgf_jet *jet)
{
    double products = 0;
    for (slong shift = 0; shift < jet->monomials; shift++) {
        slong entries = jet->matrices[shift].first[jet->chain->states];
        products += (double)entries * (double)(jet->monomials - shift);
    }
    return products + 1;
}

/* The machine words by which numerators grow in a step. */
static double growth(const wgf_jet *jet)
{
    const fmpz_mpoly_struct *scale = jet->weights->scale;
    return jet->weights->ring->count > 0 ? 0 : fmpz_dlog(scale->coeffs) / log(2) / FLINT_BITS;
}

double wgf_jet_step_work(const wgf_jet *jet, slong last)
{
    double words = growth(jet) * (double)last / 2;
    return wgf_jet_products(jet) * (double)last * (60 + words * (2 + pow(growth(jet), 0.9)));
}

/* Finding the recurrences is like stepping to twice their order. Then each halving multiplies
 * polynomials of that degree, which in all are that many times as long as the answer. */
double wgf_jet_leap_work(const wgf_jet *jet, slong length, slong rank)
{
    slong order = (jet->target.order + 1) * rank;
    double words = 1 + growth(jet) * (double)length;
    return 1e7 + wgf_jet_step_work(jet, 2 * order) +
           5e3 * (double)jet->monomials * (double)order * words;
}

/* Returns the words that the new entries fill. */
static double advance(fmpz_mpoly_struct *next, const fmpz_mpoly_struct *now, const wgf_jet *jet)
{
    slong states = jet->chain->states;
    for (slong i = 0; i < jet->monomials * states; i++) {
        fmpz_mpoly_zero(next + i, jet->weights->ring->ctx);
    }
    for (slong shift = 0; shift < jet->monomials; shift++) {
        const wgf_sparse *matrix = jet->matrices + shift;
        for (slong k = shift; k < jet->monomials && matrix->first[states] > 0; k++) {
            if (wgf_jet_divides(jet, shift, k)) {
                wgf_sparse_accumulate(next + k * states, matrix, now + (k - shift) * states,
                                      WGF_ON_COLUMN);
            }
        }
    }
    double words = 0;
    for (slong i = 0; i < jet->monomials * states; i++) {
        words += wgf_polynomial_words(next + i);
    }
    return words;
}

/* Whether `steps` more steps are within the limits if entries fill `words`, in all. */
static wgf_status check_steps(const wgf_jet *jet, double words, double work, slong kept,
                              wgf_context *ctx)
{
    const char *what = "stepping the exact moments";
    const char *remedy =
        jet->weights->ring->count > 0 ? "give the weights as numbers" : "use shorter patterns";
    double copies = 2 + (double)kept / (double)jet->chain->states;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 10 * words * copies, what, remedy);
    return status != WGF_OK ? status : wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
}

static wgf_status walk(fmpz_mpoly_struct *moments, fmpz_mpoly_struct *room, const wgf_jet *jet,
                       slong first, slong last, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = jet->weights->ring->ctx;
    slong states = jet->chain->states;
    slong size = jet->monomials * states;
    double work_a_word = jet->weights->ring->count > 0 ? 30 * wgf_jet_products(jet) / size : 0;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < states; state++) {
        fmpz_mpoly_set_ui(room + state, jet->chain->accepting[state], ring);
    }
    for (slong n = 0; n <= last && status == WGF_OK; n++) {
        const fmpz_mpoly_struct *now = room + n % 2 * size;
        for (slong k = 0; k < jet->monomials && n >= first; k++) {
            fmpz_mpoly_set(moments + (n - first) * jet->monomials + k, now + k * states, ring);
        }
        if (n < last) {
            double words = advance(room + (n + 1) % 2 * size, now, jet);
            double work = words * work_a_word * ((double)last - (double)n / 2);
            status = check_steps(jet, words, work, last - first, ctx);
            wgf_progress(ctx, "moments", (double)n, (double)last);
        }
    }
    return status;
}

wgf_status wgf_jet_step(fmpz_mpoly_struct **moments, const wgf_jet *jet, slong first, slong last,
                        wgf_context *ctx)
{
    const wgf_ring *ring = jet->weights->ring;
    slong size = jet->monomials * jet->chain->states;
    wgf_status status = check_steps(jet, (double)size * (10 + growth(jet) * (double)last),
                                    wgf_jet_step_work(jet, last), last - first, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong count = (last - first + 1) * jet->monomials;
    fmpz_mpoly_struct *made = wgf_polynomials_new(count, ring);
    fmpz_mpoly_struct *room = wgf_polynomials_new(2 * size, ring);
    status = walk(made, room, jet, first, last, ctx);
    wgf_polynomials_free(room, 2 * size, ring);
    if (status == WGF_OK) {
        *moments = made;
    } else {
        wgf_polynomials_free(made, count, ring);
    }
    return status;
}
