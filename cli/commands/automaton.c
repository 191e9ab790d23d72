#include "cli/formula.h"
#include "cli/process.h"
#include "cli/question.h"
#include "cli/table.h"
#include "gf/export/states.h"
#include "gf/transfer/matrix.h"

enum {
    LONGEST_PREFIX = 200, /* all prefixes of one long word would take quadratic room */
    MOST_STATES_WITH_MATRIX = 30
};

typedef struct {
    const cli_call *call;
    const wgf_query *query;
    const wgf_automaton *automaton;
    slong *depths;
} view;

typedef struct {
    wgf_array *entries;
    slong *places;
} transfer;

static wgf_status make_transfer(transfer *matrix, const view *shown)
{
    return wgf_transfer_entries(&matrix->entries, &matrix->places, shown->automaton, shown->query,
                                shown->call->ctx);
}

/* For formats in which the states are the main thing, and are worth having alone. */
static bool try_transfer(transfer *matrix, const view *shown)
{
    bool made = make_transfer(matrix, shown) == WGF_OK;
    if (!made) {
        wgf_note(shown->call->ctx, "T is left out: %s", wgf_context_message(shown->call->ctx));
    }
    return made;
}

static void transfer_clear(transfer *matrix)
{
    wgf_array_free(matrix->entries);
    wgf_free(matrix->places);
}

static char *prefix_of(const view *shown, slong state)
{
    return shown->depths[state] <= LONGEST_PREFIX ? wgf_automaton_prefix(shown->automaton, state)
                                                  : NULL;
}

static json_t *json_outputs(const view *shown, slong state)
{
    const wgf_marks *table = &shown->automaton->marks;
    wgf_id marks = shown->automaton->outputs[state];
    json_t *outputs = json_object();
    for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
        wgf_mark mark = wgf_marks_at(table, marks, i);
        json_object_set_new(outputs, wgf_query_variable(shown->query, mark.count),
                            json_integer(mark.times));
    }
    return outputs;
}

static json_t *json_next(const view *shown, slong state)
{
    json_t *next = json_array();
    for (wgf_letter letter = 0; letter < shown->automaton->alphabet->size; letter++) {
        json_array_append_new(next,
                              json_integer(wgf_automaton_next(shown->automaton, state, letter)));
    }
    return next;
}

static json_t *json_prefix(const view *shown, slong state)
{
    return cli_json_take(prefix_of(shown, state));
}

static json_t *json_link(const view *shown, slong state)
{
    slong link = wgf_automaton_suffix_link(shown->automaton, state);
    return link >= 0 ? json_integer(link) : json_null();
}

static json_t *json_forbidden(const view *shown, slong state)
{
    return json_boolean(wgf_automaton_is_forbidden(shown->automaton, state));
}

static void write_item(FILE *out, json_t *item, slong index)
{
    fputs(index > 0 ? ", " : "", out);
    json_dumpf(item, out, JSON_ENCODE_ANY);
    json_decref(item);
}

static void write_json_transfer(const view *shown)
{
    FILE *out = shown->call->out;
    transfer matrix = {0};
    if (!try_transfer(&matrix, shown)) {
        fputs("null", out);
        return;
    }
    fputc('[', out);
    for (slong i = 0; i < wgf_array_rows(matrix.entries); i++) {
        write_item(out,
                   json_pack("[IIo]", (json_int_t)matrix.places[2 * i],
                             (json_int_t)matrix.places[2 * i + 1],
                             cli_json_formula(wgf_array_entry(matrix.entries, i, 0))),
                   i);
    }
    fputc(']', out);
    transfer_clear(&matrix);
}

/* Streamed, since a tree of millions of states would take far more memory than the automaton. */
static void write_json(const view *shown)
{
    static const struct {
        const char *key;
        json_t *(*item)(const view *shown, slong state);
    } lists[] = {
        {"prefixes", json_prefix}, {"next", json_next},           {"links", json_link},
        {"outputs", json_outputs}, {"forbidden", json_forbidden},
    };
    FILE *out = shown->call->out;
    const wgf_alphabet *alphabet = shown->automaton->alphabet;
    fprintf(out,
            "{\n  \"states\": %ld,\n  \"minimal\": %s,\n  \"counts\": ", shown->automaton->states,
            cli_has(shown->call, "minimal") ? "true" : "false");
    write_item(out, cli_json_counts(shown->query), 0);
    fputs(",\n  \"letters\": [", out);
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        write_item(out, cli_json_text(wgf_alphabet_letter(alphabet, letter)), letter);
    }
    for (slong list = 0; list < WGF_LENGTH(lists); list++) {
        fprintf(out, "],\n  \"%s\": [", lists[list].key);
        for (slong state = 0; state < shown->automaton->states; state++) {
            write_item(out, lists[list].item(shown, state), state);
        }
    }
    fputs("],\n  \"transfer\": ", out);
    write_json_transfer(shown);
    fputs("\n}\n", out);
}

