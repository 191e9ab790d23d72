#include "gf/stats/moments/transfer/taylor.h"

#include <math.h>

/* The coefficient of a monomial in the product of (1 + t)^times over the wanted counts, where
 * `times` is what an edge with these marks adds to a count. */
static void coefficient_of_marks(fmpz_t value, const wgf_taylor *taylor, wgf_id marks,
                                 slong monomial)
{
    const wgf_marks *table = &taylor->automaton->marks;
    slong times = wgf_marks_times(table, marks, taylor->spec.count);
    if (taylor->spec.other == WGF_NONE) {
        fmpz_bin_uiui(value, times, monomial);
    } else {
        slong others = wgf_marks_times(table, marks, taylor->spec.other);
        fmpz_set_si(value, (monomial % 2 ? times : 1) * (monomial / 2 ? others : 1));
    }
}

void wgf_taylor_final(fmpz_t value, const wgf_taylor *taylor, slong state, slong monomial)
{
    wgf_id marks = wgf_final_marks(taylor->automaton, state);
    if (marks == WGF_UNMARKED) {
        fmpz_set_ui(value, monomial == 0 && taylor->automaton->accepting[state]);
    } else {
        coefficient_of_marks(value, taylor, marks, monomial);
    }
}

wgf_status wgf_taylor_finals(fmpz_mpoly_struct *entries, const wgf_taylor *taylor, slong monomial,
                             wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    fmpz_t value;
    fmpz_init(value);
    for (slong state = 0; state < taylor->automaton->states && status == WGF_OK; state++) {
        wgf_taylor_final(value, taylor, state, monomial);
        fmpz_mpoly_set_fmpz(entries + state, value, taylor->weights->ring->ctx);
        status = wgf_poll_entry(state, entries + state, ctx);
    }
    fmpz_clear(value);
    return status;
}

wgf_status wgf_taylor_init(wgf_taylor *taylor, const wgf_weighted_automaton *automaton,
                           const wgf_scaled_weights *weights, wgf_cumulant_spec spec,
                           wgf_context *ctx)
{
    slong monomials = spec.other == WGF_NONE ? spec.order + 1 : 4;
    *taylor = (wgf_taylor){.automaton = automaton, .weights = weights, .spec = spec};
    wgf_status status = wgf_sparse_check_room(automaton, weights, 2 * (double)monomials, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong mark_count = automaton->marks.lists.count;
    fmpz *factors = _fmpz_vec_init(mark_count);
    taylor->monomials = monomials;
    taylor->matrices = WGF_NEW(wgf_sparse, monomials);
    for (slong monomial = 0; monomial < monomials && status == WGF_OK; monomial++) {
        for (slong marks = 0; marks < mark_count; marks++) {
            coefficient_of_marks(factors + marks, taylor, marks, monomial);
        }
        status =
            wgf_sparse_init(taylor->matrices + monomial, automaton, weights, factors, NULL, ctx);
    }
    _fmpz_vec_clear(factors, mark_count);
    return status;
}

void wgf_taylor_clear(wgf_taylor *taylor)
{
    for (slong monomial = 0; monomial < taylor->monomials; monomial++) {
        wgf_sparse_clear(taylor->matrices + monomial);
    }
    wgf_free(taylor->matrices);
}

double wgf_taylor_products(const wgf_taylor *taylor)
{
    double products = 0;
    for (slong shift = 0; shift < taylor->monomials; shift++) {
        slong entries = taylor->matrices[shift].first[taylor->automaton->states];
        products += (double)entries * (double)(taylor->monomials - shift);
    }
    return products + 1;
}

double wgf_taylor_growth(const wgf_taylor *taylor)
{
    const fmpz_mpoly_struct *scale = taylor->weights->scale;
    return taylor->weights->ring->count > 0 ? 0 : fmpz_dlog(scale->coeffs) / log(2) / FLINT_BITS;
}
