#include "gf/route.h"

#include "gf/cluster/inclusion_exclusion.h"
#include "gf/system/conditions.h"
#include "gf/transfer/system.h"
#include "lib/base/report.h"

static wgf_status simplified_system(wgf_system **system, wgf_method method, const wgf_query *query,
                                    wgf_context *ctx)
{
    wgf_system *made = NULL;
    wgf_status status = method == WGF_METHOD_CLUSTER ? wgf_cluster_system(&made, query, ctx)
                                                     : wgf_transfer_system(&made, query, ctx);
    status = status == WGF_OK ? wgf_system_simplify(made, ctx) : status;
    return wgf_system_hand_over(system, made, status);
}

static slong cost_of_a_step(const wgf_system *system)
{
    return system->term_count + system->unknowns;
}

/* Leaves `system` NULL if the cluster method does not apply, or needs more than `cap` states. */
static wgf_status attempt_clusters(wgf_system **system, const wgf_query *query, slong cap,
                                   wgf_context *ctx)
{
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES,
                          FLINT_MIN(cap, wgf_context_limit(ctx, WGF_LIMIT_STATES)));
    wgf_status status = simplified_system(system, WGF_METHOD_CLUSTER, query, attempt);
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = WGF_OK;
    } else if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status;
}

/* Enough for the cluster system of a plain list of words, which has two unknowns a letter. */
static wgf_status room_for_words(slong *room, const wgf_query *query, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    *room = 0;
    for (slong i = 0; i < wgf_query_patterns(query) && status == WGF_OK; i++) {
        const wgf_dfa *words = NULL;
        status = wgf_patterns_dfa(&words, query->patterns, i, ctx);
        *room += status == WGF_OK ? 2 * words->graph.states : 0;
    }
    return status;
}

/* A transfer system has a term for each state, and so rarely beats a cluster system that has fewer
 * terms than its order bound, as most lists of words do. Otherwise both are built, which is cheap
 * beside solving. Only the transfer route prunes, so for motifs its size caps that of the other. */
static wgf_status build_candidates(wgf_system **clusters, wgf_system **transfer,
                                   const wgf_query *query, wgf_context *ctx)
{
    slong room = 0;
    wgf_status status = room_for_words(&room, query, ctx);
    status = status == WGF_OK ? attempt_clusters(clusters, query, room, ctx) : status;
    if (status != WGF_OK ||
        (*clusters != NULL && (*clusters)->term_count <= wgf_system_order_bound(*clusters))) {
        return status;
    }
    status = simplified_system(transfer, WGF_METHOD_TRANSFER, query, ctx);
    if (*clusters != NULL || status != WGF_OK) {
        return *clusters != NULL && status == WGF_PAST_LIMIT ? WGF_OK : status;
    }
    return attempt_clusters(clusters, query, room + 16 * wgf_system_order_bound(*transfer), ctx);
}

static wgf_status smaller_system(wgf_system **system, wgf_method *method, const wgf_query *query,
                                 wgf_context *ctx)
{
    wgf_system *clusters = NULL;
    wgf_system *transfer = NULL;
    wgf_status status = build_candidates(&clusters, &transfer, query, ctx);
    bool by_clusters = clusters != NULL &&
                       (transfer == NULL || cost_of_a_step(clusters) <= cost_of_a_step(transfer));
    wgf_system *kept = by_clusters ? clusters : transfer;
    if (clusters != NULL && transfer != NULL &&
        fmpz_mpoly_equal(clusters->divisor, transfer->divisor, kept->ring->ctx)) {
        /* Both have one y[0] but for its scale, so the smaller order bound holds for both. */
        kept->order_bound =
            FLINT_MIN(wgf_system_order_bound(clusters), wgf_system_order_bound(transfer));
    }
    wgf_system_free(by_clusters ? transfer : clusters);
    *method = by_clusters ? WGF_METHOD_CLUSTER : WGF_METHOD_TRANSFER;
    return wgf_system_hand_over(system, kept, status);
}

/* Whether the system needs the pass that applies conditions. That pass also sets to 1 the mark of a
 * count that is not free and that no condition names, as in wgf_query_summed. */
static bool has_conditions(const wgf_query *query)
{
    bool any = query->condition_count > 0;
    for (slong count = 0; count < query->count_number; count++) {
        any |= query->counts[count].kind == WGF_CONDITIONED;
    }
    return any;
}

wgf_status wgf_system_of_query(wgf_system **system, wgf_method *method, const wgf_query *query,
                               slong horizon, wgf_context *ctx)
{
    /* Under a source with memory, clusters have two unknowns for each node and each history that
     * can go with it, where the transfer matrix has one for each pair that a text reaches. */
    if (*method == WGF_METHOD_AUTO && !wgf_traits_of(query).independent) {
        *method = WGF_METHOD_TRANSFER;
    }
    wgf_system *made = NULL;
    wgf_status status = *method == WGF_METHOD_AUTO ? smaller_system(&made, method, query, ctx)
                                                   : simplified_system(&made, *method, query, ctx);
    if (status == WGF_OK && has_conditions(query)) {
        wgf_system *whole = made;
        made = NULL;
        status = wgf_system_apply_conditions(&made, whole, query, horizon, ctx);
        wgf_system_free(whole);
        status = status == WGF_OK ? wgf_system_simplify(made, ctx) : status;
    }
    return wgf_system_hand_over(system, made, status);
}
