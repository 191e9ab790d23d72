/* Binomial moments by iteration: v(0) is the final vector, v(n + 1) = T v(n), and the
 * moments are the entries of v(n) at state 0. A vector has a block of states for each monomial. */
#include "gf/stats/moments/transfer/binomial.h"

#include <math.h>

double wgf_iteration_work(const wgf_taylor *taylor, slong last)
{
    double growth = wgf_taylor_growth(taylor);
    double words = growth * (double)last / 2;
    return wgf_taylor_products(taylor) * (double)last * (60 + words * (2 + pow(growth, 0.9)));
}

double wgf_lasting_work(const wgf_taylor *taylor, const wgf_lasting *lasting, slong length)
{
    slong opening = FLINT_MIN(lasting->opening, length);
    return wgf_iteration_work(lasting->taylor, length) + wgf_iteration_work(taylor, opening);
}

/* Sets next = T now, and adds to `words` the machine words that it fills. */
static wgf_status multiply(fmpz_mpoly_struct *next, double *words, const fmpz_mpoly_struct *now,
                           const wgf_taylor *taylor, wgf_context *ctx)
{
    slong states = taylor->automaton->states;
    wgf_status status = WGF_OK;
    for (slong k = 0; k < taylor->monomials && status == WGF_OK; k++) {
        fmpz_mpoly_struct *block = next + k * states;
        for (slong state = 0; state < states; state++) {
            fmpz_mpoly_zero(block + state, taylor->weights->ring->ctx);
        }
        for (slong shift = 0; shift <= k && status == WGF_OK; shift++) {
            const wgf_sparse *matrix = taylor->matrices + shift;
            if (matrix->first[states] > 0 && wgf_taylor_divides(taylor, shift, k)) {
                status = wgf_sparse_accumulate(block, matrix, now + (k - shift) * states,
                                               WGF_COLUMN_VECTOR, ctx);
            }
        }
        for (slong state = 0; state < states; state++) {
            *words += wgf_polynomial_words(block + state);
        }
    }
    return status;
}

/* WGF_OK if there is time for `work`, and room for two vectors that fill `words` each and for the
 * moments at `kept` lengths. */
static wgf_status check_cost(const wgf_taylor *taylor, double words, double work, slong kept,
                             wgf_context *ctx)
{
    const char *what = "stepping the exact moments";
    const char *remedy =
        taylor->weights->ring->count > 0 ? "give the weights as numbers" : "use shorter patterns";
    double copies = 2 + (double)kept / (double)taylor->automaton->states;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 10 * words * copies, what, remedy);
    return status != WGF_OK ? status : wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
}

/* The size of polynomials in symbols cannot be foreseen, so their cost is checked at every step.
 * The letters are taken from the last to the first, so the opening comes at the end. */
static wgf_status iterate(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                          const wgf_lasting *lasting, slong first, slong last, wgf_context *ctx)
{
    const wgf_ring *ring = taylor->weights->ring;
    slong states = taylor->automaton->states;
    slong size = taylor->monomials * states;
    double longest = 10 + wgf_taylor_growth(lasting->taylor) * (double)last +
                     wgf_taylor_growth(taylor) * (double)FLINT_MIN(lasting->opening, last);
    wgf_status status = check_cost(taylor, (double)size * longest,
                                   wgf_lasting_work(taylor, lasting, last), last - first, ctx);
    if (status != WGF_OK) {
        return status;
    }
    *moments = wgf_polynomials_new((last - first + 1) * taylor->monomials, ring);
    fmpz_mpoly_struct *room = wgf_polynomials_new(2 * size, ring);
    double work_a_word = ring->count > 0 ? 30 * wgf_taylor_products(taylor) / (double)size : 0;
    for (slong k = 0; k < taylor->monomials && status == WGF_OK; k++) {
        status = wgf_taylor_finals(room + k * states, taylor, k, ctx);
    }
    for (slong n = 0; n <= last && status == WGF_OK; n++) {
        const fmpz_mpoly_struct *now = room + n % 2 * size;
        for (slong k = 0; k < taylor->monomials && n >= first; k++) {
            fmpz_mpoly_set(*moments + (n - first) * taylor->monomials + k, now + k * states,
                           ring->ctx);
        }
        if (n < last) {
            double words = 0;
            const wgf_taylor *step = n + lasting->opening < first ? lasting->taylor : taylor;
            status = multiply(room + (n + 1) % 2 * size, &words, now, step, ctx);
            double work = words * work_a_word * ((double)last - (double)n / 2);
            status = status == WGF_OK ? check_cost(taylor, words, work, last - first, ctx) : status;
            status =
                status == WGF_OK ? wgf_progress(ctx, "moments", (double)n, (double)last) : status;
        }
    }
    wgf_polynomials_free(room, 2 * size, ring);
    return status;
}

wgf_status wgf_binomial_by_iteration(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                     slong first, slong last, wgf_context *ctx)
{
    return iterate(moments, taylor, &(wgf_lasting){.taylor = taylor}, first, last, ctx);
}

wgf_status wgf_binomial_by_lasting(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                   const wgf_lasting *lasting, slong length, wgf_context *ctx)
{
    return iterate(moments, taylor, lasting, length, length, ctx);
}
