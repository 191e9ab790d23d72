/* Automata in TikZ. The trie runs from left to right, with a row for each leaf; other arrows bend
 * around it. */
#include "gf/export/drawing/states.h"
#include "gf/export/expression/latex_symbols.h"

/* Lengths are in millimetres. */
enum {
    MOST_STATES = 200,
    LONGEST_LABEL = 6,
    COLUMN = 20,
    ROW = 16,
    MARGIN = 30, /* for the start arrow, the last states and their loops */
    PAGE_WIDTH = 115,
    PAGE_HEIGHT = 150
};

typedef struct {
    wgf_buffer out;
    wgf_buffer bent; /* the arrows that go behind the trie, so that they never hide a state */
    const wgf_automaton *automaton;
    slong *depths;
    slong *tops;   /* the first row of each state's subtree */
    slong *leaves; /* its number of rows */
    slong deepest;
} tikz_picture;

static void place_states(tikz_picture *drawn)
{
    const wgf_automaton *automaton = drawn->automaton;
    for (slong state = automaton->states - 1; state > 0; state--) {
        drawn->leaves[state] = FLINT_MAX(drawn->leaves[state], 1);
        drawn->leaves[automaton->parents[state]] += drawn->leaves[state];
    }
    drawn->leaves[0] = FLINT_MAX(drawn->leaves[0], 1);
    slong *given = WGF_NEW(slong, automaton->states);
    for (slong state = 1; state < automaton->states; state++) {
        slong parent = automaton->parents[state];
        drawn->tops[state] = drawn->tops[parent] + given[parent];
        given[parent] += drawn->leaves[state];
    }
    wgf_free(given);
    drawn->deepest = drawn->depths[automaton->states - 1];
}

static void open_picture(tikz_picture *drawn)
{
    /* Bent arrows reach beyond the states, by a share of their length. */
    slong width = COLUMN * drawn->deepest + ROW * drawn->leaves[0] / 4 + MARGIN;
    slong height = ROW * drawn->leaves[0] + COLUMN * drawn->deepest / 2 + MARGIN;
    slong scale = FLINT_MIN(WORD(1000) * PAGE_WIDTH / width, WORD(1000) * PAGE_HEIGHT / height);
    scale = FLINT_MIN(scale, 1000);
    wgf_buffer_printf(
        &drawn->out,
        "\\begin{tikzpicture}[x=%ld.%03ldmm, y=-%ld.%03ldmm, ->, >=stealth,\n"
        "    every node/.style={scale=%ld.%03ld},\n"
        "    state/.style={draw, rounded corners=%ld.%03ldmm, minimum size=6mm, fill=white},\n"
        "    letters/.style={font=\\small, inner sep=1pt, fill=white},\n"
        "    move/.style={black!60, bend left=25}, link/.style={dashed, blue, bend right=20}]\n"
        "  \\pgfdeclarelayer{behind}\\pgfsetlayers{behind,main}\n",
        scale / 1000, scale % 1000, scale / 1000, scale % 1000, scale / 1000, scale % 1000,
        5 * scale / 2000, 5 * scale / 2 % 1000);
}

/* The options of a node that show its output and its final output. */
static void put_outputs(wgf_buffer *out, const wgf_automaton *automaton, slong state)
{
    wgf_id output = automaton->outputs[state];
    wgf_id final = wgf_automaton_final(automaton, state);
    bool adds_at_end = final != WGF_UNMARKED && final != WGF_MARKED_FORBIDDEN;
    wgf_buffer_puts(out, final == WGF_MARKED_FORBIDDEN ? ", dashed" : "");
    if (output == WGF_UNMARKED && !adds_at_end) {
        return;
    }
    wgf_buffer_puts(out, output != WGF_UNMARKED ? ", double, label=below:{$" : ", label=below:{$");
    wgf_put_outputs(out, automaton, output, WGF_NOTATION_LATEX);
    if (adds_at_end) {
        wgf_buffer_printf(out, "%s\\mathrm{end}\\colon ", output != WGF_UNMARKED ? ";\\ " : "");
        wgf_put_outputs(out, automaton, final, WGF_NOTATION_LATEX);
    }
    wgf_buffer_puts(out, "$}");
}

