/* Right extensions under a source with memory. The weight of a word is then a matrix, whose entry
 * (s, t) sums the paths that spell it from history s to history t. So each overlap and each word is
 * split by the history in which it ends, and Phi_j(h) becomes an arc from (h, s) to (j, t). */
#ifndef WGF_GF_CLUSTER_HISTORIES_H
#define WGF_GF_CLUSTER_HISTORIES_H

#include "gf/cluster/right_extensions.h"

/* Splits a set that wgf_extensions_init has filled, and multiplies each Phi by the weight of its
 * letters. A word that the source cannot spell keeps one row, in history 0. The set is to be
 * cleared whatever the status. */
wgf_status wgf_extensions_split(wgf_extensions *extensions, const wgf_source *source,
                                wgf_context *ctx);

#endif
