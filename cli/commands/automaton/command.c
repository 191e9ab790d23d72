/* wordgf automaton: the automaton that finds the patterns. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "gf/export/drawing/states.h"
#include "gf/system/comparisons.h"
#include "gf/transfer/matrix_internal.h"
#include "lib/algebra/formula.h"
#include "lib/base/memory.h"

#define PICTURE_FORMATS (WGF_FORMAT_BIT(WGF_FORMAT_DOT) | WGF_FORMAT_BIT(WGF_FORMAT_TIKZ))

enum {
    MOST_STATES_WITH_MATRIX = 30,
    LONGEST_PREFIX = 200 /* all prefixes of one long word would take quadratic room */
};

typedef struct {
    const wgf_call *call;
    const wgf_query *query;
    const wgf_automaton *automaton;
    slong *depths;
    wgf_transfer transfer; /* `{0}` if it is left out */
} automaton_report;

/* Unless the question is about the occurrences of finitely many words, there is no other automaton
 * to show. */
static bool is_minimal(const wgf_call *call)
{
    wgf_query_traits traits = wgf_traits_of(call->question.query);
    return wgf_call_has(call, "minimal") || !traits.finite || traits.final_outputs ||
           traits.after || traits.covers;
}

/* For wgf_free; NULL if it is too long to show. */
static char *prefix_of(const automaton_report *shown, slong state)
{
    return shown->depths[state] <= LONGEST_PREFIX ? wgf_automaton_prefix(shown->automaton, state)
                                                  : NULL;
}

static void add_prefix(wgf_table *table, const automaton_report *shown, slong state)
{
    char *prefix = prefix_of(shown, state);
    bool is_text = shown->call->format == WGF_FORMAT_TEXT;
    if (prefix != NULL) {
        wgf_table_cell(table, "%s", state == 0 && is_text ? "ε" : prefix);
    } else if (is_text) {
        wgf_table_cell(table, "(%ld letters)", shown->depths[state]);
    } else {
        wgf_table_take(table, NULL);
    }
    wgf_free(prefix);
}

static void add_outputs(wgf_table *table, const wgf_automaton *automaton, wgf_id marks)
{
    wgf_buffer outputs = {0};
    wgf_put_outputs(&outputs, automaton, marks, WGF_NOTATION_TEXT);
    wgf_table_cell(table, "%s",
                   marks == WGF_MARKED_FORBIDDEN ? "forbidden" : wgf_buffer_text(&outputs));
    wgf_buffer_clear(&outputs);
}

static void add_row(wgf_table *table, const automaton_report *shown, slong state)
{
    const wgf_automaton *automaton = shown->automaton;
    wgf_table_cell(table, "%ld", state);
    add_prefix(table, shown, state);
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        wgf_table_cell(table, "%ld", wgf_automaton_next(automaton, state, letter));
    }
    if (automaton->links != NULL && state > 0) {
        wgf_table_cell(table, "%ld", wgf_automaton_suffix_link(automaton, state));
    } else if (automaton->links != NULL) {
        wgf_table_cell(table, "%s", "");
    }
    add_outputs(table, automaton, automaton->outputs[state]);
    if (automaton->finals != NULL) {
        add_outputs(table, automaton, automaton->finals[state]);
    }
}

static void write_table(const automaton_report *shown)
{
    const wgf_automaton *automaton = shown->automaton;
    wgf_table table = {0};
    wgf_table_column(&table, "state", WGF_COLUMN_NUMBER);
    wgf_table_column(&table, "prefix", WGF_COLUMN_TEXT);
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        wgf_table_column(&table, wgf_alphabet_letter(automaton->alphabet, letter),
                         WGF_COLUMN_NUMBER);
    }
    if (automaton->links != NULL) {
        wgf_table_column(&table, "link", WGF_COLUMN_NUMBER);
    }
    wgf_table_column(&table, "output", WGF_COLUMN_TEXT);
    if (automaton->finals != NULL) {
        wgf_table_column(&table, "end", WGF_COLUMN_TEXT);
    }
    for (slong state = 0; state < automaton->states && wgf_output_poll(shown->call->out); state++) {
        add_row(&table, shown, state);
    }
    wgf_table_write(shown->call->out, &table, shown->call->format);
}

static void write_transfer(const automaton_report *shown, wgf_script *script)
{
    const wgf_transfer *transfer = &shown->transfer;
    wgf_buffer text = {0};
    wgf_buffer_puts(
        &text, wgf_transfer_fits_automaton(shown->query)
                   ? "T holds the weights of the moves, times the outputs of their targets. "
                   : "T holds the weights and outputs of the moves of a product: the automaton "
                     "with the source's states, a circular text's first state and the "
                     "conditions' counters, as far as there are any. ");
    wgf_buffer_puts(
        &text,
        transfer->finals != NULL
            ? "v holds those of ending in each state. F is the first row of (I - z T)^-1, times v."
            : "F is the sum of the first row of (I - z T)^-1.");
    wgf_script_comment(script, text.bytes);
    wgf_buffer_clear(&text);
    wgf_script_sparse(script, "T", transfer->states, transfer->places, transfer->entries, 0);
    if (transfer->finals != NULL) {
        wgf_script_list(script, "v", transfer->finals, 0);
    }
    wgf_write_script(shown->call->out, script);
}

