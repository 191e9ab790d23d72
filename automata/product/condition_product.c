#include "automata/product/condition_product.h"

#include <string.h>

#include "lib/graph/graph.h"

/* The items of a key that a base state takes, and that each counter takes. */
enum {
    BASE_ITEMS = sizeof(wgf_base_state) / sizeof(wgf_id),
    COUNTER_ITEMS = sizeof(slong) / sizeof(wgf_id)
};

static slong key_length(const wgf_condition_product *product)
{
    return BASE_ITEMS + COUNTER_ITEMS * product->query->condition_count;
}

/* Sets the key's counters to those of the current state plus `amounts`, which may be NULL. Returns
 * whether the conditions hold if the text `ends` here, and otherwise whether they still can. */
static bool advance(wgf_condition_product *product, const slong *amounts, bool ends)
{
    const wgf_condition *conditions = product->query->conditions;
    slong count = product->query->condition_count;
    size_t bytes = (size_t)count * sizeof(slong);
    slong *counters = product->counters;
    memcpy(counters, wgf_interner_key(&product->states, product->current) + BASE_ITEMS, bytes);
    if ((amounts != NULL && !wgf_conditions_advance(counters, conditions, count, amounts)) ||
        (ends && !wgf_conditions_hold(conditions, count, counters))) {
        return false;
    }
    memcpy(product->key + BASE_ITEMS, counters, bytes);
    return true;
}

const slong *wgf_product_amounts(wgf_condition_product *product, const wgf_marks *table,
                                 wgf_id marks)
{
    const wgf_query *query = product->query;
    memset(product->amounts, 0, (size_t)query->condition_count * sizeof(slong));
    for (slong j = wgf_marks_length(table, marks) - 1; j >= 0; j--) {
        wgf_mark mark = wgf_marks_at(table, marks, j);
        for (slong i = 0; i < query->condition_count; i++) {
            product->amounts[i] += query->conditions[i].factors[mark.count] * mark.times;
        }
    }
    return product->amounts;
}

wgf_id wgf_product_follow(wgf_condition_product *product, wgf_base_state target,
                          const slong *amounts)
{
    if (!advance(product, amounts, false)) {
        return WGF_NONE;
    }
    memcpy(product->key, &target, sizeof target);
    wgf_id next = product->depth < product->horizon
                      ? wgf_intern(&product->states, product->key, key_length(product))
                      : wgf_interner_find(&product->states, product->key, key_length(product));
    product->is_truncated |= next == WGF_NONE;
    return next;
}

bool wgf_product_accepts(wgf_condition_product *product, const slong *amounts)
{
    return advance(product, amounts, true);
}

wgf_status wgf_product_check(const wgf_condition_product *product, slong copies, double bytes,
                             wgf_context *ctx)
{
    double states = (double)product->states.count * (double)copies;
    bytes += wgf_interner_bytes(&product->states);
    return wgf_check_states(ctx, states, bytes, product->what, product->remedy);
}

wgf_status wgf_product_explore(wgf_condition_product *product, const wgf_base_state *starts,
                               slong count, wgf_product_visitor *visit, void *data,
                               wgf_context *ctx)
{
    wgf_interner *states = &product->states;
    product->key = WGF_NEW(wgf_id, key_length(product));
    product->counters = WGF_NEW(slong, product->query->condition_count);
    product->amounts = WGF_NEW(slong, product->query->condition_count);
    for (slong i = 0; i < count; i++) {
        memcpy(product->key, &starts[i], sizeof *starts);
        wgf_intern(states, product->key, key_length(product));
    }
    wgf_status status = WGF_OK;
    slong depth_end = count;
    for (; product->current < states->count && status == WGF_OK; product->current++) {
        if (product->current == depth_end) {
            product->depth++;
            depth_end = states->count;
            status = wgf_progress(ctx, "following the conditions", (double)states->count, 0);
        }
        memcpy(&product->base, wgf_interner_key(states, product->current), sizeof product->base);
        status = status == WGF_OK ? visit(data, product, ctx) : status;
    }
    wgf_interner_clear(states);
    wgf_free(product->key);
    wgf_free(product->counters);
    wgf_free(product->amounts);
    return status;
}
