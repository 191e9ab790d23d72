#include "cli/output/word_stream.h"

#include "cli/output/json.h"
#include "cli/output/table.h"
#include "cli/process/progress.h"
#include "lib/base/memory.h"

/* Words on their way out. Nothing is written before the first, so a refusal leaves no output. */
typedef struct {
    const wgf_call *call;
    const wgf_spelling *spelling;
    wgf_buffer text;
    wgf_letter *shown; /* the word in `text`: the next in a list shares most of it */
    slong *ends;       /* where each of its prefixes ends in `text` */
    bool has_begun;
} word_stream;

static void begin_stream(word_stream *stream)
{
    cli_end_progress();
    wgf_format format = stream->call->format;
    if (format != WGF_FORMAT_TEXT) {
        fputs(format == WGF_FORMAT_JSON ? "{\n  \"words\": [" : "word\n", stream->call->out);
    }
    stream->has_begun = true;
}

static void respell(word_stream *stream, wgf_word word)
{
    slong same = 0;
    if (stream->shown == NULL) {
        stream->shown = WGF_NEW(wgf_letter, word.length);
        stream->ends = WGF_NEW(slong, word.length + 1);
    } else {
        while (same < word.length && stream->shown[same] == word.letters[same]) {
            same++;
        }
    }
    wgf_buffer_truncate(&stream->text, stream->ends[same]);
    for (slong i = same; i < word.length; i++) {
        if (i > 0 && stream->spelling->alphabet == NULL) {
            wgf_buffer_puts(&stream->text, stream->spelling->separator);
        }
        wgf_spell_word(&stream->text, stream->spelling, word.letters + i, 1);
        stream->shown[i] = word.letters[i];
        stream->ends[i + 1] = stream->text.length;
    }
}

static bool write_word(void *data, wgf_word word)
{
    word_stream *stream = data;
    FILE *out = stream->call->out;
    wgf_format format = stream->call->format;
    bool is_first = !stream->has_begun;
    if (is_first) {
        begin_stream(stream);
    }
    respell(stream, word);
    const char *text = wgf_buffer_text(&stream->text);
    if (format == WGF_FORMAT_JSON) {
        json_t *string = wgf_json_text(text);
        fputs(is_first ? "\n    " : ",\n    ", out);
        json_dumpf(string, out, JSON_ENCODE_ANY);
        json_decref(string);
    } else if (format == WGF_FORMAT_TEXT) {
        wgf_buffer_putc(&stream->text, '\n');
        fwrite(stream->text.bytes, 1, (size_t)stream->text.length, out);
    } else {
        wgf_write_field(out, text, WGF_COLUMN_TEXT, format);
        fputc('\n', out);
    }
    return !ferror(out);
}

static wgf_status stream_sample(word_stream *stream, wgf_family *family)
{
    slong size = 0;
    slong seed = 0;
    wgf_status status = wgf_call_size(&size, stream->call, "sample", 0, WORD_MAX);
    if (status == WGF_OK) {
        status = wgf_call_size(&seed, stream->call, "seed", 0, WORD_MAX);
    }
    if (status == WGF_OK) {
        status =
            wgf_family_sample(family, size, (uint64_t)seed, write_word, stream, stream->call->ctx);
    }
    return status;
}

wgf_status wgf_stream_words(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                            const char *members)
{
    word_stream stream = {.call = call, .spelling = spelling};
    wgf_status status = wgf_call_has(call, "list")
                            ? wgf_family_list(family, write_word, &stream, call->ctx)
                            : stream_sample(&stream, family);
    bool is_empty = !stream.has_begun;
    if (status == WGF_OK && is_empty) {
        begin_stream(&stream);
        if (wgf_call_has(call, "list") && call->format == WGF_FORMAT_TEXT) {
            wgf_note(call->ctx, "there are no %s", members);
        }
    }
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        fputs(is_empty ? "]\n}\n" : "\n  ]\n}\n", call->out);
    }
    wgf_buffer_clear(&stream.text);
    wgf_free(stream.shown);
    wgf_free(stream.ends);
    return status;
}
