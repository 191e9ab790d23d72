/* Files with a sequence on each line, or in each FASTA record. */
#include <string.h>

#include "lib/io/table_internal.h"

/* Reading a table as plain lines would count its commas and covariates as states. */
static wgf_status refuse_table(const wgf_table *table, const char *line, wgf_context *ctx)
{
    const char *separator = table->format.separator;
    bool is_blanks = separator != NULL && strcmp(separator, " ") == 0;
    if (separator != NULL && separator[0] == '\0') {
        return WGF_OK;
    }
    for (const char *mark = separator == NULL ? ",;\t " : ",;\t"; *mark != '\0'; mark++) {
        bool is_chosen = separator != NULL && strchr(separator, *mark) != NULL;
        if (!is_chosen && !(is_blanks && *mark == '\t') && strchr(line, *mark) != NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "'%s' has fields; choose the columns of a table with --columns, name "
                            "what stands between states with --sep, or give --sep '' if every "
                            "character is a state",
                            wgf_excerpt_of(line).text);
        }
    }
    return WGF_OK;
}

/* Lower case in FASTA marks repeats, and is no other letter. */
static void tidy_residues(char *line)
{
    char *end = line;
    for (; *line != '\0'; line++) {
        if (*line != ' ' && *line != '\t') {
            *end++ = (char)(*line >= 'a' && *line <= 'z' ? *line - 'a' + 'A' : *line);
        }
    }
    *end = '\0';
}

static wgf_status take_fasta_line(wgf_table *table, char *line, wgf_context *ctx)
{
    if (line[0] == '>') {
        char *name = wgf_trim(line + 1);
        name[strcspn(name, " \t")] = '\0';
        wgf_table_begin(table, name);
        return WGF_OK;
    }
    if (table->format.separator == NULL) {
        tidy_residues(line);
    }
    return wgf_table_append(table, line, false, ctx);
}

static wgf_status read_lines(wgf_table *table, wgf_text *text, wgf_context *ctx)
{
    slong known = table->count;
    bool is_fasta = false;
    char *line = NULL;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && (status = wgf_text_line(&line, text, ctx)) == WGF_OK &&
           line != NULL) {
        line = wgf_trim(line);
        bool is_first = table->count == known;
        is_fasta |= is_first && line[0] == '>';
        bool is_remark = line[0] == ';' && (is_fasta || is_first);
        if (line[0] == '\0' || is_remark || wgf_table_is_comment(line)) {
            continue;
        }
        status = is_fasta ? take_fasta_line(table, line, ctx) : refuse_table(table, line, ctx);
        if (status == WGF_OK && !is_fasta) {
            status = wgf_table_add(table, NULL, line, ctx);
        }
        status = wgf_text_blame(text, status, ctx);
    }
    return status;
}

wgf_status wgf_table_read(wgf_table *table, const char *path, wgf_context *ctx)
{
    slong known = table->count;
    wgf_text *text = NULL;
    wgf_status status = wgf_text_open(&text, path, ctx);
    if (status == WGF_OK) {
        status = table->format.columns != NULL ? wgf_table_read_columns(table, text, ctx)
                                               : read_lines(table, text, ctx);
    }
    if (status == WGF_OK && table->count == known) {
        status = wgf_fail(
            ctx, WGF_BAD_INPUT, "%s has no sequence; check the file%s",
            wgf_input_name(wgf_text_input(text)),
            table->format.columns != NULL ? ", or give --header no if its first row is one" : "");
    }
    if (status == WGF_OK) {
        wgf_table_review(table, known, wgf_input_name(wgf_text_input(text)), ctx);
    }
    wgf_text_free(text);
    return status;
}
