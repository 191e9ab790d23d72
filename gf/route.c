#include "gf/route.h"

#include "gf/cluster/inclusion_exclusion.h"
#include "gf/system/builder.h"
#include "gf/system/conditions.h"
#include "gf/transfer/system.h"
#include "lib/base/report.h"

wgf_status wgf_result_ring(wgf_ring **ring, const wgf_query *query, wgf_context *ctx)
{
    return wgf_query_ring(ring, query, true, ctx);
}

/* What keeps the cluster method from a query, or NULL. */
static const char *obstacle_to_clusters(const wgf_query *query)
{
    if (!wgf_source_is_independent(query->source)) {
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

/* The cluster system, or NULL if it does not apply or needs more states than `cap`. */
static wgf_system *try_clusters(const wgf_query *query, slong cap, const wgf_context *ctx)
{
    if (obstacle_to_clusters(query) != NULL) {
        return NULL;
    }
    wgf_system *system = NULL;
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES,
                          FLINT_MIN(cap, wgf_context_limit(ctx, WGF_LIMIT_STATES)));
    simplified_system(&system, WGF_METHOD_CLUSTER, query, attempt);
    wgf_context_free(attempt);
    return system;
}

/* Enough for the cluster system of a plain list of words, which has two unknowns a letter. */
static wgf_status room_for_words(slong *room, const wgf_query *query, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    *room = 0;
    for (slong i = 0; i < query->patterns->count && status == WGF_OK; i++) {
        const wgf_dfa *words = NULL;
        status = wgf_patterns_dfa(&words, query->patterns, i, ctx);
        *room += status == WGF_OK ? 2 * words->graph.states : 0;
    }
    return status;
}

/* Each system's order_bound bounds that of the function, so the one that is kept takes the lower.
 */
static wgf_method keep_smaller(wgf_system **system, wgf_system *clusters, wgf_system *transfer)
{
    bool by_clusters = transfer == NULL ||
                       (clusters != NULL && stepping_cost(clusters) <= stepping_cost(transfer));
    wgf_system *other = by_clusters ? transfer : clusters;
    *system = by_clusters ? clusters : transfer;
    if (other != NULL) {
        (*system)->order_bound =
            FLINT_MIN(wgf_system_order_bound(*system), wgf_system_order_bound(other));
        wgf_system_free(other);
    }
    return by_clusters ? WGF_METHOD_CLUSTER : WGF_METHOD_TRANSFER;
}

/* A transfer system has a term for each state, and so rarely beats a cluster system that has fewer
 * terms than its order_bound, as most lists of words do. Otherwise both are built, which is cheap
 * beside solving. Only the transfer route prunes, so for motifs its size caps that of the other. */
static wgf_status smaller_system(wgf_system **system, wgf_method *method, const wgf_query *query,
                                 wgf_context *ctx)
{
    slong room = 0;
    wgf_status status = room_for_words(&room, query, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_system *clusters = try_clusters(query, room, ctx);
    wgf_system *transfer = NULL;
    if (clusters == NULL || clusters->term_count > wgf_system_order_bound(clusters)) {
        status = simplified_system(&transfer, WGF_METHOD_TRANSFER, query, ctx);
    }
    if (clusters == NULL && transfer == NULL) {
        return status;
    }
    if (clusters == NULL) {
        clusters = try_clusters(query, room + 16 * wgf_system_order_bound(transfer), ctx);
    }
    *method = keep_smaller(system, clusters, transfer);
    return WGF_OK;
}

/* A conditioned count that no condition names just has its mark set to 1. */
static bool has_conditions(const wgf_query *query)
{
    bool any = query->condition_count > 0;
    for (slong count = 0; count < query->count_number; count++) {
        any |= query->counts[count].kind == WGF_CONDITIONED;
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
        status = wgf_system_apply_conditions(&made, drifts, whole, query, horizon, ctx);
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
