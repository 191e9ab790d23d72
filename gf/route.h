/* From a query to a system, by the cluster method or the transfer matrix. */
#ifndef WGF_GF_ROUTE_H
#define WGF_GF_ROUTE_H

#include "gf/gf.h"
#include "gf/system/system.h"
#include "lib/model/query_internal.h"

/* The simplified system of a query, with its conditions applied for texts of up to `horizon`
 * letters. `method` is replaced by the route taken. The ring has z, the marks of the free counts
 * and the symbols, and also a variable for any comparison: see gf/system/conditions.h. */
wgf_status wgf_system_of_query(wgf_system **system, wgf_method *method, const wgf_query *query,
                               slong horizon, wgf_context *ctx);

#endif
