#include "cli/commands/automaton/view.h"
#include "cli/options/format.h"
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "cli/process/progress.h"
#include "gf/export/drawing/states.h"

#define PICTURE_FORMATS (CLI_FORMAT(CLI_DOT) | CLI_FORMAT(CLI_TIKZ))

enum {
    MOST_STATES_WITH_MATRIX = 30
};

static void add_prefix(cli_table *table, const cli_automaton_view *shown, slong state)
{
    char *prefix = cli_state_prefix(shown, state);
    bool is_text = shown->call->format == CLI_TEXT;
    if (prefix != NULL) {
        cli_table_cell(table, "%s", state == 0 && is_text ? "ε" : prefix);
    } else if (is_text) {
        cli_table_cell(table, "(%ld letters)", shown->depths[state]);
    } else {
        cli_table_take(table, NULL);
    }
    wgf_free(prefix);
}

static void add_row(cli_table *table, const cli_automaton_view *shown, slong state)
{
    const wgf_automaton *automaton = shown->automaton;
    cli_table_cell(table, "%ld", state);
    add_prefix(table, shown, state);
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        cli_table_cell(table, "%ld", wgf_automaton_next(automaton, state, letter));
    }
    if (automaton->links != NULL && state > 0) {
        cli_table_cell(table, "%ld", wgf_automaton_suffix_link(automaton, state));
    } else if (automaton->links != NULL) {
        cli_table_cell(table, "%s", "");
    }
    wgf_buffer outputs = {0};
    wgf_put_outputs(&outputs, automaton, state, WGF_NOTATION_TEXT);
    cli_table_cell(table, "%s",
                   wgf_automaton_is_forbidden(automaton, state) ? "forbidden"
                                                                : wgf_buffer_text(&outputs));
    wgf_buffer_clear(&outputs);
}

static void write_table(const cli_automaton_view *shown)
{
    const wgf_automaton *automaton = shown->automaton;
    cli_table table = {0};
    cli_table_column(&table, "state", CLI_NUMBERS);
    cli_table_column(&table, "prefix", CLI_WORDS);
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        cli_table_column(&table, wgf_alphabet_letter(automaton->alphabet, letter), CLI_NUMBERS);
    }
    if (automaton->links != NULL) {
        cli_table_column(&table, "link", CLI_NUMBERS);
    }
    cli_table_column(&table, "output", CLI_WORDS);
    for (slong state = 0; state < automaton->states; state++) {
        add_row(&table, shown, state);
    }
    cli_table_write(shown->call->out, &table, shown->call->format);
    cli_table_clear(&table);
}

static void write_transfer(const cli_automaton_view *shown, wgf_script *script,
                           const cli_transfer *matrix)
{
    wgf_script_comment(script, "T holds the weights of the moves, times the outputs of their "
                               "targets. F is the sum of the first row of (I - z T)^-1.");
    wgf_script_sparse(script, "T", shown->automaton->states, matrix->places, matrix->entries, 0);
    cli_script_write(shown->call, script);
}

static void write_text(const cli_automaton_view *shown)
{
    FILE *out = shown->call->out;
    slong states = shown->automaton->states;
    cli_write_heading(out, shown->query, false);
    fprintf(out, "The %s automaton has %ld state%s.\n\n",
            cli_has(shown->call, "minimal") ? "minimal" : "Aho-Corasick", states,
            states == 1 ? "" : "s");
    write_table(shown);
    cli_transfer matrix = {0};
    if (states > MOST_STATES_WITH_MATRIX) {
        fputs("\n--format plain gives the transfer matrix, as do latex, sympy and others.\n", out);
    } else if (cli_transfer_try(&matrix, shown)) {
        fputc('\n', out);
        write_transfer(shown, cli_script_new(shown->call, NULL, false), &matrix);
    }
    cli_transfer_clear(&matrix);
}

static wgf_status write_formula(const cli_automaton_view *shown)
{
    cli_transfer matrix = {0};
    wgf_status status = cli_transfer_init(&matrix, shown);
    if (status == WGF_OK) {
        write_transfer(shown, cli_script_new(shown->call, shown->query, false), &matrix);
    }
    cli_transfer_clear(&matrix);
    return status;
}

static wgf_status write_picture(const cli_automaton_view *shown)
{
    const cli_call *call = shown->call;
    wgf_drawing drawing = cli_has(call, "trie") ? WGF_DRAW_TRIE : WGF_DRAW_MOVES;
    char *picture = NULL;
    wgf_status status = WGF_OK;
    if (call->format == CLI_DOT) {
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

static wgf_status write_automaton(const cli_automaton_view *shown)
{
    cli_format format = shown->call->format;
    cli_end_progress();
    if (CLI_FORMAT(format) & PICTURE_FORMATS) {
        return write_picture(shown);
    }
    if (CLI_FORMAT(format) & CLI_FORMULA_FORMATS) {
        return write_formula(shown);
    }
    (format == CLI_TEXT   ? write_text
     : format == CLI_JSON ? cli_automaton_write_json
                          : write_table)(shown);
    return WGF_OK;
}

static wgf_status run(cli_call *call)
{
    if (cli_has(call, "trie") && !cli_fit_format(call, PICTURE_FORMATS)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--trie chooses the arrows of a picture; add --format dot or tikz");
    }
    cli_question question = {0};
    wgf_automaton *automaton = NULL;
    wgf_status status = cli_read_question(&question, call);
    if (status == WGF_OK) {
        status = (cli_has(call, "minimal") ? wgf_automaton_minimal : wgf_automaton_aho_corasick)(
            &automaton, question.query, call->ctx);
    }
    if (status == WGF_OK) {
        cli_automaton_view shown = {call, question.query, automaton, wgf_state_depths(automaton)};
        status = write_automaton(&shown);
        wgf_free(shown.depths);
    }
    wgf_automaton_free(automaton);
    cli_question_clear(&question);
    return status;
}

static const cli_group options = {
    "The automaton",
    (const cli_option[]){
        {"minimal", 0, NULL, "the smallest one, built without listing the words", false},
        {"trie", 0, NULL, "in a picture, draw only the trie and the suffix links", false},
        {0},
    },
};

const cli_command cli_automaton_command = {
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
    .groups = {&options, &cli_pattern_options, &cli_source_options, &cli_counting_options,
               &cli_condition_options},
    .formats = CLI_BASIC_FORMATS | CLI_TABLE_FORMATS | CLI_FORMULA_FORMATS | PICTURE_FORMATS,
    .run = run,
};
