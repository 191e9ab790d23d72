/* The product of an automaton, the base, with the counters that follow a query's conditions. All
 * that applies conditions along a text does so through this file.
 *
 * A state of the product is a state of the base and the values of the counters, which start at 0.
 * States are numbered breadth first. The caller supplies the base's transitions as it visits each
 * state, and stores the product's in whatever form it needs. */
#ifndef WGF_AUTOMATA_PRODUCT_CONDITION_PRODUCT_H
#define WGF_AUTOMATA_PRODUCT_CONDITION_PRODUCT_H

#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_id state;
    wgf_id tag; /* a second component, for a base that is a product itself */
} wgf_base_state;

/* The caller sets the first four fields, and leaves the rest 0. */
typedef struct {
    const wgf_query *query;
    slong horizon;    /* no state is made that lies more transitions than this from the starts */
    const char *what; /* with `remedy`, for the message if a limit is passed */
    const char *remedy;
    wgf_interner states;
    wgf_id current;      /* the state that is being visited */
    wgf_base_state base; /* of that state */
    slong depth;         /* its distance from the starts */
    bool is_truncated;   /* whether the horizon has cut off a transition */
    wgf_id *key;         /* scratch space: a base state, then the counters */
    slong *counters;     /* scratch space: those counters, aligned */
    slong *amounts;      /* scratch space for wgf_product_amounts */
} wgf_condition_product;

/* Records the current state and its transitions. */
typedef wgf_status wgf_product_visitor(void *data, wgf_condition_product *product,
                                       wgf_context *ctx);

/* Visits in order each state that can be reached from `count` distinct starts. The calls below are
 * for the visitor; afterwards only `depth` and `is_truncated` may be read. */
wgf_status wgf_product_explore(wgf_condition_product *product, const wgf_base_state *starts,
                               slong count, wgf_product_visitor *visit, void *data,
                               wgf_context *ctx);

/* What the occurrences of `marks` add to each condition's counter; valid until the next call. */
const slong *wgf_product_amounts(wgf_condition_product *product, const wgf_marks *table,
                                 wgf_id marks);

/* The state after a transition to `target` that adds `amounts` to the counters. WGF_NONE if the
 * conditions can no longer be met, or if that state would be new and lie beyond the horizon. */
wgf_id wgf_product_follow(wgf_condition_product *product, wgf_base_state target,
                          const slong *amounts);

/* Whether the conditions hold in the current state, once `amounts` is added unless it is NULL. */
bool wgf_product_accepts(wgf_condition_product *product, const slong *amounts);

/* WGF_OK while the product is within the limits, if the caller makes `copies` states of each of
 * the product's and holds `bytes` for them. */
wgf_status wgf_product_check(const wgf_condition_product *product, slong copies, double bytes,
                             wgf_context *ctx);

#endif
