/* Turning letters' weights and marks into the coefficients of a query's system. */
#ifndef WGF_GF_SYSTEM_BUILDER_H
#define WGF_GF_SYSTEM_BUILDER_H

#include "automata/build/marks.h"
#include "gf/system/system.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_system *system;
    const wgf_marks *marks;
    wgf_scaled_weights weights;
    slong *variables; /* of each count */
    wgf_interner asked;
    wgf_ids answers;
} wgf_system_builder;

/* The ring of z, the marks of the free counts or of all that are not forbidden, and the symbols. */
wgf_status wgf_query_ring(wgf_ring **ring, const wgf_query *query, bool free_only,
                          wgf_context *ctx);

/* Starts an empty system, with its scale, that marks every count that is not forbidden. The
 * builder goes to wgf_system_builder_finish whatever the status. */
wgf_status wgf_system_builder_start(wgf_system_builder *builder, const wgf_query *query,
                                    const wgf_marks *marks, wgf_context *ctx);

/* The coefficient weight * (x^marks - x^less). A weight of WGF_NONE is 0, and so is x to the power
 * of a forbidden mark. */
wgf_id wgf_marked_weight(wgf_system_builder *builder, wgf_id weight, wgf_id marks, wgf_id less);

/* Hands over the system if `status` is WGF_OK, frees the rest, and returns `status`. */
wgf_status wgf_system_builder_finish(wgf_system **system, wgf_system_builder *builder,
                                     wgf_status status);

#endif
