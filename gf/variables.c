#include "gf/variables.h"

wgf_status wgf_variables_init(wgf_variables *variables, const wgf_query *query, unsigned options,
                              wgf_context *ctx)
{
    wgf_ring *ring = wgf_ring_new();
    *variables = (wgf_variables){ring, WGF_NEW(slong, query->count_number)};
    if (!(options & WGF_WITHOUT_Z)) {
        wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    }
    for (slong count = 0; count < query->count_number; count++) {
        wgf_count_kind kind = query->counts[count].kind;
        variables->of_count[count] = WGF_NONE;
        if (kind == WGF_FREE || (kind == WGF_CONDITIONED && (options & WGF_WITH_CONDITIONED))) {
            variables->of_count[count] = wgf_query_add_mark(ring, query, count);
            if (options & WGF_MARKS_IN_T) {
                ring->variables[ring->count - 1].name[0] = 't';
            }
        }
    }
    return wgf_ring_add_symbols(ring, query->source->symbols, ctx);
}

void wgf_variables_clear(wgf_variables *variables)
{
    wgf_ring_release(variables->ring);
    wgf_free(variables->of_count);
}

void wgf_marks_monomial(fmpz_mpoly_t monomial, const wgf_variables *variables,
                        const wgf_marks *table, wgf_id marks)
{
    ulong *exponents = WGF_NEW(ulong, variables->ring->count + 1);
    for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
        wgf_mark mark = wgf_marks_at(table, marks, i);
        if (variables->of_count[mark.count] != WGF_NONE) {
            exponents[variables->of_count[mark.count]] = (ulong)mark.times;
        }
    }
    fmpz_mpoly_zero(monomial, variables->ring->ctx);
    if (marks != WGF_MARKED_FORBIDDEN) {
        fmpz_mpoly_push_term_ui_ui(monomial, 1, exponents, variables->ring->ctx);
    }
    wgf_free(exponents);
}
