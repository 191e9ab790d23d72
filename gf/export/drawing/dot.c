/* Automata in Graphviz's DOT. */
#include "gf/export/drawing/states.h"

enum {
    LONGEST_LABEL = 24
};

/* Graphviz reads backslash escapes and HTML entities in a quoted string. */
static void put_escaped(wgf_buffer *out, const char *text)
{
    while (*text != '\0') {
        uint32_t code = 0xFFFD;
        int size = wgf_utf8_decode(&code, text);
        text += FLINT_MAX(size, 1);
        if (wgf_is_control(code)) {
            wgf_buffer_printf(out, "[U+%04X]", (unsigned)code);
        } else if (code == '&') {
            wgf_buffer_puts(out, "&amp;");
        } else {
            wgf_buffer_puts(out, code == '"' || code == '\\' ? "\\" : "");
            wgf_buffer_put_code(out, code);
        }
    }
}

static void put_state(wgf_buffer *out, const wgf_automaton *automaton, slong state, slong depth)
{
    wgf_buffer_printf(out, "    %ld [label=\"", state);
    if (depth > LONGEST_LABEL) {
        wgf_buffer_printf(out, "(%ld)", state);
    } else {
        char *prefix = wgf_automaton_prefix(automaton, state);
        put_escaped(out, state == 0 ? "ε" : prefix);
        wgf_free(prefix);
    }
    bool forbidden = wgf_automaton_is_forbidden(automaton, state);
    bool may_end = forbidden || wgf_automaton_may_end(automaton, state);
    wgf_id output = automaton->outputs[state];
    wgf_id final = wgf_automaton_final(automaton, state);
    if (!forbidden && output != WGF_UNMARKED) {
        wgf_buffer_puts(out, "\\n");
        wgf_put_outputs(out, automaton, output, WGF_NOTATION_TEXT);
    }
    if (!forbidden && may_end && final != WGF_UNMARKED) {
        wgf_buffer_puts(out, "\\nend: ");
        wgf_put_outputs(out, automaton, final, WGF_NOTATION_TEXT);
    }
    wgf_buffer_printf(out, "\"%s%s];\n", output != WGF_UNMARKED ? ", peripheries=2" : "",
                      forbidden ? ", style=filled"
                      : may_end ? ""
                                : ", style=dashed");
}

static void put_arrow(void *data, wgf_arrow arrow)
{
    wgf_buffer *out = data;
    wgf_buffer_printf(out, "    %ld -> %ld [label=\"", arrow.source, arrow.target);
    put_escaped(out, arrow.letters);
    wgf_buffer_puts(out, arrow.in_trie
                             ? "\", weight=8];\n"
                             : "\", color=gray55, fontcolor=gray35, constraint=false];\n");
}

char *wgf_automaton_dot_cancellable(const wgf_automaton *automaton, wgf_drawing drawing,
                                    wgf_context *ctx)
{
    wgf_buffer out = {0};
    slong *depths = wgf_state_depths(automaton);
    wgf_put_caption(&out, automaton, drawing, "// ");
    wgf_buffer_puts(&out, "digraph automaton {\n"
                          "    rankdir=LR;\n"
                          "    node [shape=ellipse, width=0.5];\n"
                          "    start [shape=point, width=0.05];\n"
                          "    start -> 0;\n");
    for (slong state = 0; state < automaton->states && !wgf_writing_stops(ctx); state++) {
        put_state(&out, automaton, state, depths[state]);
    }
    wgf_visit_arrows(automaton, drawing, put_arrow, &out, ctx);
    for (slong state = 1; state < automaton->states && !wgf_writing_stops(ctx); state++) {
        slong link = wgf_automaton_suffix_link(automaton, state);
        if (link > 0) {
            wgf_buffer_printf(&out,
                              "    %ld -> %ld [style=dashed, color=blue, constraint=false];\n",
                              state, link);
        }
    }
    wgf_buffer_puts(&out, "}\n");
    wgf_free(depths);
    if (wgf_writing_stops(ctx)) {
        wgf_buffer_clear(&out);
        return NULL;
    }
    return wgf_buffer_release(&out);
}

char *wgf_automaton_dot(const wgf_automaton *automaton, wgf_drawing drawing)
{
    return wgf_automaton_dot_cancellable(automaton, drawing, NULL);
}
