/* The counters of all a query's conditions, as part of an interner's key. They start at 0. */
#ifndef WGF_AUTOMATA_PRODUCT_CONDITION_PRODUCT_H
#define WGF_AUTOMATA_PRODUCT_CONDITION_PRODUCT_H

#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

/* The number of items that the counters take. */
slong wgf_condition_state_length(const wgf_query *query);

/* Adds to each counter its amount. Returns false if the conditions can no longer be met. */
bool wgf_condition_state_add(wgf_id *counters, const wgf_query *query, const slong *amounts);

/* The same for the occurrences of `marks`. */
bool wgf_condition_state_advance(wgf_id *counters, const wgf_query *query, const wgf_marks *table,
                                 wgf_id marks);

/* Whether a text that ends with these counters meets every condition. */
bool wgf_condition_state_hold(const wgf_id *counters, const wgf_query *query);

#endif
