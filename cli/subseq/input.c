/* Sequences from operands and files. */
#include <string.h>

#include "cli/subseq/parts.h"
#include "lib/memory.h"

const cli_group cli_sequence_table_options = {
    "Sequences",
    (const cli_option[]){
        {"sep", 0, "TEXT", "states are tokens with TEXT between them, as - in A-A-B", false},
        {"collapse", 0, NULL, "first merge each run of one state", false},
        {"file", 'f', "FILE", "sequences: lines, FASTA, or a table with --columns", true},
        {"columns", 0, "LIST", "the columns with states, as in 15-86, 15- or Jul.93-Jun.99", false},
        {"id", 0, "COLUMN", "the column that names the rows; by default one headed id", false},
        {"header", 0, "yes|no", "whether the first row of a table names its columns", false},
        {"missing", 0, "drop|state|refuse",
         "drop missing states (the default), keep them as one more state, or stop", false},
        {"na", 0, "CODE,...", "the codes of a missing state, in place of NA, * and #N/A", false},
        {0},
    },
};

static wgf_status need(const cli_call *call, const char *name, bool is_met, const char *what)
{
    if (cli_has(call, name) && !is_met) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "--%s has a meaning only with %s; add that", name,
                        what);
    }
    return WGF_OK;
}

static wgf_status check_needs(const cli_call *call)
{
    bool has_columns = cli_has(call, "columns");
    bool has_tokens = has_columns || cli_has(call, "sep");
    const struct {
        const char *name;
        bool is_met;
        const char *what;
    } needs[] = {
        {"columns", cli_has(call, "file"), "-f FILE"}, {"id", has_columns, "--columns"},
        {"header", has_columns, "--columns"},          {"na", has_tokens, "--sep or --columns"},
        {"missing", has_tokens, "--sep or --columns"},
    };
    wgf_status status = WGF_OK;
    for (slong i = 0; i < WGF_LENGTH(needs) && status == WGF_OK; i++) {
        status = need(call, needs[i].name, needs[i].is_met, needs[i].what);
    }
    return status;
}

static wgf_status read_format(wgf_table_format *format, const cli_call *call)
{
    static const char *const missing_names[] = {"drop", "state", "refuse"};
    static const char *const header_names[] = {"yes", "no"};
    int missing = WGF_MISSING_DROP;
    int header = -1;
    wgf_status status = check_needs(call);
    if (status == WGF_OK) {
        status = cli_choice(&missing, call, "missing", missing_names, 3);
    }
    if (status == WGF_OK) {
        status = cli_choice(&header, call, "header", header_names, 2);
    }
    const char *separator = cli_value(call, "sep");
    *format = (wgf_table_format){
        .separator = separator != NULL && strcmp(separator, "\\t") == 0 ? "\t" : separator,
        .missing_codes = cli_value(call, "na"),
        .missing = (wgf_missing)missing,
        .collapses = cli_has(call, "collapse"),
        .columns = cli_value(call, "columns"),
        .id = cli_value(call, "id"),
        .header = (wgf_header)(WGF_HEADER_YES + header)};
    return status;
}

static wgf_status refuse_operands(const cli_subseq *asked)
{
    const cli_call *call = asked->call;
    const char *verb = cli_operand(call, 0);
    if (asked->verb == CLI_SUBSEQ_MATRIX) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "subseq matrix has no sequences; give -f FILE or write them out");
    }
    if (asked->operands == 1) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "subseq %s takes one sequence, or many with -f FILE; write subseq %s X",
                        verb, verb);
    }
    return wgf_fail(
        call->ctx, WGF_BAD_INPUT,
        "subseq %s takes two sequences, written out or from files, or -f FILE and one "
        "to compare with each%s",
        verb, asked->verb == CLI_SUBSEQ_EMBEDDINGS ? "" : "; for all pairs use subseq matrix");
}

static wgf_status set_rows(cli_subseq *asked, slong from_files)
{
    slong all = wgf_table_count(asked->table);
    slong typed = all - from_files;
    if (asked->verb == CLI_SUBSEQ_MATRIX) {
        return all > 0 ? WGF_OK : refuse_operands(asked);
    }
    if (from_files > 0 && typed == asked->operands - 1) {
        asked->rows = from_files;
        return WGF_OK;
    }
    return all == asked->operands ? WGF_OK : refuse_operands(asked);
}

/* A cell is one state, so without a separator a typed sequence could not name them. */
static wgf_status add_operand(const cli_subseq *asked, const char *text)
{
    const cli_call *call = asked->call;
    slong known = wgf_table_states(asked->table);
    wgf_status status = wgf_table_add(asked->table, text, text, call->ctx);
    if (status == WGF_OK && cli_has(call, "file") && wgf_table_states(asked->table) > known) {
        wgf_note(call->ctx, "'%s' has states that the files lack%s", wgf_excerpt_of(text).text,
                 cli_has(call, "sep") ? "" : "; without --sep each character is a state");
    }
    return status;
}

wgf_status cli_subseq_read(cli_subseq *asked)
{
    const cli_call *call = asked->call;
    wgf_table_format format;
    wgf_status status = read_format(&format, call);
    asked->table = wgf_table_new(&format);
    for (slong i = 0; i < call->argument_count && status == WGF_OK; i++) {
        if (cli_is(call->arguments + i, "file")) {
            status = wgf_table_read(asked->table, call->arguments[i].text, call->ctx);
        }
    }
    slong from_files = wgf_table_count(asked->table);
    for (slong i = 1; status == WGF_OK && cli_operand(call, i) != NULL; i++) {
        status = add_operand(asked, cli_operand(call, i));
    }
    slong dropped = wgf_table_dropped(asked->table);
    if (status == WGF_OK && dropped > 0 && !cli_has(call, "missing")) {
        wgf_note(call->ctx, "%ld missing state%s dropped; --missing state keeps them as a state",
                 dropped, dropped == 1 ? " was" : "s were");
    }
    return status == WGF_OK ? set_rows(asked, from_files) : status;
}
