#include "cli/output/word_stream.h"

#include "cli/output/json.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"

enum {
    WORDS_PER_POLL = 64
};

/* Words on their way out. Nothing is written before the first, so a refusal leaves no output. */
typedef struct {
    const wgf_call *call;
    const wgf_spelling *spelling;
    wgf_buffer text;
    wgf_letter *shown; /* the word in `text`: the next in a list shares most of it */
    slong *ends;       /* where each of its prefixes ends in `text` */
    slong written;
} word_stream;

static void begin_stream(const wgf_call *call, bool is_empty)
{
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, is_empty ? WGF_JSON_LINE_PER_KEY : WGF_JSON_LINE_PER_ROW);
        wgf_json_open(call->out, "words", WGF_EVENT_LIST);
    } else if (call->format != WGF_FORMAT_TEXT) {
        wgf_output_puts(call->out, "word\n");
    }
}

static void update_text(word_stream *stream, wgf_word word)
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
    wgf_output *out = stream->call->out;
    wgf_format format = stream->call->format;
    if (stream->written++ == 0) {
        begin_stream(stream->call, false);
    }
    update_text(stream, word);
    const char *text = wgf_buffer_text(&stream->text);
    if (format == WGF_FORMAT_JSON) {
        wgf_json_string(out, NULL, text);
    } else if (format == WGF_FORMAT_TEXT) {
        wgf_buffer_putc(&stream->text, '\n');
        wgf_output_append(out, stream->text.bytes, stream->text.length);
    } else {
        wgf_write_field(out, text, WGF_COLUMN_TEXT, format);
        wgf_output_putc(out, '\n');
    }
    return stream->written % WORDS_PER_POLL != 0 || wgf_output_poll(out);
}

wgf_status wgf_stream_words(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                            const char *members)
{
    word_stream stream = {.call = call, .spelling = spelling};
    /* A call of the sink for each word would slow a list by a fifth. */
    call->out->holds_lines = wgf_call_has(call, "list");
    slong size = 0;
    slong seed = 0;
    if (wgf_call_read(&size, call, "sample") != WGF_OK ||
        wgf_call_read(&seed, call, "seed") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_status status =
        wgf_call_has(call, "list")
            ? wgf_family_list(family, write_word, &stream, call->ctx)
            : wgf_family_sample(family, size, (uint64_t)seed, write_word, &stream, call->ctx);
    if (status == WGF_OK && stream.written == 0) {
        begin_stream(call, true);
        if (wgf_call_has(call, "list") && call->format == WGF_FORMAT_TEXT) {
            wgf_note(call->ctx, "there are no %s", members);
        }
    }
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        wgf_json_end(call->out);
    }
    wgf_buffer_clear(&stream.text);
    wgf_free(stream.shown);
    wgf_free(stream.ends);
    return status;
}
