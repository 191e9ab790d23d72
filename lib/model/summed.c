#include "lib/model/summed.h"

/* A count that is conditioned, but named by no condition, has its mark set to 1. */
wgf_query wgf_query_summed(const wgf_query *query)
{
    wgf_query summed = *query;
    summed.counts = WGF_NEW(wgf_count, query->count_number);
    for (slong i = 0; i < query->count_number; i++) {
        summed.counts[i] = query->counts[i];
        if (summed.counts[i].kind == WGF_FREE) {
            summed.counts[i].kind = WGF_CONDITIONED;
        }
    }
    return summed;
}
