#include "gf/export/drawing/states.h"

#include "gf/export/expression/latex_symbols.h"

enum {
    MOST_LETTERS = 8 /* on one arrow */
};

slong *wgf_state_depths(const wgf_automaton *automaton)
{
    slong *depths = WGF_NEW(slong, automaton->states);
    for (slong state = 1; state < automaton->states; state++) {
        depths[state] = depths[automaton->parents[state]] + 1;
    }
    return depths;
}

void wgf_put_outputs(wgf_buffer *out, const wgf_automaton *automaton, wgf_id marks,
                     wgf_notation notation)
{
    bool latex = notation == WGF_NOTATION_LATEX;
    for (slong i = 0; i < wgf_marks_length(&automaton->marks, marks); i++) {
        wgf_mark mark = wgf_marks_at(&automaton->marks, marks, i);
        wgf_buffer_puts(out, i > 0 ? " " : "");
        if (latex) {
            wgf_latex_put_name(out, wgf_query_variable(automaton->query, mark.count), "mathit");
        } else {
            wgf_buffer_puts(out, wgf_query_variable(automaton->query, mark.count));
        }
        if (mark.times > 1) {
            wgf_buffer_printf(out, latex ? "^{%d}" : "^%d", mark.times);
        }
    }
}

/* Sets `moves` to the sorted pairs of target and letter that are drawn. */
static void list_moves(wgf_ids *moves, const wgf_automaton *automaton, slong state,
                       wgf_drawing drawing)
{
    moves->length = 0;
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        wgf_id target = wgf_automaton_next(automaton, state, letter);
        if (target != 0 && (drawing != WGF_DRAW_TRIE || automaton->parents[target] == state)) {
            wgf_ids_append(moves, (wgf_id[]){target, letter}, 2);
        }
    }
    wgf_ids_sort(moves, 2);
}

void wgf_visit_arrows(const wgf_automaton *automaton, wgf_drawing drawing, wgf_arrow_visitor *visit,
                      void *data, wgf_context *ctx)
{
    wgf_ids moves = {0};
    wgf_buffer letters = {0};
    for (slong state = 0; state < automaton->states && !wgf_writing_stops(ctx); state++) {
        list_moves(&moves, automaton, state, drawing);
        for (slong i = 0; i < moves.length;) {
            wgf_id target = moves.items[i];
            slong count = 0;
            wgf_buffer_truncate(&letters, 0);
            for (; i < moves.length && moves.items[i] == target; i += 2) {
                if (count++ < MOST_LETTERS) {
                    wgf_buffer_printf(&letters, "%s%s", count > 1 ? "," : "",
                                      wgf_alphabet_letter(automaton->alphabet, moves.items[i + 1]));
                }
            }
            if (count > MOST_LETTERS) {
                wgf_buffer_printf(&letters, " and %ld more", count - MOST_LETTERS);
            }
            visit(data,
                  (wgf_arrow){state, target, automaton->parents[target] == state, letters.bytes});
        }
    }
    wgf_buffer_clear(&letters);
    wgf_ids_clear(&moves);
}

void wgf_put_caption(wgf_buffer *out, const wgf_automaton *automaton, wgf_drawing drawing,
                     const char *line_start)
{
    wgf_buffer_printf(out, "%s%s\n", line_start,
                      drawing != WGF_DRAW_TRIE
                          ? "A letter without an arrow leads to the start."
                          : "Only the move by which each state is first reached is drawn.");
    if (automaton->links != NULL) {
        wgf_buffer_printf(out, "%sSuffix links are dashed; those to the start are left out.\n",
                          line_start);
    }
    wgf_buffer_printf(
        out, "%sA pattern ends in a state with a double border, shaded if it is forbidden.\n",
        line_start);
    if (automaton->finals != NULL) {
        wgf_buffer_printf(out,
                          "%sWhat follows \"end:\" counts only if the text ends there. No text may "
                          "end in a dashed state.\n",
                          line_start);
    }
}
