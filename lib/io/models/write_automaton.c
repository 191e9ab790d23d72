/* Writing any source as a weighted automaton, exactly. */
#include "lib/io/models/model_file.h"

#include "lib/algebra/expression.h"
#include "lib/model/source/source_internal.h"

/* The context of a chain of words may be empty, so it follows a mark. */
static void put_state(wgf_buffer *file, const wgf_source *source, slong history)
{
    bool is_context = wgf_source_has_words(source);
    if (source->labels != NULL) {
        wgf_buffer_printf(file, "%s%s", is_context ? ":" : "", source->labels[history].name);
    } else {
        wgf_buffer_printf(file, "%ld", history);
    }
}

static void put_weight(wgf_buffer *file, const wgf_source *source, wgf_id weight)
{
    wgf_buffer_putc(file, ' ');
    if (weight == WGF_NONE) {
        wgf_buffer_putc(file, '0');
    } else if (source->numbers != NULL) {
        wgf_buffer_put_fmpq(file, source->numbers + weight);
    } else {
        wgf_buffer_put_expression(file, source->formulas->entries[weight]);
    }
    wgf_buffer_putc(file, '\n');
}

static void put_starts(wgf_buffer *file, const wgf_source *source)
{
    const wgf_array *start = source->start;
    for (slong history = 0; history < (start != NULL ? start->rows : 1); history++) {
        if (start == NULL || start->entries[history] != NULL) {
            wgf_buffer_puts(file, "start ");
            put_state(file, source, history);
            wgf_buffer_puts(file, start == NULL ? " 1" : " ");
            if (start != NULL) {
                wgf_buffer_put_expression(file, start->entries[history]);
            }
            wgf_buffer_putc(file, '\n');
        }
    }
    for (slong phase = 1; phase < source->period; phase++) {
        wgf_buffer_printf(file, "phase %ld ", phase);
        put_state(file, source, source->entries[phase]);
        wgf_buffer_putc(file, '\n');
    }
}

static void put_arc(wgf_buffer *file, const wgf_source *source, slong history, wgf_arc arc,
                    wgf_id weight)
{
    put_state(file, source, history);
    wgf_buffer_printf(file, " %s ", wgf_alphabet_letter(source->alphabet, arc.label));
    bool is_padding = source->start != NULL && arc.target == 0;
    put_state(file, source, is_padding ? history : arc.target);
    put_weight(file, source, weight);
}

/* The first state lists every letter in order, so that the file gives the alphabet too. */
static void put_row(wgf_buffer *file, const wgf_source *source, slong history, bool is_first)
{
    const wgf_graph *graph = &source->graph;
    wgf_letter unlisted = 0;
    for (slong i = graph->first[history]; i <= graph->first[history + 1]; i++) {
        bool is_end = i == graph->first[history + 1];
        slong letter = is_end ? source->alphabet->size : graph->arcs[i].label;
        for (; is_first && unlisted < letter; unlisted++) {
            put_arc(file, source, history, (wgf_arc){unlisted, (wgf_id)history}, WGF_NONE);
        }
        if (!is_end) {
            put_arc(file, source, history, graph->arcs[i], source->weight_of[i]);
            unlisted = graph->arcs[i].label + 1;
        }
    }
}

wgf_status wgf_source_string(char **text, const wgf_source *source, wgf_context *ctx)
{
    wgf_status status = wgf_alphabet_require_names(source->alphabet, "a model's file", ctx);
    status = status == WGF_OK ? wgf_model_check_letters(source->alphabet, ctx) : status;
    slong first = source->start != NULL;
    if (status == WGF_OK && first == source->histories) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "every start weight is 0" WGF_REMEDY "give some state another");
    }
    wgf_buffer file = {0};
    if (status == WGF_OK) {
        wgf_buffer_printf(&file, WGF_MODEL_HEADING "%d\n", WGF_AUTOMATON_FORMAT);
        put_starts(&file, source);
    }
    for (slong history = first; status == WGF_OK && history < source->histories; history++) {
        put_row(&file, source, history, history == first);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 3 * (double)file.length, "the model's file",
                           "use a lower order");
    }
    if (status == WGF_OK) {
        *text = wgf_buffer_release(&file);
    }
    wgf_buffer_clear(&file);
    return status;
}
