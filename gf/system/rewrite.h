/* Writing a system again with fewer unknowns: the step that every simplification ends with. */
#ifndef WGF_GF_SYSTEM_REWRITE_H
#define WGF_GF_SYSTEM_REWRITE_H

#include "gf/system/system.h"

/* What becomes of an unknown that gets no new number. */
enum {
    WGF_DROPPED = -1,    /* it is 0 or unused */
    WGF_SUBSTITUTED = -2 /* its equation replaces it; no cycle consists of such unknowns */
};

/* Gives unknown i the fate `numbers[i]`. New numbers first appear in order, from 0, and unknowns
 * with the same one are equal. On failure the system is unchanged. */
wgf_status wgf_system_rewrite(wgf_system *system, const wgf_id *numbers, wgf_context *ctx);

#endif
