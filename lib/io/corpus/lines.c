/* Files with a sequence on each line, or in each FASTA record. */
#include <string.h>

#include "lib/io/corpus/corpus_internal.h"

/* Reading a table as plain lines would count its commas and covariates as states. */
static wgf_status refuse_table(const wgf_corpus *corpus, const char *line, wgf_context *ctx)
{
    const char *separator = corpus->format.separator;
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

static wgf_status take_fasta_line(wgf_corpus *corpus, char *line, wgf_context *ctx)
{
    if (line[0] == '>') {
        char *name = wgf_trim(line + 1);
        name[strcspn(name, " \t")] = '\0';
        wgf_corpus_begin(corpus, name);
        return WGF_OK;
    }
    if (corpus->format.separator == NULL) {
        tidy_residues(line);
    }
    return wgf_corpus_append(corpus, line, false, ctx);
}

static wgf_status read_lines(wgf_corpus *corpus, wgf_stream *text, wgf_context *ctx)
{
    slong known = corpus->count;
    bool is_fasta = false;
    char *line = NULL;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && (status = wgf_stream_line(&line, text, ctx)) == WGF_OK &&
           line != NULL) {
        line = wgf_trim(line);
        bool is_first = corpus->count == known;
        is_fasta |= is_first && line[0] == '>';
        bool is_remark = line[0] == ';' && (is_fasta || is_first);
        if (line[0] == '\0' || is_remark || wgf_corpus_is_comment(line)) {
            continue;
        }
        status = is_fasta ? take_fasta_line(corpus, line, ctx) : refuse_table(corpus, line, ctx);
        if (status == WGF_OK && !is_fasta) {
            status = wgf_corpus_add(corpus, NULL, line, ctx);
        }
        status = wgf_stream_locate(text, status, ctx);
    }
    return status;
}

wgf_status wgf_corpus_read(wgf_corpus *corpus, const char *path, wgf_context *ctx)
{
    wgf_corpus_mark mark = wgf_corpus_mark_now(corpus);
    wgf_stream *text = NULL;
    wgf_status status = wgf_stream_open(&text, path, ctx);
    if (status != WGF_OK) {
        return status;
    }
    const char *file = wgf_input_name(wgf_stream_input(text));
    status = read_lines(corpus, text, ctx);
    if (status == WGF_OK && corpus->count == mark.count) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "%s has no sequence; check the file", file);
    }
    if (status == WGF_OK) {
        wgf_corpus_review(corpus, mark.count, file, ctx);
    }
    wgf_stream_free(text);
    return wgf_corpus_settle(corpus, mark, status);
}
