#include "gf/route.h"

#include "gf/cluster/system.h"
#include "gf/system/restrict.h"
#include "gf/system/weighing.h"
#include "gf/transfer/system.h"
#include "lib/report.h"

wgf_status wgf_result_ring(wgf_ring **ring, const wgf_query *query, wgf_context *ctx)
{
    return wgf_query_ring(ring, query, true, ctx);
}

/* What keeps the cluster method from a query, or NULL. */
static const char *obstacle_to_clusters(const wgf_query *query)
{
    if (query->source->order > 0) {
        return "a Markov source";
    }
    if (query->counting & WGF_COUNT_CIRCULAR) {
        return "--circular";
    }
    if (query->counting & WGF_COUNT_NON_OVERLAPPING) {
        return "--non-overlapping";
    }
    return query->counting & WGF_COUNT_POSITIONS ? "--positions" : NULL;
}

wgf_status wgf_clusters_cover(const wgf_query *query, wgf_context *ctx)
{
    const char *obstacle = obstacle_to_clusters(query);
    if (obstacle == NULL) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "the cluster method counts every occurrence in a line of independent letters, "
                    "so it does not cover %s; use gf --method transfer",
                    obstacle);
}

static wgf_status simplified_system(wgf_system **system, wgf_method method, const wgf_query *query,
                                    wgf_context *ctx)
{
    wgf_system *made = NULL;
    wgf_status status = method == WGF_METHOD_CLUSTER ? wgf_cluster_system(&made, query, ctx)
                                                     : wgf_transfer_system(&made, query, ctx);
    if (status == WGF_OK) {
        status = wgf_system_simplify(made, ctx);
    }
    if (status != WGF_OK) {
        wgf_system_free(made);
        return status;
    }
    *system = made;
    return WGF_OK;
}

static slong stepping_cost(const wgf_system *system)
{
    return system->term_count + system->unknowns;
}

/* Building a system is cheap beside solving it, so both are built and the smaller is kept. The
 * transfer route goes first since only it can prune, and its size then caps the other's. */
static wgf_status smaller_system(wgf_system **system, wgf_method *method, const wgf_query *query,
                                 wgf_context *ctx)
{
    *method = WGF_METHOD_TRANSFER;
    wgf_status status = simplified_system(system, *method, query, ctx);
    if (status != WGF_OK || obstacle_to_clusters(query) != NULL) {
        return status;
    }
    slong letters = 0;
    for (slong i = 0; i < query->patterns->count; i++) {
        letters += query->patterns->items[i].words->states;
    }
    wgf_context *attempt = wgf_context_fork(ctx);
    slong cap = 2 * letters + 16 * wgf_system_rank(*system);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES,
                          FLINT_MIN(cap, wgf_context_limit(ctx, WGF_LIMIT_STATES)));
    wgf_system *other = NULL;
    if (simplified_system(&other, WGF_METHOD_CLUSTER, query, attempt) == WGF_OK &&
        stepping_cost(other) <= stepping_cost(*system)) {
        wgf_system *transfer = *system;
        other->rank = FLINT_MIN(wgf_system_rank(other), wgf_system_rank(transfer));
        *system = other;
        *method = WGF_METHOD_CLUSTER;
        other = transfer;
    }
    wgf_system_free(other);
    wgf_context_free(attempt);
    return WGF_OK;
}

/* A conditioned count that no condition names just has its mark set to 1. */
static bool has_conditions(const wgf_query *query)
{
    bool any = query->condition_count > 0;
    for (slong count = 0; count < query->count_number; count++) {
        any |= query->counts[count].standing == WGF_CONDITIONED;
    }
    return any;
}

wgf_status wgf_system_of_query(wgf_system **system, wgf_method *method, slong *drifts,
                               const wgf_query *query, slong horizon, wgf_context *ctx)
{
    wgf_system *made = NULL;
    wgf_status status = *method == WGF_METHOD_CLUSTER ? wgf_clusters_cover(query, ctx) : WGF_OK;
    if (status == WGF_OK) {
        status = *method == WGF_METHOD_AUTO ? smaller_system(&made, method, query, ctx)
                                            : simplified_system(&made, *method, query, ctx);
    }
    if (status == WGF_OK && has_conditions(query)) {
        wgf_system *whole = made;
        made = NULL;
        status = wgf_system_restrict(&made, drifts, whole, query, horizon, ctx);
        wgf_system_free(whole);
        status = status == WGF_OK ? wgf_system_simplify(made, ctx) : status;
    }
    if (status != WGF_OK) {
        wgf_system_free(made);
        return status;
    }
    *system = made;
    return WGF_OK;
}