static void put_state(tikz_picture *drawn, slong state)
{
    const wgf_automaton *automaton = drawn->automaton;
    wgf_buffer *out = &drawn->out;
    wgf_buffer_puts(out, "  \\node[state");
    if (wgf_automaton_is_forbidden(automaton, state)) {
        wgf_buffer_puts(out, ", double, fill=black!20");
    } else {
        put_outputs(out, automaton, state);
    }
    wgf_buffer_printf(out, "] (s%ld) at (%ld, %ld) {", state, COLUMN * drawn->depths[state],
                      ROW * drawn->tops[state] + ROW * (drawn->leaves[state] - 1) / 2);
    if (drawn->deepest > LONGEST_LABEL) {
        wgf_buffer_printf(out, "%ld", state);
    } else if (state == 0) {
        wgf_buffer_puts(out, "$\\varepsilon$");
    } else {
        char *prefix = wgf_automaton_prefix(automaton, state);
        wgf_buffer_puts(out, "\\scriptsize\\strut ");
        wgf_latex_put_text(out, prefix);
        wgf_free(prefix);
    }
    wgf_buffer_puts(out, "};\n");
}

static void put_arrow(void *data, wgf_arrow arrow)
{
    tikz_picture *drawn = data;
    wgf_buffer *out = arrow.in_trie ? &drawn->out : &drawn->bent;
    if (arrow.in_trie) {
        wgf_buffer_printf(out, "  \\draw (s%ld) -- node[letters] {", arrow.source);
    } else if (arrow.source == arrow.target) {
        wgf_buffer_printf(out, "    \\draw[black!60] (s%ld) to[loop above] node {", arrow.source);
    } else {
        wgf_buffer_printf(out, "    \\draw[move] (s%ld) to node[letters, pos=0.3] {", arrow.source);
    }
    wgf_latex_put_text(out, arrow.letters);
    wgf_buffer_printf(out, "} (s%ld);\n", arrow.target);
}

wgf_status wgf_automaton_tikz(char **picture, const wgf_automaton *automaton, wgf_drawing drawing,
                              wgf_context *ctx)
{
    if (drawing != WGF_DRAW_MOVES && drawing != WGF_DRAW_TRIE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no drawing %d" WGF_REMEDY "give a wgf_drawing", (int)drawing);
    }
    if (automaton->states > MOST_STATES) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "a page of TikZ shows at most %d states, and this automaton has %ld" WGF_REMEDY
            "use the dot format, or the minimal automaton",
            MOST_STATES, automaton->states);
    }
    tikz_picture drawn = {.automaton = automaton,
                          .depths = wgf_state_depths(automaton),
                          .tops = WGF_NEW(slong, automaton->states),
                          .leaves = WGF_NEW(slong, automaton->states)};
    place_states(&drawn);
    wgf_put_caption(&drawn.out, automaton, drawing, "% ");
    open_picture(&drawn);
    for (slong state = 0; state < automaton->states; state++) {
        put_state(&drawn, state);
        slong link = state > 0 ? wgf_automaton_suffix_link(automaton, state) : 0;
        if (link > 0) {
            wgf_buffer_printf(&drawn.bent, "    \\draw[link] (s%ld) to (s%ld);\n", state, link);
        }
    }
    wgf_buffer_puts(&drawn.out, "  \\draw[<-] (s0) -- ++(-9, 0);\n");
    wgf_visit_arrows(automaton, drawing, put_arrow, &drawn, NULL);
    wgf_buffer_printf(&drawn.out,
                      "  \\begin{pgfonlayer}{behind}\n%s  \\end{pgfonlayer}\n\\end{tikzpicture}\n",
                      wgf_buffer_text(&drawn.bent));
    *picture = wgf_buffer_release(&drawn.out);
    wgf_buffer_clear(&drawn.bent);
    wgf_free(drawn.depths);
    wgf_free(drawn.tops);
    wgf_free(drawn.leaves);
    return WGF_OK;
}
