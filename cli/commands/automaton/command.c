#include "cli/commands/automaton/report.h"
#include "cli/options/format.h"
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "cli/process/progress.h"
#include "gf/export/drawing/states.h"

#define PICTURE_FORMATS (WGF_FORMAT_BIT(WGF_FORMAT_DOT) | WGF_FORMAT_BIT(WGF_FORMAT_TIKZ))

enum {
    MOST_STATES_WITH_MATRIX = 30
};

static void add_prefix(wgf_table *table, const wgf_automaton_report *shown, slong state)
{
    char *prefix = wgf_state_prefix(shown, state);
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

static void add_row(wgf_table *table, const wgf_automaton_report *shown, slong state)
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
    wgf_buffer outputs = {0};
    wgf_put_outputs(&outputs, automaton, state, WGF_NOTATION_TEXT);
    wgf_table_cell(table, "%s",
                   wgf_automaton_is_forbidden(automaton, state) ? "forbidden"
                                                                : wgf_buffer_text(&outputs));
    wgf_buffer_clear(&outputs);
}

static void write_table(const wgf_automaton_report *shown)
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
    for (slong state = 0; state < automaton->states; state++) {
        add_row(&table, shown, state);
    }
    wgf_table_write(shown->call->out, &table, shown->call->format);
    wgf_table_clear(&table);
}

static void write_transfer(const wgf_automaton_report *shown, wgf_script *script,
                           const wgf_transfer_listing *matrix)
{
    wgf_script_comment(script, "T holds the weights of the moves, times the outputs of their "
                               "targets. F is the sum of the first row of (I - z T)^-1.");
    wgf_script_sparse(script, "T", shown->automaton->states, matrix->places, matrix->entries, 0);
    wgf_write_script(shown->call, script);
}

static void write_text(const wgf_automaton_report *shown)
{
    FILE *out = shown->call->out;
    slong states = shown->automaton->states;
    wgf_write_heading(out, shown->query, false);
    fprintf(out, "The %s automaton has %ld state%s.\n\n",
            wgf_call_has(shown->call, "minimal") ? "minimal" : "Aho-Corasick", states,
            states == 1 ? "" : "s");
    write_table(shown);
    wgf_transfer_listing matrix = {0};
    if (states > MOST_STATES_WITH_MATRIX) {
        fputs("\n--format plain gives the transfer matrix, as do latex, sympy and others.\n", out);
    } else if (wgf_transfer_listing_try(&matrix, shown)) {
        fputc('\n', out);
        write_transfer(shown, wgf_call_script(shown->call, NULL, false), &matrix);
    }
    wgf_transfer_listing_clear(&matrix);
}

static wgf_status write_formula(const wgf_automaton_report *shown)
{
    wgf_transfer_listing matrix = {0};
    wgf_status status = wgf_transfer_listing_init(&matrix, shown);
    if (status == WGF_OK) {
        write_transfer(shown, wgf_call_script(shown->call, shown->query, false), &matrix);
    }
    wgf_transfer_listing_clear(&matrix);
    return status;
}

static wgf_status write_picture(const wgf_automaton_report *shown)
{
    const wgf_call *call = shown->call;
    wgf_drawing drawing = wgf_call_has(call, "trie") ? WGF_DRAW_TRIE : WGF_DRAW_MOVES;
    char *picture = NULL;
    wgf_status status = WGF_OK;
    if (call->format == WGF_FORMAT_DOT) {
        picture = wgf_automaton_dot(shown->automaton, drawing);
    } else {
        status = wgf_automaton_tikz(&picture, shown->automaton, drawing, call->ctx);
    }
    if (status == WGF_OK) {
        fputs(picture, call->out);
    }
    wgf_free(picture);
    return status;
}

static wgf_status write_automaton(const wgf_automaton_report *shown)
{
    wgf_format format = shown->call->format;
    cli_end_progress();
    if (WGF_FORMAT_BIT(format) & PICTURE_FORMATS) {
        return write_picture(shown);
    }
    if (WGF_FORMAT_BIT(format) & WGF_FORMULA_FORMATS) {
        return write_formula(shown);
    }
    (format == WGF_FORMAT_TEXT   ? write_text
     : format == WGF_FORMAT_JSON ? wgf_write_automaton_json
                                 : write_table)(shown);
    return WGF_OK;
}

static wgf_status run(wgf_call *call)
{
    if (wgf_call_has(call, "trie") && !wgf_fit_format(call, PICTURE_FORMATS)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--trie chooses the arrows of a picture; add --format dot or tikz");
    }
    wgf_question question = {0};
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_question_read(&question, call);
    if (status == WGF_OK) {
        status = (wgf_call_has(call, "minimal")
                      ? wgf_automaton_minimal
                      : wgf_automaton_aho_corasick)(&automaton, question.query, call->ctx);
    }
    if (status == WGF_OK) {
        wgf_automaton_report shown = {call, question.query, automaton, wgf_state_depths(automaton)};
        status = write_automaton(&shown);
        wgf_free(shown.depths);
    }
    wgf_automaton_free(automaton);
    wgf_question_clear(&question);
    return status;
}

static const wgf_option_group options = {
    "The automaton",
    (const wgf_option[]){
        {"minimal", 0, NULL, "the smallest one, built without listing the words", false},
        {"trie", 0, NULL, "in a picture, draw only the trie and the suffix links", false},
        {0},
    },
};

const wgf_command wgf_automaton_command = {
    .name = "automaton",
    .summary = "the automaton that finds the patterns, and its transfer matrix",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description = "Gives the Aho-Corasick automaton, whose states are the prefixes of the words: "
                   "for each state, where each letter leads, its suffix link, and the variables of "
                   "the patterns that end there. The formats for formulas give the transfer matrix "
                   "T, and dot and tikz give a picture.",
    .examples = "wordgf automaton -a ab aa aab\n"
                "wordgf automaton -a dna GANTC --minimal --format dot | dot -Tpdf > states.pdf\n"
                "wordgf automaton -a ab aa ab ba baaab --trie --format tikz\n"
                "wordgf automaton -p a=p,b=1-p aba --format latex\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS | PICTURE_FORMATS,
    .run = run,
};
