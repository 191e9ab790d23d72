/* Binomial moments at a large length. Their generating functions solve V = a + z T V, where a is
 * the final vector. That is a linear system with an unknown for each state and monomial, and
 * gf/series finds one term of its solution. */
#include "gf/series/series_internal.h"
#include "gf/stats/moments/transfer/binomial.h"

/* Finding the recurrences is like iterating to twice their order. Then each halving of the length
 * multiplies polynomials of that degree, which in all are that many times as long as the answer. */
double wgf_recurrence_work(const wgf_taylor *taylor, slong length, slong order_bound)
{
    slong order = (taylor->spec.order + 1) * order_bound;
    double words = 1 + wgf_taylor_growth(taylor) * (double)length;
    return 1e7 + wgf_iteration_work(taylor, 2 * order) +
           5e3 * (double)taylor->monomials * (double)order * words;
}

/* A system is solved for unknown 0, so monomials are counted down from the one that is wanted. */
static wgf_id unknown_of(slong state, slong monomial, slong wanted)
{
    return state * (wanted + 1) + wanted - monomial;
}

static void add_equation(wgf_system *system, const wgf_taylor *taylor, slong state, slong monomial,
                         slong wanted)
{
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, system->ring->ctx);
    fmpz_t final;
    fmpz_init(final);
    wgf_taylor_final(final, taylor, state, monomial);
    fmpz_mpoly_set_fmpz(value, final, system->ring->ctx);
    fmpz_clear(final);
    wgf_system_add(system, (wgf_term){WGF_NONE, 0, wgf_coefficient(&system->coefficients, value)});
    for (slong shift = 0; shift <= monomial; shift++) {
        const wgf_sparse *matrix = taylor->matrices + shift;
        slong end = wgf_taylor_divides(taylor, shift, monomial) ? matrix->first[state + 1] : 0;
        for (slong e = matrix->first[state]; e < end; e++) {
            wgf_ring_convert(value, system->ring, matrix->values + e, matrix->ring);
            wgf_system_add(system,
                           (wgf_term){unknown_of(matrix->columns[e], monomial - shift, wanted), 1,
                                      wgf_coefficient(&system->coefficients, value)});
        }
    }
    wgf_system_end_equation(system);
    fmpz_mpoly_clear(value, system->ring->ctx);
}

/* One moment, without the factor scale^-length that is common to all. */
static wgf_status find_moment(fmpz_mpoly_t moment, const wgf_taylor *taylor, slong wanted,
                              slong length, const wgf_ring *ring, wgf_context *ctx)
{
    wgf_system *system = wgf_system_new(ring);
    wgf_array *terms = NULL;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < taylor->automaton->states && status == WGF_OK; state++) {
        for (slong monomial = wanted; monomial >= 0; monomial--) {
            add_equation(system, taylor, state, monomial, wanted);
        }
        status = wgf_system_check(system, ctx);
    }
    status = status == WGF_OK ? wgf_system_simplify(system, ctx) : status;
    if (status == WGF_OK) {
        status =
            wgf_system_series(&terms, system, (wgf_term_range){length, length, NULL}, NULL, ctx);
    }
    if (status == WGF_OK) {
        wgf_ring_convert(moment, taylor->weights->ring, terms->entries[0]->numerator, terms->ring);
    }
    wgf_array_free(terms);
    wgf_system_free(system);
    return status;
}

/* The highest moment comes first, since it is the one that may pass a limit. */
wgf_status wgf_binomial_by_recurrence(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                      slong length, wgf_context *ctx)
{
    const wgf_ring *symbols = taylor->weights->ring;
    *moments = wgf_polynomials_new(taylor->monomials, symbols);
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "(length)", WGF_ROLE_LENGTH, "the length");
    wgf_status status = wgf_ring_add_symbols(ring, symbols, ctx);
    for (slong wanted = taylor->monomials - 1; wanted >= 0 && status == WGF_OK; wanted--) {
        status = find_moment(*moments + wanted, taylor, wanted, length, ring, ctx);
    }
    wgf_ring_release(ring);
    return status;
}
