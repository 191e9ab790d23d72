/* A sort for long lists. Unlike qsort it can be cancelled, and keeps the order of equal items. */
#ifndef WGF_LIB_BASE_SORT_H
#define WGF_LIB_BASE_SORT_H

#include "lib/base/report.h"

/* Whether `left` must come before `right`. The items are numbers, or indices into `data`. */
typedef bool wgf_precedes(slong left, slong right, const void *data);

/* A merge sort, in linear time if the items are in order already. Only cancelling makes it fail,
 * and then the list holds nothing of use. */
WGF_MUST_CHECK wgf_status wgf_sort(slong *items, slong count, wgf_precedes *precedes,
                                   const void *data, wgf_context *ctx);

#endif
