/* Matrix motifs in a list of patterns. The sites of one are the words of its width whose score
 * reaches its threshold. */
#ifndef WGF_LIB_PATTERN_SITES_H
#define WGF_LIB_PATTERN_SITES_H

#include "lib/pattern/patterns.h"

/* If a pattern is a matrix, sets its threshold and its number of sites, and returns true. The
 * threshold is in bits, but in nats for HOMER's matrices and in a file's own unit for weights. The
 * number is 0 if counting them would pass a limit. */
WGF_API bool wgf_patterns_sites(fmpq_t threshold, fmpz_t count, const wgf_patterns *patterns,
                                slong index);

#endif
