/* The exact rows, from one term of the series. */
#include "gf/stats/distribution/distribution_internal.h"

#include <string.h>

#include "gf/series/series_internal.h"
#include "lib/base/parallel.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_array *table;
    const fmpz_mpoly_struct *denominator;
    fmpz_mpoly_t total;
} row_division;

/* Sets the rows' values. The counts' variables come before the symbols, so the terms of a row are
 * adjacent. Returns where each row starts, counted from the lowest term, and then their end. */
static wgf_ids find_rows(wgf_distribution *distribution, const wgf_formula *term)
{
    slong counts = distribution->counts;
    slong length = term->numerator->length;
    slong *exponents = WGF_NEW(slong, term->ring->count);
    slong *next = distribution->values = WGF_NEW(slong, length * counts);
    size_t size = (size_t)counts * sizeof(slong);
    wgf_ids starts = {0};
    for (wgf_id i = 0; i < length; i++) {
        fmpz_mpoly_get_term_exp_si(exponents, term->numerator, length - 1 - i, term->ring->ctx);
        if (i == 0 || memcmp(next - counts, exponents + 1, size) != 0) {
            memcpy(next, exponents + 1, size);
            next += counts;
            wgf_ids_push(&starts, i);
        }
    }
    wgf_ids_push(&starts, (wgf_id)length);
    wgf_free(exponents);
    return starts;
}

static wgf_status fill_numerators(wgf_distribution *distribution, fmpz_mpoly_t total,
                                  const wgf_formula *term, wgf_context *ctx)
{
    const wgf_ring *ring = term->ring;
    wgf_ids starts = find_rows(distribution, term);
    distribution->rows = starts.length - 1;
    distribution->table = wgf_array_new(ring, distribution->rows, WGF_ROW_COLUMNS);
    ulong *exponents = WGF_NEW(ulong, ring->count);
    wgf_status status = WGF_OK;
    for (slong row = 0; status == WGF_OK && row < distribution->rows; row++) {
        status = wgf_poll(ctx);
        fmpz_mpoly_struct *weight =
            wgf_array_at(distribution->table, row, WGF_ROW_WEIGHT)->numerator;
        for (slong i = starts.items[row + 1]; i > starts.items[row]; i--) {
            slong index = term->numerator->length - i;
            fmpz_mpoly_get_term_exp_ui(exponents, term->numerator, index, ring->ctx);
            memset(exponents + 1, 0, (size_t)distribution->counts * sizeof(ulong));
            fmpz_mpoly_push_term_fmpz_ui(weight, term->numerator->coeffs + index, exponents,
                                         ring->ctx);
        }
        fmpz_mpoly_add(total, total, weight, ring->ctx);
    }
    wgf_free(exponents);
    wgf_ids_clear(&starts);
    return status;
}

static wgf_status divide_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const row_division *self = data;
    const fmpz_mpoly_ctx_struct *polynomials = self->table->ring->ctx;
    wgf_formula *weight = wgf_array_at(self->table, row, WGF_ROW_WEIGHT);
    wgf_formula *probability = wgf_array_at(self->table, row, WGF_ROW_PROBABILITY);
    fmpz_mpoly_set(probability->numerator, weight->numerator, polynomials);
    fmpz_mpoly_set(probability->denominator, self->total, polynomials);
    wgf_formula_reduce(probability);
    if (fmpz_mpoly_equal(self->total, self->denominator, polynomials)) { /* saves 7 % in all */
        wgf_formula_set(weight, probability);
    } else {
        fmpz_mpoly_set(weight->denominator, self->denominator, polynomials);
        wgf_formula_reduce(weight);
    }
    return WGF_OK;
}

static wgf_status tabulate(wgf_distribution **distribution, const wgf_query *query,
                           const wgf_formula *term, wgf_context *ctx)
{
    enum {
        BYTES_A_ROW = 500
    };
    double bytes = 4 * wgf_polynomial_bytes(term->numerator, term->ring) +
                   (double)term->numerator->length * (BYTES_A_ROW + 8 * (double)term->ring->count);
    wgf_status status = wgf_check_series_cost((wgf_series_cost){.bytes = bytes}, true, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_distribution *made = WGF_NEW(wgf_distribution, 1);
    for (slong count = 0; count < query->count_number; count++) {
        made->counts += wgf_query_is_free(query, count);
    }
    row_division self = {.denominator = term->denominator};
    fmpz_mpoly_init(self.total, term->ring->ctx);
    status = fill_numerators(made, self.total, term, ctx);
    self.table = made->table;
    status = status == WGF_OK ? wgf_parallel(divide_row, &self, made->rows, "probabilities", ctx)
                              : status;
    fmpz_mpoly_clear(self.total, term->ring->ctx);
    if (status == WGF_OK) {
        *distribution = made;
    } else {
        wgf_distribution_free(made);
    }
    return status;
}

wgf_status wgf_distribution_new(wgf_distribution **distribution, const wgf_query *query,
                                slong length, wgf_context *ctx)
{
    wgf_query asked = *query;
    wgf_source *probabilities = NULL;
    wgf_array *terms = NULL;
    wgf_status status = WGF_OK;
    if (!query->source->counting) {
        status = wgf_source_probabilities(&probabilities, query->source, ctx);
        asked.source = probabilities;
    }
    if (status == WGF_OK) {
        status = wgf_series(&terms, &asked, length, length, NULL, ctx);
    }
    if (status == WGF_OK) {
        status = tabulate(distribution, query, terms->entries[0], ctx);
    }
    wgf_array_free(terms);
    wgf_source_free(probabilities);
    return status;
}
