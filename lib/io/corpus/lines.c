/* Files with a sequence on each line, or in each FASTA record. */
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
                            "'%s' has fields" WGF_REMEDY
                            "choose the columns of a table with %s, name what stands between "
                            "states with %s, or give %s if every character is a state",
                            wgf_excerpt_of(line).text, WGF_OPTION("columns"), WGF_OPTION("sep"),
                            WGF_OPTION_AS("sep", "''"));
        }
    }
    return WGF_OK;
}

/* Drops blanks, and folds case: in FASTA, lower case only marks repeats. */
static void tidy_residues(char *line)
{
    char *end = line;
    for (; *line != '\0'; line++) {
        if (!wgf_is_blank(*line)) {
            *end++ = (char)wgf_to_upper((uint8_t)*line);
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

static wgf_status read_lines(wgf_corpus *corpus, wgf_stream *stream, wgf_context *ctx)
{
    slong known = corpus->count;
    bool is_fasta = false;
    char *line = NULL;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && (status = wgf_stream_line(&line, stream, ctx)) == WGF_OK &&
           line != NULL) {
        line = wgf_trim(line);
        bool is_first = corpus->count == known;
        is_fasta |= is_first && line[0] == '>';
        bool is_comment = line[0] == ';' && (is_fasta || is_first);
        if (line[0] == '\0' || is_comment || wgf_corpus_is_comment(line)) {
            continue;
        }
        status = is_fasta ? take_fasta_line(corpus, line, ctx) : refuse_table(corpus, line, ctx);
        if (status == WGF_OK && !is_fasta) {
            status = wgf_corpus_add(corpus, NULL, line, ctx);
        }
        status = wgf_stream_locate(stream, status, ctx);
    }
    const char *file = wgf_stream_name(stream);
    if (status == WGF_OK && corpus->count == known) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has no sequence" WGF_REMEDY "check the file", file);
    }
    return status == WGF_OK ? wgf_corpus_warn(corpus, known, file, ctx) : status;
}

wgf_status wgf_corpus_read(wgf_corpus *corpus, const char *path, wgf_context *ctx)
{
    wgf_corpus_checkpoint checkpoint = wgf_corpus_checkpoint_now(corpus);
    wgf_stream *stream = NULL;
    wgf_status status = wgf_stream_open(&stream, path, ctx);
    if (status == WGF_OK) {
        status = read_lines(corpus, stream, ctx);
    }
    wgf_stream_free(stream);
    return wgf_corpus_undo_on_failure(corpus, checkpoint, status);
}
