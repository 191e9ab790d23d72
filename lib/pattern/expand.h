/* What an expression asks beyond its letters, anchors and back-references, is first written as
 * labels on moves that read nothing. These constructions remove such labels by giving the states
 * the memory that they need. Each replaces a graph, which is to be cleared whatever the status. */
#ifndef WGF_LIB_PATTERN_EXPAND_H
#define WGF_LIB_PATTERN_EXPAND_H

#include "lib/pattern/nfa.h"

typedef enum {
    WGF_GROUP_OPENS,  /* with the number of the group */
    WGF_GROUP_CLOSES, /* likewise */
    WGF_REFERENCE,    /* with the number of the reference, from 0 */
    WGF_CAPTURE_KINDS
} wgf_capture_kind;

/* The label of such a move, which lies below the anchors. */
static inline wgf_id wgf_capture_label(wgf_capture_kind kind, slong number)
{
    return (wgf_id)(WGF_AT_END - 1 - WGF_CAPTURE_KINDS * number - kind);
}

/* Spells out the back-references, of which the i-th is to the group `groups->items[i]`. These
 * groups have bounded lengths. A path ends at a reference to a group that it has not passed. Sets
 * `*unmatched` to the first reference that only such paths reach, or WGF_NONE. */
wgf_status wgf_expand_references(wgf_graph *nfa, wgf_id *unmatched, const wgf_ids *groups,
                                 wgf_context *ctx);

/* Keeps the paths on which no letter comes before a start anchor, or after an end anchor. */
wgf_status wgf_expand_anchors(wgf_graph *nfa, wgf_context *ctx);

#endif
