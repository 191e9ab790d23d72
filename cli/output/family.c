#include "cli/output/family.h"

#include <string.h>

#include "cli/output/json.h"
#include "cli/output/table.h"
#include "cli/output/word_stream.h"
#include "cli/process/progress.h"
#include "lib/base/memory.h"

const cli_group cli_family_options = {
    "What to ask (the count, by default)",
    (const cli_option[]){
        {"length", 'n', "N", "the length of the words", false},
        {"list", 0, NULL, "list the words in lexicographic order", false},
        {"rank", 0, "WORD", "how many of the words are smaller than WORD; implies -n", false},
        {"unrank", 0, "I", "the word of rank I; the first has rank 0", false},
        {"sample", 0, "M", "draw M words, uniformly and independently", false},
        {"seed", 0, "S", "the seed of the sample, which is the same on every machine (default 0)",
         false},
        {0},
    },
};

static const char *const questions[] = {"list", "rank", "unrank", "sample"};

wgf_status cli_family_exclude(const cli_call *call, const char *name, const char *reason)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < WGF_LENGTH(questions) && status == WGF_OK; i++) {
        if (strcmp(name, questions[i]) != 0) {
            status = cli_exclude(call, name, questions[i], reason);
        }
    }
    if (status == WGF_OK && cli_has(call, "seed") && !cli_has(call, "sample")) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--seed serves only a sample; add --sample M, or drop it");
    }
    return status;
}

static wgf_status read_word_to_rank(wgf_letter **word, slong *length, const cli_call *call,
                                    const cli_spelling *spelling)
{
    return cli_blame(call, "rank",
                     cli_read_word(word, length, spelling, cli_value(call, "rank"), call->ctx));
}

wgf_status cli_family_length(slong *length, const cli_call *call, const cli_spelling *spelling)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < WGF_LENGTH(questions) && status == WGF_OK; i++) {
        status = cli_family_exclude(call, questions[i], "they are different questions");
    }
    if (status == WGF_OK && cli_has(call, "rank")) {
        wgf_letter *word = NULL;
        status = read_word_to_rank(&word, length, call, spelling);
        wgf_free(word);
    } else if (status == WGF_OK) {
        status = cli_require(call, "length");
    }
    return status == WGF_OK ? cli_size(length, call, "length", 0, WORD_MAX) : status;
}

/* Writes an answer of one value, which the text format shows alone. */
static void write_value(const cli_call *call, const char *key, const char *value,
                        cli_column_kind kind)
{
    cli_end_progress();
    if (call->format == CLI_JSON) {
        cli_json_write(call->out, json_pack("{so}", key, cli_json_text(value)));
    } else if (call->format == CLI_TEXT) {
        fprintf(call->out, "%s\n", value);
    } else {
        fprintf(call->out, "%s\n", key);
        cli_write_field(call->out, value, kind, call->format);
        fputc('\n', call->out);
    }
}

static void write_count(const cli_call *call, const fmpz_t count, const char *members)
{
    char *digits = fmpz_get_str(NULL, 10, count);
    if (call->format == CLI_TEXT) {
        cli_end_progress();
        fprintf(call->out, "%s: ", members);
    }
    write_value(call, "count", digits, CLI_NUMBERS);
    wgf_free(digits);
}

static wgf_status answer_count(const cli_call *call, wgf_family *family, const char *members)
{
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_family_count(count, family, call->ctx);
    if (status == WGF_OK) {
        write_count(call, count, members);
    }
    fmpz_clear(count);
    return status;
}

static void write_rank(const cli_call *call, const fmpz_t rank, bool is_member, const char *members)
{
    char *digits = fmpz_get_str(NULL, 10, rank);
    cli_end_progress();
    if (call->format == CLI_JSON) {
        cli_json_write(call->out, json_pack("{sssb}", "rank", digits, "member", is_member));
    } else if (call->format == CLI_TEXT) {
        fprintf(call->out, "rank among the %s, from 0: %s\n", members, digits);
        if (!is_member) {
            fputs("The word is not one of them; that many are smaller.\n", call->out);
        }
    } else {
        char gap = call->format == CLI_CSV ? ',' : '\t';
        fprintf(call->out, "rank%cmember\n%s%c%s\n", gap, digits, gap,
                is_member ? "true" : "false");
    }
    wgf_free(digits);
}

static wgf_status answer_rank(const cli_call *call, wgf_family *family,
                              const cli_spelling *spelling, const char *members)
{
    wgf_letter *word = NULL;
    slong length = 0;
    bool is_member = false;
    fmpz_t rank;
    fmpz_init(rank);
    wgf_status status = read_word_to_rank(&word, &length, call, spelling);
    if (status == WGF_OK) {
        status = cli_blame(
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

static wgf_status answer_unrank(const cli_call *call, wgf_family *family,
                                const cli_spelling *spelling)
{
    wgf_letter *word = NULL;
    fmpz_t rank;
    fmpz_init(rank);
    wgf_status status = cli_integer(rank, call, "unrank");
    if (status == WGF_OK) {
        status = cli_blame(call, "unrank", wgf_family_unrank(&word, family, rank, call->ctx));
    }
    if (status == WGF_OK) {
        char *text = cli_word_text(spelling, (wgf_word){word, wgf_family_length(family)});
        write_value(call, "word", text, CLI_WORDS);
        wgf_free(text);
    }
    fmpz_clear(rank);
    wgf_free(word);
    return status;
}

wgf_status cli_answer_family(const cli_call *call, wgf_family *family, const cli_spelling *spelling,
                             const char *members)
{
    if (cli_has(call, "list") || cli_has(call, "sample")) {
        return cli_stream_words(call, family, spelling, members);
    }
    if (cli_has(call, "rank")) {
        return answer_rank(call, family, spelling, members);
    }
    if (cli_has(call, "unrank")) {
        return answer_unrank(call, family, spelling);
    }
    return answer_count(call, family, members);
}
