/* One side of a condition: whole multiples of counts and a constant, perhaps modulo a number. */
#ifndef WGF_LIB_MODEL_CONDITION_LINEAR_H
#define WGF_LIB_MODEL_CONDITION_LINEAR_H

#include "lib/model/query_internal.h"

typedef struct {
    slong *factors; /* one for each count of the query */
    slong constant;
    slong modulus; /* or 0 */
} wgf_linear;

/* Reads a side such as "x1 + 2*x2 - 3", "chi" or "(x1+x2) % 2" at `*text`, and moves past it and
 * any spaces. The factors are for wgf_free, whatever the status. */
wgf_status wgf_scan_linear(wgf_linear *side, const char **text, const wgf_query *query,
                           wgf_context *ctx);

/* Whether `text` starts with a keyword, "or" or "and", and moves past it if so. */
bool wgf_scan_keyword(const char **text, const char *keyword);

#endif
