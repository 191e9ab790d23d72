/* Automata as pictures. The strings go to flint_free. */
#ifndef WGF_GF_EXPORT_DRAWING_H
#define WGF_GF_EXPORT_DRAWING_H

#include "automata/build/automaton.h"

typedef enum {
    WGF_DRAW_MOVES, /* every move but those to the start, and the suffix links, dashed */
    WGF_DRAW_TRIE   /* only the move by which each state is first reached, and the links */
} wgf_drawing;

/* The automaton in Graphviz's DOT. A state shows its shortest text, or its number if that is long,
 * and its output and final output. An unknown `drawing` is taken for WGF_DRAW_MOVES. */
WGF_API char *wgf_automaton_dot(const wgf_automaton *automaton, wgf_drawing drawing);

/* The same as a tikzpicture that fits an article's page, and needs no TikZ library. More states
 * than a page can show are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_automaton_tikz(char **picture, const wgf_automaton *automaton,
                                      wgf_drawing drawing, wgf_context *ctx);

#endif
