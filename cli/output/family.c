#include "cli/output/family.h"

#include <string.h>

#include "cli/output/formula.h"
#include "cli/output/record.h"
#include "lib/base/memory.h"

const wgf_option_group wgf_family_options = {
    "What to ask (the count, by default)",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of the words", .traits = WGF_READ_LATE, .most = WORD_MAX},
        {"list", .help = "list the words in lexicographic order"},
        {"rank", 0, "WORD", .help = "how many of the words are smaller than WORD; implies -n"},
        {"unrank", 0, "I", .help = "the word of rank I; the first has rank 0"},
        {"sample", 0, "M", "draw M words independently, and uniformly unless they have weights",
         .traits = WGF_READ_LATE, .most = WORD_MAX},
        {"seed", 0, "S", "the seed of the sample, which is the same on every machine (default 0)",
         .traits = WGF_READ_LATE, .most = WORD_MAX},
        {0},
    },
};

static const char *const questions[] = {"list", "rank", "unrank", "sample"};

wgf_status wgf_family_exclude(const wgf_call *call, const char *name, const char *reason)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < WGF_LENGTH(questions) && status == WGF_OK; i++) {
        if (strcmp(name, questions[i]) != 0) {
            status = wgf_call_exclude(call, name, questions[i], reason);
        }
    }
    if (status == WGF_OK && wgf_call_has(call, "seed") && !wgf_call_has(call, "sample")) {
        return wgf_refuse(call,
                          WGF_OPTION("seed") " serves only a sample" WGF_REMEDY
                                             "add " WGF_OPTION_AS("sample", "M") ", or drop it");
    }
    return status;
}

static wgf_status read_word_to_rank(wgf_letter **word, slong *length, const wgf_call *call,
                                    const wgf_spelling *spelling)
{
    return wgf_call_locate(
        call, "rank",
        wgf_read_word(word, length, spelling, wgf_call_value(call, "rank"), call->ctx));
}

wgf_status wgf_read_family_length(slong *length, const wgf_call *call, const wgf_spelling *spelling)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < WGF_LENGTH(questions) && status == WGF_OK; i++) {
        status = wgf_family_exclude(call, questions[i], "they are different questions");
    }
    if (status == WGF_OK && wgf_call_has(call, "rank")) {
        wgf_letter *word = NULL;
        status = read_word_to_rank(&word, length, call, spelling);
        wgf_free(word);
    } else if (status == WGF_OK) {
        status = wgf_call_require(call, "length");
    }
    return status == WGF_OK ? wgf_call_read(length, call, "length") : status;
}

/* Opens the JSON of an answer. If the words are those of a query, it starts by saying which. */
static void begin_json(const wgf_call *call, wgf_json_layout layout)
{
    wgf_json_begin(call->out, layout);
    if (call->question.query != NULL) {
        wgf_json_texts(call->out, call->question.query);
    }
}

/* Writes a record as JSON or a table, and releases it. */
static void write_answer(const wgf_call *call, json_t *record)
{
    if (call->format != WGF_FORMAT_JSON) {
        wgf_write_record(call, record);
        return;
    }
    begin_json(call, WGF_JSON_INDENTED);
    wgf_json_members(call->out, record);
    wgf_json_end(call->out);
    json_decref(record);
}

static wgf_status answer_count(const wgf_call *call, wgf_family *family, const char *members)
{
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_family_count(count, family, call->ctx);
    char *digits = status == WGF_OK ? wgf_integer_text(call->out, count) : NULL;
    if (digits != NULL && call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "%s: %s\n", members, digits);
    } else if (digits != NULL) {
        write_answer(call, json_pack("{ss}", "count", digits));
    }
    wgf_free(digits);
    fmpz_clear(count);
    return status;
}

static wgf_status answer_rank(const wgf_call *call, wgf_family *family,
                              const wgf_spelling *spelling, const char *members)
{
    wgf_letter *word = NULL;
    slong length = 0;
    bool is_member = false;
    fmpz_t rank;
    fmpz_init(rank);
    wgf_status status = read_word_to_rank(&word, &length, call, spelling);
    if (status == WGF_OK) {
        status = wgf_call_locate(
            call, "rank",
            wgf_family_rank(rank, &is_member, family, (wgf_word){word, length}, call->ctx));
    }
    char *digits = status == WGF_OK ? wgf_integer_text(call->out, rank) : NULL;
    if (digits != NULL && call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "rank among the %s, from 0: %s\n%s", members, digits,
                          is_member ? "" : "The word is not one of them; that many are smaller.\n");
    } else if (digits != NULL) {
        write_answer(call, json_pack("{sssb}", "rank", digits, "member", is_member));
    }
    wgf_free(digits);
    fmpz_clear(rank);
    wgf_free(word);
    return status;
}

static wgf_status answer_unrank(const wgf_call *call, wgf_family *family,
                                const wgf_spelling *spelling)
{
    wgf_letter *word = NULL;
    fmpz_t rank;
    fmpz_init(rank);
    wgf_status status = wgf_call_integer(rank, call, "unrank");
    if (status == WGF_OK) {
        status = wgf_call_locate(call, "unrank", wgf_family_unrank(&word, family, rank, call->ctx));
    }
    char *text = status == WGF_OK
                     ? wgf_word_text(spelling, (wgf_word){word, wgf_family_length(family)})
                     : NULL;
    if (text != NULL && call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "%s\n", text);
    } else if (text != NULL) {
        write_answer(call, json_pack("{so}", "word", wgf_record_text(text)));
    }
    wgf_free(text);
    fmpz_clear(rank);
    wgf_free(word);
    return status;
}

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
        begin_json(call, is_empty ? WGF_JSON_LINE_PER_KEY : WGF_JSON_LINE_PER_ROW);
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

static wgf_status answer_with_words(const wgf_call *call, wgf_family *family,
                                    const wgf_spelling *spelling, const char *members)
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

wgf_status wgf_answer_family(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                             const char *members)
{
    if (wgf_call_has(call, "list") || wgf_call_has(call, "sample")) {
        return answer_with_words(call, family, spelling, members);
    }
    if (wgf_call_has(call, "rank")) {
        return answer_rank(call, family, spelling, members);
    }
    if (wgf_call_has(call, "unrank")) {
        return answer_unrank(call, family, spelling);
    }
    return answer_count(call, family, members);
}