static void add_row(cli_table *table, const view *shown, slong state)
{
    const wgf_automaton *automaton = shown->automaton;
    char *prefix = prefix_of(shown, state);
    cli_table_cell(table, "%ld", state);
    if (prefix == NULL) {
        cli_table_cell(table, "(%ld letters)", shown->depths[state]);
    } else {
        cli_table_cell(table, "%s", state == 0 && shown->call->format == CLI_TEXT ? "ε" : prefix);
    }
    wgf_free(prefix);
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        cli_table_cell(table, "%ld", wgf_automaton_next(automaton, state, letter));
    }
    if (automaton->links != NULL && state > 0) {
        cli_table_cell(table, "%ld", wgf_automaton_suffix_link(automaton, state));
    } else if (automaton->links != NULL) {
        cli_table_cell(table, "%s", "");
    }
    wgf_buffer outputs = {0};
    wgf_put_outputs(&outputs, automaton, shown->query, state, WGF_NOTATION_TEXT);
    cli_table_cell(table, "%s",
                   wgf_automaton_is_forbidden(automaton, state) ? "forbidden"
                                                                : wgf_buffer_text(&outputs));
    wgf_buffer_clear(&outputs);
}

static void write_table(const view *shown)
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

static void write_transfer(const view *shown, wgf_script *script, const transfer *matrix)
{
    wgf_script_comment(script, "T holds the weights of the moves, times the outputs of their "
                               "targets. F is the sum of the first row of (I - z T)^-1.");
    wgf_script_sparse(script, "T", shown->automaton->states, matrix->places, matrix->entries, 0);
    cli_script_write(shown->call, script);
}

static void write_text(const view *shown)
{
    FILE *out = shown->call->out;
    slong states = shown->automaton->states;
    cli_write_heading(out, shown->query, false);
    fprintf(out, "The %s automaton has %ld state%s.\n\n",
            cli_has(shown->call, "minimal") ? "minimal" : "Aho-Corasick", states,
            states == 1 ? "" : "s");
    write_table(shown);
    transfer matrix = {0};
    if (states > MOST_STATES_WITH_MATRIX) {
        fputs("\n--format plain gives the transfer matrix, as do latex, sympy and others.\n", out);
    } else if (try_transfer(&matrix, shown)) {
        fputc('\n', out);
        write_transfer(shown, cli_script_new(shown->call, NULL, false), &matrix);
    }
    transfer_clear(&matrix);
}

static wgf_status write_formula(const view *shown)
{
    transfer matrix = {0};
    wgf_status status = make_transfer(&matrix, shown);
    if (status == WGF_OK) {
        write_transfer(shown, cli_script_new(shown->call, shown->query, false), &matrix);
    }
    transfer_clear(&matrix);
    return status;
}

static wgf_status write_picture(const view *shown)
{
    const cli_call *call = shown->call;
    wgf_drawing drawing = cli_has(call, "trie") ? WGF_DRAW_TRIE : WGF_DRAW_MOVES;
    char *picture = NULL;
    wgf_status status = WGF_OK;
    if (call->format == CLI_DOT) {
        picture = wgf_automaton_dot(shown->automaton, shown->query, drawing);
    } else {
        status = wgf_automaton_tikz(&picture, shown->automaton, shown->query, drawing, call->ctx);
    }
    if (status == WGF_OK) {
        fputs(picture, call->out);
    }
    wgf_free(picture);
    return status;
}

static bool is_picture(cli_format format)
{
    return format == CLI_DOT || format == CLI_TIKZ;
}

static wgf_status write_automaton(const view *shown)
{
    cli_format format = shown->call->format;
    cli_end_progress();
    if (is_picture(format)) {
        return write_picture(shown);
    }
    if (CLI_FORMAT(format) & CLI_FORMULA_FORMATS) {
        return write_formula(shown);
    }
    (format == CLI_TEXT ? write_text : format == CLI_JSON ? write_json : write_table)(shown);
    return WGF_OK;
}

static wgf_status run(cli_call *call)
{
    if (cli_has(call, "trie") && !is_picture(call->format)) {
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
        view shown = {call, question.query, automaton, wgf_state_depths(automaton)};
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
    .usage = "[OPTIONS] PATTERN...",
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
    .formats = CLI_BASIC_FORMATS | CLI_TABLE_FORMATS | CLI_FORMULA_FORMATS | CLI_FORMAT(CLI_DOT) |
               CLI_FORMAT(CLI_TIKZ),
    .run = run,
};
