/* The transfer route: equation (3) of Bassino, Clément and Nicodème, "Counting occurrences for a
 * finite set of words", row by row. With y[s] the generating function of the texts that are read
 * from state s of the query's weighted automaton,
 *
 *     y[s] = [s accepts] + sum over edges from s of  weight z x^marks y[target]. */
#ifndef WGF_GF_TRANSFER_SYSTEM_H
#define WGF_GF_TRANSFER_SYSTEM_H

#include "gf/system/system.h"
#include "lib/model/query.h"

/* The system of any query, with a mark for each count that is not forbidden. Other conditions are
 * not applied. */
wgf_status wgf_transfer_system(wgf_system **system, const wgf_query *query, wgf_context *ctx);

#endif
