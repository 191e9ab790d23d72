#include "automata/product/condition_product.h"

#include <string.h>

enum {
    ITEMS_A_COUNTER = sizeof(slong) / sizeof(wgf_id)
};

static slong counter_of(const wgf_id *counters, slong condition)
{
    slong counter = 0;
    memcpy(&counter, counters + condition * ITEMS_A_COUNTER, sizeof counter);
    return counter;
}

static bool add_to_counter(wgf_id *counters, const wgf_query *query, slong condition, slong amount)
{
    slong counter = counter_of(counters, condition);
    bool can_hold = wgf_condition_advance(&counter, &query->conditions[condition], amount);
    memcpy(counters + condition * ITEMS_A_COUNTER, &counter, sizeof counter);
    return can_hold;
}

slong wgf_condition_state_length(const wgf_query *query)
{
    return query->condition_count * ITEMS_A_COUNTER;
}

bool wgf_condition_state_add(wgf_id *counters, const wgf_query *query, const slong *amounts)
{
    for (slong i = 0; i < query->condition_count; i++) {
        if (!add_to_counter(counters, query, i, amounts[i])) {
            return false;
        }
    }
    return true;
}

bool wgf_condition_state_advance(wgf_id *counters, const wgf_query *query, const wgf_marks *table,
                                 wgf_id marks)
{
    for (slong i = 0; i < query->condition_count; i++) {
        const wgf_condition *condition = &query->conditions[i];
        slong amount = 0;
        for (slong j = 0; j < wgf_marks_length(table, marks); j++) {
            wgf_mark mark = wgf_marks_at(table, marks, j);
            amount += condition->factors[mark.count] * mark.times;
        }
        if (!add_to_counter(counters, query, i, amount)) {
            return false;
        }
    }
    return true;
}

bool wgf_condition_state_hold(const wgf_id *counters, const wgf_query *query)
{
    for (slong i = 0; i < query->condition_count; i++) {
        if (!wgf_condition_holds(&query->conditions[i], counter_of(counters, i))) {
            return false;
        }
    }
    return true;
}