static void write_text(const automaton_report *shown)
{
    wgf_output *out = shown->call->out;
    slong states = shown->automaton->states;
    wgf_write_heading(out, shown->query, false);
    wgf_output_printf(out, "The %s automaton has %ld state%s.\n\n",
                      is_minimal(shown->call) ? "minimal" : "Aho-Corasick", states,
                      states == 1 ? "" : "s");
    write_table(shown);
    if (states > MOST_STATES_WITH_MATRIX) {
        wgf_output_puts(
            out, "\n--format plain gives the transfer matrix, as do latex, sympy and others.\n");
    } else if (shown->transfer.entries != NULL) {
        wgf_output_putc(out, '\n');
        write_transfer(shown, wgf_call_script(shown->call, NULL, false));
    }
}

static wgf_status write_picture(const automaton_report *shown)
{
    const wgf_call *call = shown->call;
    wgf_drawing drawing = wgf_call_has(call, "trie") ? WGF_DRAW_TRIE : WGF_DRAW_MOVES;
    char *picture = NULL;
    wgf_status status = WGF_OK;
    if (call->format == WGF_FORMAT_DOT) {
        picture = wgf_automaton_dot_cancellable(shown->automaton, drawing, call->ctx);
        status = picture != NULL ? WGF_OK : WGF_CANCELLED;
    } else {
        status = wgf_automaton_tikz(&picture, shown->automaton, drawing, call->ctx);
    }
    wgf_output_take(call->out, picture);
    return status;
}

static void write_marks(wgf_output *out, const automaton_report *shown, wgf_id marks)
{
    const wgf_marks *table = &shown->automaton->marks;
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
        wgf_mark mark = wgf_marks_at(table, marks, i);
        wgf_json_natural(out, wgf_query_variable(shown->query, mark.count), mark.times);
    }
    wgf_json_close(out);
}

static void write_outputs(wgf_output *out, const automaton_report *shown, slong state)
{
    write_marks(out, shown, shown->automaton->outputs[state]);
}

static void write_final(wgf_output *out, const automaton_report *shown, slong state)
{
    if (wgf_automaton_may_end(shown->automaton, state)) {
        write_marks(out, shown, wgf_automaton_final(shown->automaton, state));
    } else {
        wgf_json_string(out, NULL, NULL);
    }
}

static void write_next(wgf_output *out, const automaton_report *shown, slong state)
{
    wgf_json_open(out, NULL, WGF_EVENT_LIST);
    for (wgf_letter letter = 0; letter < shown->automaton->alphabet->size; letter++) {
        wgf_json_natural(out, NULL, wgf_automaton_next(shown->automaton, state, letter));
    }
    wgf_json_close(out);
}

static void write_prefix(wgf_output *out, const automaton_report *shown, slong state)
{
    wgf_json_take(out, NULL, WGF_EVENT_STRING, prefix_of(shown, state));
}

static void write_link(wgf_output *out, const automaton_report *shown, slong state)
{
    wgf_json_natural(out, NULL, wgf_automaton_suffix_link(shown->automaton, state));
}

static void write_forbidden(wgf_output *out, const automaton_report *shown, slong state)
{
    wgf_json_boolean(out, NULL, wgf_automaton_is_forbidden(shown->automaton, state));
}

static void write_json_transfer(wgf_output *out, const automaton_report *shown)
{
    if (shown->transfer.entries == NULL) {
        wgf_json_string(out, "transfer", NULL);
        return;
    }
    wgf_json_open(out, "transfer", WGF_EVENT_LIST);
    for (slong i = 0; i < wgf_array_rows(shown->transfer.entries) && wgf_output_poll(out); i++) {
        wgf_json_open(out, NULL, WGF_EVENT_LIST);
        wgf_json_natural(out, NULL, shown->transfer.places[2 * i]);
        wgf_json_natural(out, NULL, shown->transfer.places[2 * i + 1]);
        wgf_json_formula(out, NULL, wgf_array_entry(shown->transfer.entries, i, 0));
        wgf_json_close(out);
    }
    wgf_json_close(out);
    if (shown->transfer.finals != NULL) {
        wgf_json_formulas(out, "final_vector", shown->transfer.finals);
    }
}

