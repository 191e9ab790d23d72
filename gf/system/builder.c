#include "gf/system/builder.h"

#include "lib/base/report.h"

wgf_status wgf_system_build(wgf_system **system, const wgf_query *query, const wgf_marks *marks,
                            wgf_equation_writer *write, const void *automaton, wgf_context *ctx)
{
    wgf_system_builder builder = {.source = query->source, .marks = marks};
    double variables = 1;
    for (slong count = 0; count < query->count_number; count++) {
        variables += query->counts[count].kind != WGF_FORBIDDEN;
    }
    /* FLINT stores every exponent of every term, and each is read many times. */
    wgf_status status = wgf_check(
        ctx, WGF_LIMIT_MEMORY, 64 * variables * (double)marks->lists.count,
        "a variable for each pattern", "use " WGF_OPTION("total") " or " WGF_OPTION("avoid"));
    if (status == WGF_OK) {
        status = wgf_variables_init(&builder.variables, query, WGF_WITH_CONDITIONED, ctx);
    }
    if (status == WGF_OK) {
        const wgf_ring *ring = builder.variables.ring;
        builder.system = wgf_system_new(ring);
        status = wgf_scaled_weights_init(&builder.weights, query->source, ring, ctx);
        fmpz_mpoly_set(builder.system->scale, builder.weights.scale, ring->ctx);
    }
    status = status == WGF_OK ? write(&builder, automaton, ctx) : status;
    wgf_scaled_weights_clear(&builder.weights);
    wgf_variables_clear(&builder.variables);
    wgf_interner_clear(&builder.arguments);
    wgf_ids_clear(&builder.results);
    return wgf_system_hand_over(system, builder.system, status);
}

wgf_id wgf_marked_quotient(wgf_system_builder *builder, const fmpz_mpoly_t value, wgf_id marks,
                           wgf_id less, const wgf_formula *divisor)
{
    const fmpz_mpoly_ctx_struct *ring = builder->system->ring->ctx;
    fmpz_mpoly_t product;
    fmpz_mpoly_t subtracted;
    fmpz_mpoly_init(product, ring);
    fmpz_mpoly_init(subtracted, ring);
    wgf_marks_monomial(product, &builder->variables, builder->marks, marks);
    wgf_marks_monomial(subtracted, &builder->variables, builder->marks, less);
    fmpz_mpoly_sub(product, product, subtracted, ring);
    fmpz_mpoly_mul(product, product, value, ring);
    if (divisor != NULL) {
        fmpz_mpoly_divides(product, product, divisor->numerator, ring);
    }
    wgf_id coefficient = wgf_coefficient(&builder->system->coefficients, product);
    fmpz_mpoly_clear(product, ring);
    fmpz_mpoly_clear(subtracted, ring);
    return coefficient;
}

wgf_id wgf_marked_weight(wgf_system_builder *builder, wgf_id weight, wgf_id marks, wgf_id less)
{
    if (weight == WGF_NONE || marks == less) {
        return WGF_ZERO;
    }
    wgf_id call = wgf_intern(&builder->arguments, (const wgf_id[]){weight, marks, less}, 3);
    if (call == builder->results.length) {
        wgf_ids_push(
            &builder->results,
            wgf_marked_quotient(builder, builder->weights.numerators + weight, marks, less, NULL));
    }
    return builder->results.items[call];
}
