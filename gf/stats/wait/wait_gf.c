/* The generating function of the waiting time. */
#include "gf/stats/wait/wait.h"

#include "gf/gf.h"
#include "gf/stats/wait/absorbing.h"

/* P(T > n) is the weight of the texts of length n that avoid every pattern; with A their
 * generating function, that of T is 1 - (1 - z) A. */
static void from_avoiding(wgf_formula *function)
{
    const fmpz_mpoly_ctx_struct *ring = function->ring->ctx;
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring);
    fmpz_mpoly_gen(factor, 0, ring);
    fmpz_mpoly_sub_ui(factor, factor, 1, ring);
    fmpz_mpoly_mul(function->numerator, function->numerator, factor, ring);
    fmpz_mpoly_add(function->numerator, function->numerator, function->denominator, ring);
    wgf_formula_reduce(function);
    fmpz_mpoly_clear(factor, ring);
}

wgf_status wgf_wait_gf(wgf_formula **function, const wgf_query *query, wgf_context *ctx)
{
    wgf_source *source = NULL;
    wgf_query *avoiding = NULL;
    wgf_status status = wgf_check_endless_text(query, ctx);
    status = status == WGF_OK ? wgf_source_probabilities(&source, query->source, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_query_new(&avoiding, query->patterns, source, WGF_COUNT_AVOID, ctx);
    }
    status = status == WGF_OK ? wgf_gf(function, NULL, avoiding, WGF_METHOD_AUTO, ctx) : status;
    if (status == WGF_OK) {
        from_avoiding(*function);
    }
    wgf_query_free(avoiding);
    wgf_source_free(source);
    return status;
}
