/* Sequences from operands and files. */
#include <string.h>
#include <sys/stat.h>

#include "cli/commands/subseq/call.h"
#include "lib/base/memory.h"
#include "lib/base/suggest.h"
#include "lib/base/utf8.h"
#include "lib/io/table/fields.h"

/* In the order of wgf_corpus_header and of wgf_corpus_missing. */
static const char *const header_names[] = {"guess", "yes", "no", NULL};
static const char *const missing_names[] = {"drop", "state", "refuse", NULL};

const wgf_option_group wgf_sequence_table_options = {
    "Sequences",
    (const wgf_option[]){
        {"sep", 0, "TEXT", .help = "states are tokens with TEXT between them, as - in A-A-B"},
        {"collapse", .help = "first merge each run of one state"},
        {"file", 'f', "FILE", "sequences: lines, FASTA, or a table with --columns",
         .traits = WGF_REPEATS | WGF_READS_FILE},
        {"columns", 0, "LIST",
         .help = "the columns with states: places, as in 15-86 or 15-, or headings, as in "
                 "Jul.93-Jun.99 or, if they are numbers, @1993-1999"},
        {"id", 0, "COLUMN", .help = "the column that names the rows; by default one headed id"},
        {"header", 0, "yes|no|guess", "whether the first row of a table names its columns",
         .choices = header_names},
        {"missing", 0, "drop|state|refuse",
         "drop missing states (the default), keep them as one more state, or stop",
         .choices = missing_names},
        {"na", 0, "CODE,...", .help = "the codes of a missing state, in place of NA, * and #N/A"},
        {0},
    },
};

static wgf_status check_needs(const wgf_call *call)
{
    bool has_columns = wgf_call_has(call, "columns");
    bool has_tokens = has_columns || wgf_call_has(call, "sep");
    const struct {
        const char *name;
        bool is_met;
        const char *what;
    } needs[] = {
        {"columns", wgf_call_has(call, "file"), WGF_OPTION_AS("file", "FILE")},
        {"id", has_columns, WGF_OPTION("columns")},
        {"header", has_columns, WGF_OPTION("columns")},
        {"na", has_tokens, WGF_OPTION("sep") " or " WGF_OPTION("columns")},
        {"missing", has_tokens, WGF_OPTION("sep") " or " WGF_OPTION("columns")},
    };
    for (slong i = 0; i < WGF_LENGTH(needs); i++) {
        if (wgf_call_has(call, needs[i].name) && !needs[i].is_met) {
            return wgf_refuse(call,
                              WGF_OPTION("%s") " has a meaning only with %s" WGF_REMEDY "add that",
                              needs[i].name, needs[i].what);
        }
    }
    return WGF_OK;
}

/* An empty list also takes away the code % for padding, so that every token is a state. */
static void set_missing_codes(wgf_corpus *corpus, const char *list)
{
    wgf_fields fields = {0};
    wgf_fields_split(&fields, list, ',');
    const char **codes = WGF_NEW(const char *, fields.count);
    for (slong i = 0; i < fields.count; i++) {
        codes[i] = wgf_field(&fields, i);
    }
    wgf_corpus_set_missing_codes(corpus, codes, fields.count);
    if (list[0] == '\0') {
        wgf_corpus_set_padding(corpus, NULL);
    }
    wgf_free((void *)codes);
    wgf_fields_clear(&fields);
}

static wgf_status set_format(wgf_corpus *corpus, const wgf_call *call)
{
    const char *separator = wgf_call_value(call, "sep");
    bool is_tab = separator != NULL && strcmp(separator, "\\t") == 0;
    wgf_corpus_set_separator(corpus, is_tab ? "\t" : separator);
    wgf_corpus_set_collapse(corpus, wgf_call_has(call, "collapse"));
    if (wgf_call_has(call, "na")) {
        set_missing_codes(corpus, wgf_call_value(call, "na"));
    }
    return wgf_corpus_set_missing(corpus, wgf_call_number(call, "missing", WGF_CORPUS_MISSING_DROP),
                                  call->ctx);
}

static wgf_status read_file(wgf_corpus *corpus, const char *path, const wgf_call *call)
{
    if (!wgf_call_has(call, "columns")) {
        return wgf_corpus_read(corpus, path, call->ctx);
    }
    wgf_corpus_header header = wgf_call_number(call, "header", WGF_CORPUS_HEADER_GUESS);
    return wgf_corpus_read_table(corpus, path, wgf_call_value(call, "columns"),
                                 wgf_call_value(call, "id"), header, call->ctx);
}

static bool takes_any_number(const wgf_subseq_call *asked)
{
    return asked->verb == WGF_VERB_MATRIX || asked->verb == WGF_VERB_STATES;
}

static wgf_status refuse_operands(const wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    const char *verb = wgf_call_operand(call, 0);
    if (takes_any_number(asked)) {
        return wgf_refuse(call,
                          "subseq %s has no sequences" WGF_REMEDY
                          "give " WGF_OPTION_AS("file", "FILE") " or write them out",
                          verb);
    }
    if (asked->operands == 1) {
        return wgf_refuse(call,
                          "subseq %s takes one sequence, or many "
                          "with " WGF_OPTION_AS("file", "FILE") WGF_REMEDY "write subseq %s X",
                          verb, verb);
    }
    return wgf_refuse(
        call,
        "subseq %s takes two sequences, written out or from files, "
        "or " WGF_OPTION_AS("file", "FILE") " and one to compare with each%s",
        verb,
        asked->verb == WGF_VERB_EMBEDDINGS ? "" : WGF_REMEDY "for all pairs use subseq matrix");
}

