/* A weighted automaton as it was given, with any start weights and with arcs in any order. Every
 * source can become one, be changed, and become a source again. */
#ifndef WGF_LIB_MODEL_SOURCE_DRAFT_H
#define WGF_LIB_MODEL_SOURCE_DRAFT_H

#include "lib/model/source/source_internal.h"

typedef struct {
    const wgf_alphabet *alphabet;
    slong states;
    wgf_array *start;   /* a list by state, with NULL for 0 */
    wgf_ids arcs;       /* triples: a state, a letter and the next state */
    wgf_array *weights; /* a list by arc, in the same ring */
    slong capacity;
    wgf_ids entries;               /* the states in which texts start in phases 1, 2, ... */
    const wgf_state_label *labels; /* by state, or NULL */
    slong start_line;
    const char *file;         /* or NULL */
    const wgf_source *copied; /* whose order, period and origin it keeps; or NULL to infer them */
} wgf_source_draft;

/* WGF_OK if a draft of this size is within the limits. */
wgf_status wgf_draft_check_size(double states, double arcs, wgf_context *ctx);

/* Starts a draft with no arcs and no start weights. */
void wgf_draft_init(wgf_source_draft *draft, const wgf_alphabet *alphabet, const wgf_ring *ring,
                    slong states);

/* Starts the draft of a source, which it borrows, and whose histories are its states. It has the
 * arcs of weight 0 only `with_zeros`. It is to be cleared whatever the status. */
wgf_status wgf_draft_of_source(wgf_source_draft *draft, const wgf_source *source, bool with_zeros,
                               wgf_context *ctx);

/* Whether a state has a start weight other than 0. */
static inline bool wgf_draft_starts_in(const wgf_source_draft *draft, slong state)
{
    const wgf_formula *weight = draft->start->entries[state];
    return weight != NULL && !wgf_formula_is_zero(weight);
}

/* Adds an arc, and takes over its weight. */
void wgf_draft_add(wgf_source_draft *draft, wgf_id from, wgf_arc arc, wgf_formula *weight);

/* Sets the graph of the arcs, each labelled with its index. It is to be cleared whatever the
 * status. */
wgf_status wgf_draft_graph(wgf_graph *graph, const wgf_source_draft *draft, wgf_context *ctx);

/* Lists the states that such a graph reaches from the start and from the entries, breadth first. */
wgf_status wgf_draft_reached(wgf_ids *states, const wgf_source_draft *draft, const wgf_graph *graph,
                             wgf_context *ctx);

/* In normal_form.c: makes the source. Parallel arcs are added up, and states that are not reached
 * are dropped. The draft can then only be cleared. */
wgf_status wgf_source_of_draft(wgf_source **source, wgf_source_draft *draft, wgf_context *ctx);

/* Frees the weights and arcs; accepts `{0}`. */
void wgf_draft_clear(wgf_source_draft *draft);

#endif
