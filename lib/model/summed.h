/* Queries whose results are numbers, since no count is kept as a variable. */
#ifndef WGF_LIB_MODEL_SUMMED_H
#define WGF_LIB_MODEL_SUMMED_H

#include "lib/model/query_internal.h"

/* A shallow copy in which the free counts may take any value, but leave the result. Its `counts`
 * are for wgf_free. */
wgf_query wgf_query_summed(const wgf_query *query);

#endif
