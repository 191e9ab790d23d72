/* Building a query's system: its ring, its scale, and coefficients from letters' weights and
 * marks. */
#ifndef WGF_GF_SYSTEM_BUILDER_H
#define WGF_GF_SYSTEM_BUILDER_H

#include "gf/system/system.h"
#include "gf/variables.h"

typedef struct {
    wgf_system *system;
    const wgf_marks *marks;
    wgf_variables variables;
    wgf_scaled_weights weights;
    wgf_interner arguments; /* of the calls of wgf_marked_weight so far */
    wgf_ids results;        /* of those calls */
} wgf_system_builder;

/* Starts an empty system, with its scale, that marks every count that is not forbidden. The
 * builder goes to wgf_system_builder_finish whatever the status. */
wgf_status wgf_system_builder_start(wgf_system_builder *builder, const wgf_query *query,
                                    const wgf_marks *marks, wgf_context *ctx);

/* The coefficient scale * weight * (x^marks - x^less). A weight of WGF_NONE is 0, and so is x to
 * the power of a forbidden mark. */
wgf_id wgf_marked_weight(wgf_system_builder *builder, wgf_id weight, wgf_id marks, wgf_id less);

/* Hands over the system if `status` is WGF_OK, frees the rest, and returns `status`. */
wgf_status wgf_system_builder_finish(wgf_system **system, wgf_system_builder *builder,
                                     wgf_status status);

#endif