static wgf_status set_rows(wgf_subseq_call *asked, slong from_files)
{
    slong all = wgf_corpus_count(asked->corpus);
    slong typed = all - from_files;
    if (takes_any_number(asked)) {
        return all > 0 ? WGF_OK : refuse_operands(asked);
    }
    if (from_files > 0 && typed == asked->operands - 1) {
        asked->rows = from_files;
        return WGF_OK;
    }
    return all == asked->operands ? WGF_OK : refuse_operands(asked);
}

/* A cell is one state, so without a separator a typed sequence could not name a longer one. */
static wgf_status check_typed_states(const wgf_subseq_call *asked, const char *text, slong known)
{
    const wgf_call *call = asked->call;
    const char *unknown = wgf_corpus_state(asked->corpus, (wgf_letter)known);
    wgf_suggestion nearest = wgf_suggestion_for(unknown);
    for (wgf_letter state = 0; state < known; state++) {
        const char *name = wgf_corpus_state(asked->corpus, state);
        if (wgf_utf8_length(name) <= 1) {
            continue;
        }
        if (!wgf_call_has(call, "sep")) {
            return wgf_refuse(call,
                              "'%s' would be read letter by letter, but the table has states such "
                              "as '%s'" WGF_REMEDY "name what stands between them "
                              "with " WGF_OPTION("sep") ", as in " WGF_OPTION_AS("sep", "/"),
                              wgf_excerpt_of(text).text, wgf_excerpt_of(name).text);
        }
        wgf_suggestion_offer(&nearest, name);
    }
    if (nearest.best != NULL) {
        wgf_note(call->ctx, "the files have no state '%s'; did you mean '%s'?",
                 wgf_excerpt_of(unknown).text, wgf_excerpt_of(nearest.best).text);
    } else {
        wgf_note(call->ctx, "the files have no state '%s'", wgf_excerpt_of(unknown).text);
    }
    return WGF_OK;
}

/* A plain word may be the name of a file by chance, but not one with a dot or a slash. */
static bool names_file(const char *text)
{
    struct stat facts;
    return strpbrk(text, "./") != NULL && stat(text, &facts) == 0 && S_ISREG(facts.st_mode);
}

static wgf_status add_operand(const wgf_subseq_call *asked, const char *text)
{
    const wgf_call *call = asked->call;
    const char *separator = wgf_call_value(call, "sep");
    if ((separator == NULL || separator[0] != '\0') && names_file(text)) {
        return wgf_refuse(call,
                          "'%s' is a file" WGF_REMEDY
                          "put %s before it, or give %s to take the letters of its name",
                          wgf_excerpt_of(text).text, WGF_OPTION("file"),
                          WGF_OPTION_AS("sep", "''"));
    }
    slong known = wgf_corpus_states(asked->corpus);
    wgf_status status = wgf_corpus_add(asked->corpus, text, text, call->ctx);
    bool has_new_state = wgf_call_has(call, "file") && wgf_corpus_states(asked->corpus) > known;
    return status == WGF_OK && has_new_state ? check_typed_states(asked, text, known) : status;
}

/* Life courses are often written A-A-B, whether typed, on lines or in one column. */
static void note_unnamed_separator(const wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    bool has_cells = wgf_call_has(call, "columns");
    slong longest = 0;
    for (slong i = 0; i < wgf_corpus_count(asked->corpus); i++) {
        longest = FLINT_MAX(longest, wgf_corpus_word(asked->corpus, i).length);
    }
    if (wgf_call_has(call, "sep") || (has_cells && longest > 1)) {
        return;
    }
    for (wgf_letter state = 0; state < wgf_corpus_states(asked->corpus); state++) {
        const char *name = wgf_corpus_state(asked->corpus, state);
        const char *mark = strpbrk(name, "-,;");
        if (mark != NULL) {
            wgf_note(call->ctx,
                     "each %s is a state, '%s' too; if '%c' stands between states, "
                     "give " WGF_OPTION_AS("sep", "'%c'"),
                     has_cells ? "cell" : "character", wgf_excerpt_of(name).text, *mark, *mark);
            return;
        }
    }
}

wgf_status wgf_read_subseq_sequences(wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    asked->corpus = wgf_corpus_new();
    wgf_status status = check_needs(call);
    if (status == WGF_OK) {
        status = set_format(asked->corpus, call);
    }
    for (slong i = 0; i < call->argument_count && status == WGF_OK; i++) {
        if (wgf_argument_is(call->arguments + i, "file")) {
            status = read_file(asked->corpus, call->arguments[i].text, call);
        }
    }
    slong from_files = wgf_corpus_count(asked->corpus);
    for (slong i = 1; status == WGF_OK && wgf_call_operand(call, i) != NULL; i++) {
        status = add_operand(asked, wgf_call_operand(call, i));
    }
    if (status == WGF_OK) {
        note_unnamed_separator(asked);
    }
    slong dropped = wgf_corpus_dropped(asked->corpus);
    if (status == WGF_OK && dropped > 0 && !wgf_call_has(call, "missing")) {
        wgf_note(call->ctx, "%ld missing state%s dropped; %s keeps them as a state", dropped,
                 dropped == 1 ? " was" : "s were", WGF_OPTION_AS("missing", "state"));
    }
    return status == WGF_OK ? set_rows(asked, from_files) : status;
}
