/* Opening and reading files of sequences. Each goes from a stream of lines through parser.c, which
 * finds the symbols of its records, to letters.c, which passes on runs of letters. */
#include "lib/io/sequences/sequences_internal.h"

#include "lib/io/sequences/letters.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    LOOK_AHEAD = 1 << 18, /* the bytes by which a file is guessed */
    BYTES_BETWEEN_REPORTS = 1 << 20
};

struct wgf_sequences {
    slong count;
    char **paths;
    wgf_sequence_format forced;
    bool guessed;        /* the alphabet was guessed from the first lines, and so may be wrong */
    bool is_of_one_kind; /* see wgf_sequences_require_one_kind */
    wgf_stream *stream;  /* the file being read */
    wgf_sequence_format format;
    wgf_buffer first_lines; /* kept from recognising it, since a pipe cannot be read twice */
    wgf_letter_encoder encoder;
};

static wgf_status look_ahead(wgf_sequences *sequences, wgf_context *ctx)
{
    wgf_buffer *lines = &sequences->first_lines;
    wgf_buffer_truncate(lines, 0);
    while (lines->length < LOOK_AHEAD) {
        wgf_piece piece = {0};
        wgf_status status = wgf_stream_piece(&piece, sequences->stream, ctx);
        if (status != WGF_OK || piece.bytes == NULL) {
            return status;
        }
        wgf_buffer_append(lines, piece.bytes, piece.length);
        wgf_buffer_append(lines, "\n", piece.ends_line);
    }
    return WGF_OK;
}

static wgf_status open_file(wgf_sequences *sequences, slong index, wgf_context *ctx)
{
    wgf_stream_free(sequences->stream);
    sequences->stream = NULL;
    wgf_status status = wgf_stream_open(&sequences->stream, sequences->paths[index], ctx);
    if (status != WGF_OK) {
        return status;
    }
    status = look_ahead(sequences, ctx);
    sequences->format = sequences->forced;
    if (sequences->forced != WGF_SEQUENCE_FORMAT_AUTO ||
        (status != WGF_OK && status != WGF_BAD_INPUT)) {
        return status;
    }
    /* A binary file is bad input as text, but the name of its format makes a better message. */
    const char *lines = wgf_buffer_text(&sequences->first_lines);
    sequences->format = wgf_recognise_sequences(lines);
    wgf_status refusal = wgf_refuse_other_formats(lines, sequences->stream->name, ctx);
    return refusal != WGF_OK ? refusal : status;
}

wgf_status wgf_sequences_open(wgf_sequences **result, const char *const *paths, slong count,
                              wgf_sequence_format format, wgf_context *ctx)
{
    if (count < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no file of sequences" WGF_REMEDY "give one or more");
    }
    if ((unsigned)format > WGF_SEQUENCE_FORMAT_LINES) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_sequence_format", (int)format);
    }
    wgf_sequences *sequences = WGF_NEW(wgf_sequences, 1);
    sequences->forced = format;
    sequences->count = count;
    sequences->paths = WGF_NEW(char *, count);
    for (slong i = 0; i < count; i++) {
        sequences->paths[i] = wgf_copy_text(paths[i]);
    }
    wgf_status status = open_file(sequences, 0, ctx);
    if (status != WGF_OK) {
        wgf_sequences_free(sequences);
        return status;
    }
    *result = sequences;
    return WGF_OK;
}

void wgf_sequences_free(wgf_sequences *sequences)
{
    if (sequences == NULL) {
        return;
    }
    for (slong i = 0; i < sequences->count; i++) {
        wgf_free(sequences->paths[i]);
    }
    wgf_free((void *)sequences->paths);
    wgf_stream_free(sequences->stream);
    wgf_buffer_clear(&sequences->first_lines);
    wgf_free(sequences);
}

