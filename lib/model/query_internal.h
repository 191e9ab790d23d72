/* What the library's own code may know of a query. */
#ifndef WGF_LIB_MODEL_QUERY_INTERNAL_H
#define WGF_LIB_MODEL_QUERY_INTERNAL_H

#include "lib/model/condition/condition.h"
#include "lib/model/query.h"
#include "lib/model/source/source_internal.h"
#include "lib/pattern/patterns_internal.h"

typedef enum {
    WGF_FREE,        /* appears in results */
    WGF_CONDITIONED, /* named by one of `conditions` */
    WGF_FORBIDDEN    /* must be 0, so texts are dropped as soon as it occurs */
} wgf_count_kind;

typedef struct {
    char variable[24];
    wgf_count_kind kind;
} wgf_count;

/* A shallow copy with another `source` is a valid query, and is not to be freed. */
struct wgf_query {
    const wgf_patterns *patterns;
    const wgf_source *source;
    wgf_counting counting;
    slong count_number;
    wgf_count *counts;
    slong condition_count; /* those that do more than forbid */
    wgf_condition *conditions;
    wgf_patterns snapshot; /* what `patterns` points to, since the caller's list may grow */
};

/* A copy that later conditions on `query` do not reach, for wgf_query_free. */
wgf_query *wgf_query_copy(const wgf_query *query);

/* The count to which a pattern adds. */
slong wgf_query_count_of(const wgf_query *query, slong pattern);

/* Appends the free counts. */
void wgf_query_free_counts(wgf_ids *counts, const wgf_query *query);

/* Whether any text is dropped. */
bool wgf_query_is_restricted(const wgf_query *query);

/* Adds a count's variable to a ring, with its meaning, and returns its index. */
slong wgf_query_add_mark(wgf_ring *ring, const wgf_query *query, slong count);

#endif
