/* A far binomial moment is a far term of the system with an unknown for each state and monomial. */
#include "gf/series/series_internal.h"
#include "gf/stats/moments/transfer/taylor.h"
#include "lib/base/report.h"

/* Counted down from the monomial that is wanted, so that it comes first. */
static wgf_id unknown_of(slong state, slong monomial, slong wanted)
{
    return state * (wanted + 1) + wanted - monomial;
}

static void add_equation(wgf_system *system, const wgf_jet *jet, slong state, slong monomial,
                         slong wanted)
{
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, system->ring->ctx);
    if (monomial == 0 && jet->chain->accepting[state]) {
        wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
    }
    for (slong shift = 0; shift <= monomial; shift++) {
        const wgf_sparse *matrix = jet->matrices + shift;
        slong end = wgf_jet_divides(jet, shift, monomial) ? matrix->first[state + 1] : 0;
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

/* The scale is left out, as it is common to all the moments. */
static wgf_status far_moment(fmpz_mpoly_t moment, const wgf_jet *jet, slong wanted, slong length,
                             const wgf_ring *ring, wgf_context *ctx)
{
    wgf_system *system = wgf_system_new(ring);
    wgf_array *terms = NULL;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < jet->chain->states && status == WGF_OK; state++) {
        for (slong monomial = wanted; monomial >= 0; monomial--) {
            add_equation(system, jet, state, monomial, wanted);
        }
        status = wgf_system_check(system, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_system_simplify(system, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_system_series(&terms, system, (wgf_term_range){length, length, NULL}, ctx);
    }
    if (status == WGF_OK) {
        wgf_ring_convert(moment, jet->weights->ring, terms->entries[0]->numerator, terms->ring);
    }
    wgf_array_free(terms);
    wgf_system_free(system);
    return status;
}

/* The highest moment comes first, since it is the one that may pass a limit. */
wgf_status wgf_jet_leap(fmpz_mpoly_struct **moments, const wgf_jet *jet, slong length,
                        wgf_context *ctx)
{
    const wgf_ring *symbols = jet->weights->ring;
    fmpz_mpoly_struct *made = wgf_polynomials_new(jet->monomials, symbols);
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "(length)", WGF_ROLE_LENGTH, "the length");
    wgf_status status = wgf_ring_add_symbols(ring, symbols, ctx);
    for (slong wanted = jet->monomials - 1; wanted >= 0 && status == WGF_OK; wanted--) {
        status = far_moment(made + wanted, jet, wanted, length, ring, ctx);
    }
    wgf_ring_release(ring);
    if (status == WGF_OK) {
        *moments = made;
    } else {
        wgf_polynomials_free(made, jet->monomials, symbols);
    }
    return status;
}