static wgf_status check_not_table(const wgf_sequences *sequences, wgf_context *ctx)
{
    if (sequences->format != WGF_SEQUENCE_FORMAT_TEXT ||
        sequences->forced == WGF_SEQUENCE_FORMAT_TEXT) {
        return WGF_OK;
    }
    return wgf_refuse_table(wgf_buffer_text(&sequences->first_lines), sequences->stream->name, ctx);
}

static wgf_status check_unread(const wgf_sequences *sequences, wgf_context *ctx)
{
    if (sequences->encoder.alphabet != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the sequences have been read" WGF_REMEDY "open them again");
    }
    return WGF_OK;
}

wgf_status wgf_alphabet_of_sequences(wgf_alphabet **alphabet, wgf_sequences *sequences,
                                     wgf_context *ctx)
{
    if (check_unread(sequences, ctx) != WGF_OK || check_not_table(sequences, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_status status = wgf_recognise_alphabet(alphabet, wgf_buffer_text(&sequences->first_lines),
                                               sequences->format, sequences->stream->name, ctx);
    sequences->guessed |= status == WGF_OK;
    return status;
}

wgf_status wgf_sequences_skip_masked(wgf_sequences *sequences, wgf_context *ctx)
{
    wgf_status status = check_unread(sequences, ctx);
    sequences->encoder.skip_masked |= status == WGF_OK;
    return status;
}

void wgf_sequences_watch_records(wgf_sequences *sequences, wgf_record_watcher *visit, void *data)
{
    sequences->encoder.watch = visit;
    sequences->encoder.watch_data = data;
}

void wgf_sequences_require_one_kind(wgf_sequences *sequences)
{
    sequences->is_of_one_kind = true;
}

slong wgf_sequences_count(const wgf_sequences *sequences, wgf_sequences_item item)
{
    bool is_known = (unsigned)item < WGF_LENGTH(sequences->encoder.totals);
    return is_known ? sequences->encoder.totals[item] : -1;
}

char *wgf_sequences_foreign(const wgf_sequences *sequences)
{
    return wgf_foreign_symbols(&sequences->encoder);
}

static wgf_status parse_file(wgf_sequence_parser *parser, wgf_sequences *sequences, slong index,
                             wgf_context *ctx)
{
    wgf_status status =
        wgf_sequence_parse_lines(parser, wgf_buffer_text(&sequences->first_lines), ctx);
    wgf_piece piece = {.bytes = ""};
    for (slong unreported = 0; status == WGF_OK && piece.bytes != NULL;) {
        status = wgf_stream_piece(&piece, sequences->stream, ctx);
        if (status == WGF_OK) {
            status = wgf_sequence_parse(parser, piece, ctx);
        }
        unreported += piece.length + 1;
        if (status == WGF_OK && unreported > BYTES_BETWEEN_REPORTS) {
            double share = wgf_input_share(sequences->stream->input);
            double letters = (double)sequences->encoder.totals[WGF_SEQUENCES_LETTERS];
            status = share < 0 ? wgf_progress(ctx, "letters read", letters, 0)
                               : wgf_progress(ctx, "reading", (double)index + share,
                                              (double)sequences->count);
            unreported = 0;
        }
    }
    return status;
}

static wgf_status read_file(wgf_sequences *sequences, slong index, wgf_context *ctx)
{
    wgf_letter_encoder *encoder = &sequences->encoder;
    wgf_sequence_parser parser = {.format = sequences->format,
                                  .file = sequences->stream->name,
                                  .alphabet = encoder->alphabet,
                                  .sink = wgf_letter_sink(encoder, sequences->format)};
    bool plain = encoder->alphabet->kind == WGF_ALPHABET_PLAIN;
    wgf_status status = plain ? WGF_OK : check_not_table(sequences, ctx);
    if (status == WGF_OK) {
        status = parse_file(&parser, sequences, index, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    if (parser.headless_lines > 0) {
        wgf_note(ctx, "%s: %ld line%s before the first '>' header %s skipped", parser.file,
                 parser.headless_lines, parser.headless_lines > 1 ? "s" : "",
                 parser.headless_lines > 1 ? "are" : "is");
    } else if (parser.symbol_lines == 0 && sequences->count > 1) {
        wgf_note(ctx, "%s has no sequence", parser.file);
    }
    if (parser.symbol_lines > 1 && parser.format == WGF_SEQUENCE_FORMAT_TEXT &&
        sequences->forced != WGF_SEQUENCE_FORMAT_TEXT) {
        wgf_note(ctx, "%s: its %ld lines are read as one sequence; %s takes each as a record",
                 parser.file, parser.symbol_lines, WGF_OPTION_AS("sequence-format", "lines"));
    }
    return WGF_OK;
}

void wgf_sequences_expect_anchors(wgf_sequences *sequences, bool has_anchors)
{
    sequences->encoder.has_anchors = has_anchors;
}

wgf_status wgf_sequences_check_reading(const wgf_sequences *sequences, const wgf_alphabet *alphabet,
                                       wgf_context *ctx)
{
    if (sequences->encoder.skip_masked && alphabet->kind == WGF_ALPHABET_PLAIN) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "only dna, rna and protein have masked letters" WGF_REMEDY "drop %s",
                        WGF_OPTION("skip-masked"));
    }
    return check_unread(sequences, ctx);
}

/* The biological alphabet that the open file looks like, unless that is the one being read. */
static wgf_alphabet *other_alphabet(const wgf_sequences *sequences, wgf_context *ctx)
{
    wgf_context *silent = wgf_context_child(ctx);
    wgf_alphabet *found = NULL;
    if (wgf_recognise_alphabet(&found, wgf_buffer_text(&sequences->first_lines), sequences->format,
                               sequences->stream->name, silent) == WGF_OK &&
        found->kind == sequences->encoder.alphabet->kind) {
        wgf_alphabet_free(found);
        found = NULL;
    }
    wgf_context_free(silent);
    return found;
}

/* A file without letters looks like DNA, so a file is refused only once it has given some. */
static wgf_status read_file_of_kind(wgf_sequences *sequences, slong index, wgf_context *ctx)
{
    const wgf_letter_encoder *encoder = &sequences->encoder;
    bool is_checked = sequences->is_of_one_kind && sequences->count > 1 &&
                      encoder->alphabet->kind != WGF_ALPHABET_PLAIN;
    wgf_alphabet *other = is_checked ? other_alphabet(sequences, ctx) : NULL;
    slong letters = encoder->totals[WGF_SEQUENCES_LETTERS];
    wgf_status status = read_file(sequences, index, ctx);
    if (index == 0 && other != NULL) {
        sequences->is_of_one_kind = false;
    } else if (status == WGF_OK && other != NULL &&
               encoder->totals[WGF_SEQUENCES_LETTERS] > letters) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "%s is in another alphabet: it is %s, and the first file %s" WGF_REMEDY
                          "give files of one kind",
                          sequences->stream->name, other->name, encoder->alphabet->name);
    }
    wgf_alphabet_free(other);
    return status;
}

wgf_status wgf_sequences_read(wgf_sequences *sequences, const wgf_alphabet *alphabet,
                              wgf_run_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_letter_encoder *encoder = &sequences->encoder;
    if (wgf_sequences_check_reading(sequences, alphabet, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    encoder->alphabet = alphabet;
    encoder->visit = visit;
    encoder->data = data;
    wgf_status status = read_file_of_kind(sequences, 0, ctx);
    for (slong i = 1; status == WGF_OK && i < sequences->count; i++) {
        status = open_file(sequences, i, ctx);
        if (status == WGF_OK) {
            status = read_file_of_kind(sequences, i, ctx);
        }
    }
    if (status != WGF_OK) {
        return status;
    }
    const char *subject = sequences->count > 1 ? "the input" : sequences->stream->name;
    return wgf_check_symbols(encoder, subject, sequences->guessed, ctx);
}
