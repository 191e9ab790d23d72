/* What tables and pictures say of an automaton's states. */
#ifndef WGF_GF_EXPORT_DRAWING_STATES_H
#define WGF_GF_EXPORT_DRAWING_STATES_H

#include "automata/build/automaton_internal.h"
#include "gf/export/drawing.h"
#include "gf/export/expression/dialect.h"

/* The length of each state's shortest text, for wgf_free. */
slong *wgf_state_depths(const wgf_automaton *automaton);

/* Appends an output or a final output as a product of variables, in text or LaTeX; nothing if it
 * raises no count. */
void wgf_put_outputs(wgf_buffer *out, const wgf_automaton *automaton, wgf_id marks,
                     wgf_notation notation);

/* The moves from one state to another, as a picture shows them. */
typedef struct {
    slong source;
    slong target;
    bool in_trie;
    const char *letters; /* joined by commas, and cut short if there are many */
} wgf_arrow;

/* Receives an arrow, which lasts for the call. */
typedef void wgf_arrow_visitor(void *data, wgf_arrow arrow);

/* Visits the arrows of a picture, by source and then by target. `ctx` is for wgf_writing_stops. */
void wgf_visit_arrows(const wgf_automaton *automaton, wgf_drawing drawing, wgf_arrow_visitor *visit,
                      void *data, wgf_context *ctx);

/* Lines that say what the picture shows, for a comment. */
void wgf_put_caption(wgf_buffer *out, const wgf_automaton *automaton, wgf_drawing drawing,
                     const char *line_start);

/* As wgf_automaton_dot, but NULL, which stands for WGF_CANCELLED, if `ctx` cancels it. */
char *wgf_automaton_dot_cancellable(const wgf_automaton *automaton, wgf_drawing drawing,
                                    wgf_context *ctx);

#endif
