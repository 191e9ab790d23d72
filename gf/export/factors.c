#include "gf/export/factors.h"

#include "gf/export/expression/term_order.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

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

/* FLINT cannot poll while it factors, and its time is hard to foresee, so it is detached. */
typedef struct {
    wgf_formula *formula;
    wgf_factors *factors; /* NULL if FLINT failed */
} factoring;

static void factor(void *data)
{
    factoring *self = data;
    const wgf_ring *ring = self->formula->ring;
    fmpz_mpoly_factor_t top;
    fmpz_mpoly_factor_t bottom;
    fmpz_mpoly_factor_init(top, ring->ctx);
    fmpz_mpoly_factor_init(bottom, ring->ctx);
    if (fmpz_mpoly_factor(top, self->formula->numerator, ring->ctx) &&
        fmpz_mpoly_factor(bottom, self->formula->denominator, ring->ctx)) {
        self->factors = assemble(top, bottom, ring);
    }
    fmpz_mpoly_factor_clear(top, ring->ctx);
    fmpz_mpoly_factor_clear(bottom, ring->ctx);
}

static void discard_factoring(void *self)
{
    wgf_formula_free(((factoring *)self)->formula);
    wgf_factors_free(((factoring *)self)->factors);
    wgf_free(self);
}

wgf_status wgf_factors_new(wgf_factors **factors, const wgf_formula *formula, wgf_context *ctx)
{
    wgf_status status = check_cost(formula->numerator, formula->ring, ctx);
    status = status == WGF_OK ? check_cost(formula->denominator, formula->ring, ctx) : status;
    status = status == WGF_OK ? wgf_progress(ctx, "factoring", 0, 0) : status;
    if (status != WGF_OK) {
        return status;
    }
    factoring *self = WGF_NEW(factoring, 1);
    self->formula = wgf_formula_copy(formula, formula->ring);
    status = wgf_run_detached(factor, discard_factoring, self, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_factors *found = self->factors;
    self->factors = NULL;
    discard_factoring(self);
    if (found == NULL) {
        return wgf_fail(ctx, WGF_FAILED,
                        "FLINT could not factor this formula" WGF_REMEDY "ask for it unfactored");
    }
    *factors = found;
    return WGF_OK;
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
