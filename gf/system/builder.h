/* Building a query's system: its ring, its scale, and coefficients from letters' weights and
 * marks. */
#ifndef WGF_GF_SYSTEM_BUILDER_H
#define WGF_GF_SYSTEM_BUILDER_H

#include "gf/system/system.h"
#include "gf/variables.h"

typedef struct {
    wgf_system *system;
    const wgf_source *source;
    const wgf_marks *marks;
    wgf_variables variables;
    wgf_scaled_weights weights;
    wgf_interner arguments; /* of the calls of wgf_marked_weight so far */
    wgf_ids results;        /* of those calls */
} wgf_system_builder;

/* Adds the equations of an automaton to the builder's system. */
typedef wgf_status wgf_equation_writer(wgf_system_builder *builder, const void *automaton,
                                       wgf_context *ctx);

/* The system, with its scale, that marks every count that is not forbidden, and has the equations
 * that `write` finds in an automaton with these `marks`. */
wgf_status wgf_system_build(wgf_system **system, const wgf_query *query, const wgf_marks *marks,
                            wgf_equation_writer *write, const void *automaton, wgf_context *ctx);

/* The coefficient scale * weight * (x^marks - x^less). A weight of WGF_NONE is 0, and so is x to
 * the power of a forbidden mark. */
wgf_id wgf_marked_weight(wgf_system_builder *builder, wgf_id weight, wgf_id marks, wgf_id less);

/* The coefficient value * (x^marks - x^less) / divisor, where the divisor is NULL for 1, or a
 * polynomial that divides the value. */
wgf_id wgf_marked_quotient(wgf_system_builder *builder, const fmpz_mpoly_t value, wgf_id marks,
                           wgf_id less, const wgf_formula *divisor);

#endif
