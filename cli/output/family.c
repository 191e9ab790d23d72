#include "cli/output/family.h"

#include <string.h>

#include "cli/output/json.h"
#include "cli/output/table.h"
#include "cli/output/word_stream.h"
#include "lib/base/memory.h"

const wgf_option_group wgf_family_options = {
    "What to ask (the count, by default)",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of the words", .most = WORD_MAX},
        {"list", .help = "list the words in lexicographic order"},
        {"rank", 0, "WORD", .help = "how many of the words are smaller than WORD; implies -n"},
        {"unrank", 0, "I", .help = "the word of rank I; the first has rank 0"},
        {"sample", 0, "M", "draw M words, uniformly and independently", .most = WORD_MAX},
        {"seed", 0, "S", "the seed of the sample, which is the same on every machine (default 0)",
         .most = WORD_MAX},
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
    *length = wgf_call_number(call, "length", *length);
    return status;
}

/* Writes an answer of one value, which the text format shows alone, and frees that. */
static void write_value(const wgf_call *call, const char *key, char *value, wgf_column_kind kind)
{
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_event_kind as = kind == WGF_COLUMN_TEXT ? WGF_EVENT_STRING : WGF_EVENT_EXACT;
        wgf_json_scalar(call->out, (wgf_event){as, key, .text = value});
        wgf_json_end(call->out);
    } else if (call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "%s\n", value);
    } else {
        wgf_output_printf(call->out, "%s\n", key);
        wgf_write_field(call->out, value, kind, call->format);
        wgf_output_putc(call->out, '\n');
    }
    wgf_free(value);
}

static wgf_status answer_count(const wgf_call *call, wgf_family *family, const char *members)
{
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_family_count(count, family, call->ctx);
    if (status == WGF_OK && call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "%s: ", members);
    }
    if (status == WGF_OK) {
        write_value(call, "count", fmpz_get_str(NULL, 10, count), WGF_COLUMN_NUMBER);
    }
    fmpz_clear(count);
    return status;
}

static void write_rank(const wgf_call *call, const fmpz_t rank, bool is_member, const char *members)
{
    char *digits = fmpz_get_str(NULL, 10, rank);
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_json_scalar(call->out, (wgf_event){WGF_EVENT_EXACT, "rank", .text = digits});
        wgf_json_boolean(call->out, "member", is_member);
        wgf_json_end(call->out);
    } else if (call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "rank among the %s, from 0: %s\n", members, digits);
        if (!is_member) {
            wgf_output_puts(call->out, "The word is not one of them; that many are smaller.\n");
        }
    } else {
        const char *gap = wgf_field_separator(call->format);
        wgf_output_printf(call->out, "rank%smember\n%s%s%s\n", gap, digits, gap,
                          is_member ? "true" : "false");
    }
    wgf_free(digits);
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
    if (status == WGF_OK) {
        write_rank(call, rank, is_member, members);
    }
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
    if (status == WGF_OK) {
        char *text = wgf_word_text(spelling, (wgf_word){word, wgf_family_length(family)});
        write_value(call, "word", text, WGF_COLUMN_TEXT);
    }
    fmpz_clear(rank);
    wgf_free(word);
    return status;
}

wgf_status wgf_answer_family(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                             const char *members)
{
    if (wgf_call_has(call, "list") || wgf_call_has(call, "sample")) {
        return wgf_stream_words(call, family, spelling, members);
    }
    if (wgf_call_has(call, "rank")) {
        return answer_rank(call, family, spelling, members);
    }
    if (wgf_call_has(call, "unrank")) {
        return answer_unrank(call, family, spelling);
    }
    return answer_count(call, family, members);
}
