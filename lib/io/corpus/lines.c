/* Files with a sequence on each line, or in each FASTA record. */
#include "lib/io/corpus/corpus_internal.h"

/* Adds a line as a sequence, unless it is a row of a table, whose commas and covariates would be
 * counted as states. */
static wgf_status take_plain_line(wgf_corpus *corpus, const char *line, wgf_context *ctx)
{
    const char *separator = corpus->separator;
    bool is_blanks = separator != NULL && strcmp(separator, " ") == 0;
    const char *marks = separator == NULL    ? ",;\t "
                        : *separator == '\0' ? ""
                        : is_blanks          ? ",;"
                                             : ",;\t";
    for (const char *mark = marks; *mark != '\0'; mark++) {
        if (strchr(line, *mark) != NULL &&
            (separator == NULL || strchr(separator, *mark) == NULL)) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "'%s' has fields" WGF_REMEDY
                            "choose the columns of a table with %s, name what stands between "
                            "states with %s, or give %s if every character is a state",
                            wgf_excerpt_of(line).text, WGF_OPTION("columns"), WGF_OPTION("sep"),
                            WGF_OPTION_AS("sep", "''"));
        }
    }
    wgf_corpus_begin(corpus, NULL);
    return wgf_corpus_append(corpus, line, false, ctx);
}

static wgf_status take_fasta_line(wgf_corpus *corpus, char *line, wgf_context *ctx)
{
    if (line[0] == '>') {
        char *name = wgf_trim(line + 1);
        name[strcspn(name, " \t")] = '\0';
        wgf_corpus_begin(corpus, name);
        return WGF_OK;
    }
    if (corpus->separator == NULL) {
        /* Blanks are dropped and case is folded: in FASTA, lower case only marks repeats. */
        char *end = line;
        for (const char *next = line; *next != '\0'; next++) {
            if (!wgf_is_blank(*next)) {
                *end++ = (char)wgf_to_upper((uint8_t)*next);
            }
        }
        *end = '\0';
    }
    return wgf_corpus_append(corpus, line, false, ctx);
}

static wgf_status read_lines(wgf_corpus *corpus, wgf_stream *stream, wgf_context *ctx)
{
    bool is_fasta = false;
    char *line = NULL;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && (status = wgf_stream_line(&line, stream, ctx)) == WGF_OK &&
           line != NULL) {
        line = wgf_trim(line);
        bool is_first = corpus->count == corpus->committed.count;
        is_fasta |= is_first && line[0] == '>';
        bool is_comment = line[0] == ';' && (is_fasta || is_first);
        if (line[0] == '\0' || is_comment || wgf_corpus_is_comment(line)) {
            continue;
        }
        status = is_fasta ? take_fasta_line(corpus, line, ctx) : take_plain_line(corpus, line, ctx);
        status = wgf_stream_locate(stream, status, ctx);
    }
    if (status == WGF_OK && corpus->count == corpus->committed.count) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has no sequence" WGF_REMEDY "check the file",
                        stream->name);
    }
    return status == WGF_OK ? wgf_corpus_warn(corpus, stream->name, ctx) : status;
}

wgf_status wgf_corpus_read(wgf_corpus *corpus, const char *path, wgf_context *ctx)
{
    wgf_stream *stream = NULL;
    wgf_status status = wgf_stream_open(&stream, path, ctx);
    if (status == WGF_OK) {
        status = read_lines(corpus, stream, ctx);
    }
    wgf_stream_free(stream);
    return wgf_corpus_commit(corpus, status);
}