/* There is a list for each property of the states; the last only if there are final outputs. */
static void write_json(const automaton_report *shown)
{
    static const struct {
        const char *key;
        void (*write_item)(wgf_output *out, const automaton_report *shown, slong state);
    } lists[] = {
        {"prefixes", write_prefix}, {"next", write_next},           {"links", write_link},
        {"outputs", write_outputs}, {"forbidden", write_forbidden}, {"finals", write_final},
    };
    wgf_output *out = shown->call->out;
    const wgf_alphabet *alphabet = shown->automaton->alphabet;
    wgf_json_begin(out, WGF_JSON_LINE_PER_KEY);
    wgf_json_natural(out, "states", shown->automaton->states);
    wgf_json_boolean(out, "minimal", is_minimal(shown->call));
    wgf_json_legend(out, shown->query);
    wgf_json_open(out, "alphabet", WGF_EVENT_LIST);
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        wgf_json_string(out, NULL, wgf_alphabet_letter(alphabet, letter));
    }
    wgf_json_close(out);
    for (slong list = 0; list < WGF_LENGTH(lists) - (shown->automaton->finals == NULL); list++) {
        wgf_json_open(out, lists[list].key, WGF_EVENT_LIST);
        for (slong state = 0; state < shown->automaton->states && wgf_output_poll(out); state++) {
            lists[list].write_item(out, shown, state);
        }
        wgf_json_close(out);
    }
    write_json_transfer(out, shown);
    wgf_json_end(out);
}

/* In text and JSON the states are worth having alone, so there a refusal is only noted. */
static wgf_status find_transfer(automaton_report *shown)
{
    const wgf_call *call = shown->call;
    bool is_needed = wgf_format_is(call->format, WGF_FORMULA_FORMATS);
    bool is_small = shown->automaton->states <= MOST_STATES_WITH_MATRIX;
    if (!is_needed && call->format != WGF_FORMAT_JSON &&
        !(call->format == WGF_FORMAT_TEXT && is_small)) {
        return WGF_OK;
    }
    if (is_needed && !wgf_transfer_fits_automaton(shown->query)) {
        return wgf_transfer_of_product(&shown->transfer, shown->query, call->ctx);
    }
    wgf_status status = wgf_transfer_of_automaton(&shown->transfer, shown->automaton, call->ctx);
    if (!is_needed && (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT)) {
        if (!wgf_transfer_fits_automaton(shown->query) && !wgf_query_compares(shown->query)) {
            wgf_set_remedy(call->ctx, WGF_OPTION_AS("format", "plain") " gives one on more states");
        }
        wgf_transfer_clear(&shown->transfer);
        wgf_note(call->ctx, "T is left out: %s", wgf_context_error(call->ctx)->marked);
        return WGF_OK;
    }
    return status;
}

static wgf_status write_automaton(const wgf_call *call, const wgf_automaton *automaton)
{
    automaton_report shown = {call, call->question.query, automaton,
                              .depths = wgf_state_depths(automaton)};
    wgf_status status = wgf_format_is(call->format, PICTURE_FORMATS) ? write_picture(&shown)
                                                                     : find_transfer(&shown);
    if (status == WGF_OK && wgf_format_is(call->format, WGF_FORMULA_FORMATS)) {
        write_transfer(&shown, wgf_call_script(call, shown.query, false));
    } else if (status == WGF_OK && wgf_format_is(call->format, WGF_BASIC_FORMATS)) {
        (call->format == WGF_FORMAT_TEXT ? write_text : write_json)(&shown);
    } else if (status == WGF_OK && wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        write_table(&shown);
    }
    wgf_free(shown.depths);
    wgf_transfer_clear(&shown.transfer);
    return status;
}

static wgf_status prepare(wgf_call *call)
{
    if (wgf_call_has(call, "trie") && !wgf_fit_format(call, PICTURE_FORMATS)) {
        return wgf_refuse(call, "%s chooses the arrows of a picture" WGF_REMEDY "add %s or tikz",
                          WGF_OPTION("trie"), WGF_OPTION_AS("format", "dot"));
    }
    return wgf_read_question(call);
}

static wgf_status run(wgf_call *call)
{
    wgf_automaton *automaton = NULL;
    wgf_status status = (is_minimal(call) ? wgf_automaton_minimal : wgf_automaton_aho_corasick)(
        &automaton, call->question.query, call->ctx);
    if (status == WGF_OK) {
        status = write_automaton(call, automaton);
    }
    wgf_automaton_free(automaton);
    return status;
}

static const wgf_option_group options = {
    "The automaton",
    (const wgf_option[]){
        {"minimal", .help = "the smallest one, built without listing the words"},
        {"trie", .help = "in a picture, draw only the trie and the suffix links"},
        {0},
    },
};

const wgf_command wgf_automaton_command = {
    .name = "automaton",
    .summary = "the automaton that finds the patterns, and its transfer matrix",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description = "Gives the Aho-Corasick automaton, whose states are the prefixes of the words: "
                   "for each state, where each letter leads, its suffix link, and the variables of "
                   "the patterns that end there. With a star or an anchor it gives the minimal "
                   "automaton. The formats for formulas give the transfer matrix "
                   "T, and dot and tikz give a picture.",
    .examples = "wordgf automaton -a ab aa aab\n"
                "wordgf automaton -a dna GANTC --minimal --format dot | dot -Tpdf > states.pdf\n"
                "wordgf automaton -a ab aa ab ba baaab --trie --format tikz\n"
                "wordgf automaton -a ab '^ab*a' 'bb$'\n"
                "wordgf automaton -p a=p,b=1-p aba --format latex\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options, &wgf_text_options},
    .refused = {&wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS | PICTURE_FORMATS,
    .prepare = prepare,
    .run = run,
};
