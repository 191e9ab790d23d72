#include "cli/output/family.h"

#include <string.h>

#include "cli/output/formula.h"
#include "cli/output/record.h"
#include "cli/output/word_stream.h"
#include "lib/base/memory.h"

const wgf_option_group wgf_family_options = {
    "What to ask (the count, by default)",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of the words", .traits = WGF_READ_LATE, .most = WORD_MAX},
        {"list", .help = "list the words in lexicographic order"},
        {"rank", 0, "WORD", .help = "how many of the words are smaller than WORD; implies -n"},
        {"unrank", 0, "I", .help = "the word of rank I; the first has rank 0"},
        {"sample", 0, "M", "draw M words, uniformly and independently", .traits = WGF_READ_LATE,
         .most = WORD_MAX},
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

static wgf_status answer_count(const wgf_call *call, wgf_family *family, const char *members)
{
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_family_count(count, family, call->ctx);
    char *digits = status == WGF_OK ? wgf_integer_text(call->out, count) : NULL;
    if (digits != NULL && call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "%s: %s\n", members, digits);
    } else if (digits != NULL) {
        wgf_write_record(call, json_pack("{ss}", "count", digits));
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
        wgf_write_record(call, json_pack("{sssb}", "rank", digits, "member", is_member));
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
        wgf_write_record(call, json_pack("{so}", "word", wgf_record_text(text)));
    }
    wgf_free(text);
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
