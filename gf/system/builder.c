#include "gf/system/builder.h"

#include "lib/base/report.h"

wgf_status wgf_query_ring(wgf_ring **ring, const wgf_query *query, bool free_only, wgf_context *ctx)
{
    wgf_ring *made = wgf_ring_new();
    wgf_ring_add(made, "z", WGF_ROLE_LENGTH, "the length");
    for (slong count = 0; count < query->count_number; count++) {
        wgf_count_kind kind = query->counts[count].kind;
        if (free_only ? kind == WGF_FREE : kind != WGF_FORBIDDEN) {
            wgf_query_add_mark(made, query, count);
        }
    }
    wgf_status status = wgf_ring_add_symbols(made, query->source->symbols, ctx);
    if (status != WGF_OK) {
        wgf_ring_release(made);
        return status;
    }
    *ring = made;
    return WGF_OK;
}

wgf_status wgf_system_builder_start(wgf_system_builder *builder, const wgf_query *query,
                                    const wgf_marks *marks, wgf_context *ctx)
{
    *builder =
        (wgf_system_builder){.marks = marks, .variables = WGF_NEW(slong, query->count_number)};
    slong variable = 1;
    for (slong count = 0; count < query->count_number; count++) {
        builder->variables[count] = variable;
        variable += query->counts[count].kind != WGF_FORBIDDEN;
    }
    /* FLINT stores every exponent of every term, and each is read many times. */
    double bytes = 64 * (double)variable * (double)marks->lists.count;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "a variable for each pattern",
                                  "use --total or --avoid");
    wgf_ring *ring = NULL;
    if (status == WGF_OK) {
        status = wgf_query_ring(&ring, query, false, ctx);
    }
    if (status == WGF_OK) {
        builder->system = wgf_system_new(ring);
        status = wgf_scaled_weights_init(&builder->weights, query->source, ring, ctx);
        fmpz_mpoly_set(builder->system->scale, builder->weights.scale, ring->ctx);
    }
    wgf_ring_release(ring);
    return status;
}

static void add_monomial(fmpz_mpoly_t sum, const wgf_system_builder *builder, wgf_id marks,
                         slong sign)
{
    const wgf_ring *ring = builder->system->ring;
    if (marks == WGF_MARKED_FORBIDDEN) {
        return;
    }
    ulong *exponents = WGF_NEW(ulong, ring->count);
    for (slong i = 0; i < wgf_marks_length(builder->marks, marks); i++) {
        wgf_mark mark = wgf_marks_at(builder->marks, marks, i);
        exponents[builder->variables[mark.count]] = (ulong)mark.times;
    }
    fmpz_mpoly_set_coeff_si_ui(sum, sign, exponents, ring->ctx);
    wgf_free(exponents);
}

wgf_id wgf_marked_weight(wgf_system_builder *builder, wgf_id weight, wgf_id marks, wgf_id less)
{
    if (weight == WGF_NONE || marks == less) {
        return WGF_ZERO;
    }
    wgf_id question = wgf_intern(&builder->asked, (const wgf_id[]){weight, marks, less}, 3);
    if (question == builder->answers.length) {
        const fmpz_mpoly_ctx_struct *ctx = builder->system->ring->ctx;
        fmpz_mpoly_t value;
        fmpz_mpoly_init(value, ctx);
        add_monomial(value, builder, marks, 1);
        add_monomial(value, builder, less, -1);
        fmpz_mpoly_mul(value, value, builder->weights.numerators + weight, ctx);
        wgf_ids_push(&builder->answers, wgf_coefficient(&builder->system->coefficients, value));
        fmpz_mpoly_clear(value, ctx);
    }
    return builder->answers.items[question];
}

wgf_status wgf_system_builder_finish(wgf_system **system, wgf_system_builder *builder,
                                     wgf_status status)
{
    if (builder->system != NULL) {
        wgf_scaled_weights_clear(&builder->weights);
    }
    if (status == WGF_OK) {
        *system = builder->system;
    } else {
        wgf_system_free(builder->system);
    }
    wgf_free(builder->variables);
    wgf_interner_clear(&builder->asked);
    wgf_ids_clear(&builder->answers);
    return status;
}
