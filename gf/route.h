/* From a query to a system, by either route. */
#ifndef WGF_GF_ROUTE_H
#define WGF_GF_ROUTE_H

#include "gf/gf.h"
#include "gf/system/system.h"
#include "lib/model/query_internal.h"

/* The ring of a query's results: z, the marks of the free counts, and the source's symbols. */
wgf_status wgf_result_ring(wgf_ring **ring, const wgf_query *query, wgf_context *ctx);

/* WGF_OK if the cluster method covers the query, else WGF_BAD_INPUT with the reason. */
wgf_status wgf_clusters_cover(const wgf_query *query, wgf_context *ctx);

/* The simplified system of a query, with its conditions applied. `method` is replaced by the route
 * taken. The ring is that of wgf_result_ring, unless conditions compare counts: see
 * wgf_system_apply_conditions, to which `drifts` and `horizon` go; `drifts` may be NULL if none
 * does. */
wgf_status wgf_system_of_query(wgf_system **system, wgf_method *method, slong *drifts,
                               const wgf_query *query, slong horizon, wgf_context *ctx);

#endif
