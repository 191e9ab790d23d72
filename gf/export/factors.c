#include "gf/export/factors.h"

#include "gf/export/expression/term_order.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/memory.h"
#include "lib/base/report.h"

struct wgf_factors {
    wgf_formula *constant;
    wgf_array *bases;
    slong *exponents;
};

/* Moves FLINT's factors of one part to the end of the list; `sign` is that of their exponents. */
static void take_factors(wgf_factors *factors, fmpz_mpoly_factor_t found, slong sign)
{
    wgf_array *bases = factors->bases;
    wgf_arrange_factors(found, bases->ring);
    for (slong i = 0; i < found->num; i++) {
        factors->exponents[bases->rows] = sign * fmpz_get_si(found->exp + i);
        wgf_formula *base = wgf_array_at(bases, bases->rows++, 0);
        fmpz_mpoly_swap(base->numerator, found->poly + i, bases->ring->ctx);
    }
}

static wgf_factors *assemble(fmpz_mpoly_factor_t top, fmpz_mpoly_factor_t bottom,
                             const wgf_ring *ring)
{
    wgf_factors *factors = WGF_NEW(wgf_factors, 1);
    factors->constant = wgf_formula_new(ring);
    factors->bases = wgf_array_new(ring, top->num + bottom->num, 1);
    factors->exponents = WGF_NEW(slong, top->num + bottom->num);
    factors->bases->rows = 0;
    take_factors(factors, top, 1);
    take_factors(factors, bottom, -1);
    fmpz_mpoly_set_fmpz(factors->constant->numerator, top->constant, ring->ctx);
    fmpz_mpoly_set_fmpz(factors->constant->denominator, bottom->constant, ring->ctx);
    wgf_formula_reduce_content(factors->constant);
    return factors;
}

/* Factoring starts from an image in one variable, whose cost grows about as its degree cubed. */
static wgf_status check_cost(const fmpz_mpoly_t polynomial, const wgf_ring *ring, wgf_context *ctx)
{
    slong *degrees = WGF_NEW(slong, ring->count + 1);
    fmpz_mpoly_degrees_si(degrees, polynomial, ring->ctx);
    double least = 0;
    for (slong v = 0; v < ring->count; v++) {
        if (degrees[v] > 0 && (least == 0 || (double)degrees[v] < least)) {
            least = (double)degrees[v];
        }
    }
    wgf_free(degrees);
    return wgf_check(ctx, WGF_LIMIT_WORK, least * least * least, "factoring",
                     "the formula is in lowest terms without it");
}

wgf_status wgf_factors_new(wgf_factors **factors, const wgf_formula *formula, wgf_context *ctx)
{
    const wgf_ring *ring = formula->ring;
    const fmpz_mpoly_struct *parts[] = {formula->numerator, formula->denominator};
    fmpz_mpoly_factor_t found[2];
    wgf_status status = WGF_OK;
    for (int i = 0; i < 2; i++) {
        fmpz_mpoly_factor_init(found[i], ring->ctx);
        status = status == WGF_OK ? check_cost(parts[i], ring, ctx) : status;
    }
    for (int i = 0; status == WGF_OK && i < 2; i++) {
        status = wgf_progress(ctx, "factoring", i, 2);
        if (status == WGF_OK && !fmpz_mpoly_factor(found[i], parts[i], ring->ctx)) {
            status =
                wgf_fail(ctx, WGF_FAILED,
                         "FLINT could not factor this formula" WGF_REMEDY "ask for it unfactored");
        }
    }
    if (status == WGF_OK) {
        *factors = assemble(found[0], found[1], ring);
    }
    fmpz_mpoly_factor_clear(found[0], ring->ctx);
    fmpz_mpoly_factor_clear(found[1], ring->ctx);
    return status;
}

void wgf_factors_free(wgf_factors *factors)
{
    if (factors != NULL) {
        wgf_formula_free(factors->constant);
        wgf_array_free(factors->bases);
        wgf_free(factors->exponents);
        wgf_free(factors);
    }
}

const wgf_formula *wgf_factors_constant(const wgf_factors *factors)
{
    return factors->constant;
}

const wgf_array *wgf_factors_bases(const wgf_factors *factors)
{
    return factors->bases;
}

slong wgf_factors_exponent(const wgf_factors *factors, slong index)
{
    return factors->exponents[index];
}
