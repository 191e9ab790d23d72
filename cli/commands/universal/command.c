/* wordgf universal: words that have every word of a length as a subsequence. */
#include "cli/output/family.h"
#include "cli/output/formula.h"
#include "cli/output/json.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"
#include "lib/words/universal/universal.h"

static const wgf_option_group universal_options = {
    "Universal words",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS", .help = "such as ab, 123, a-z, dna or 1-12"},
        {"letters", 0, "Q", .help = "the letters are the numbers 1 to Q"},
        {"sep", 0, "TEXT",
         .help = "between numbered letters; a comma by default if there are over nine"},
        {"index", 'k', "K", "every word of length K must be a subsequence", .most = WORD_MAX},
        {"exactly", .help = "only the words of index K, and no higher"},
        {"only-arches", .help = "only the words that are K arches and no more"},
        {"gf", .help = "the generating function of all lengths"},
        {"arches", 0, "WORD", .help = "cut WORD into arches, and give its universality index"},
        {0},
    },
};

typedef struct {
    const wgf_call *call;
    wgf_spelling spelling;
    slong letters;
    wgf_universal_kind kind;
    slong k;
} universal_question;

/* A word cut into `index` arches, of which arch i ends at ends[i], and a rest. */
typedef struct {
    const wgf_spelling *spelling;
    wgf_word word;
    const slong *ends;
    slong index;
} arch_factorisation;

/* Arch i, or the rest for i = index, for wgf_free. */
static char *factor_text(const arch_factorisation *cut, slong i)
{
    slong start = i > 0 ? cut->ends[i - 1] : 0;
    slong end = i < cut->index ? cut->ends[i] : cut->word.length;
    return wgf_word_text(cut->spelling, (wgf_word){cut->word.letters + start, end - start});
}

static void write_arches_text(wgf_output *out, const arch_factorisation *cut)
{
    wgf_output_printf(out, "universality index: %ld\narches:", cut->index);
    for (slong i = 0; i < cut->index; i++) {
        wgf_output_puts(out, i > 0 ? " | " : " ");
        wgf_output_take(out, factor_text(cut, i));
    }
    char *rest = factor_text(cut, cut->index);
    wgf_output_printf(out, "%s\nrest: %s\n", cut->index > 0 ? "" : " (none)",
                      rest[0] != '\0' ? rest : "(empty)");
    wgf_free(rest);
}

static void write_arches_json(wgf_output *out, const arch_factorisation *cut)
{
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_natural(out, "index", cut->index);
    wgf_json_open(out, "arches", WGF_EVENT_LIST);
    for (slong i = 0; i < cut->index; i++) {
        wgf_json_take(out, NULL, WGF_EVENT_STRING, factor_text(cut, i));
    }
    wgf_json_close(out);
    wgf_json_take(out, "rest", WGF_EVENT_STRING, factor_text(cut, cut->index));
    wgf_json_end(out);
}

static void write_arches(const wgf_call *call, const arch_factorisation *cut)
{
    if (wgf_format_is(call->format, WGF_BASIC_FORMATS)) {
        (call->format == WGF_FORMAT_JSON ? write_arches_json : write_arches_text)(call->out, cut);
        return;
    }
    wgf_table table = {0};
    wgf_table_column(&table, "part", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "word", WGF_COLUMN_TEXT);
    for (slong i = 0; i <= cut->index; i++) {
        wgf_table_cell(&table, "%s", i < cut->index ? "arch" : "rest");
        wgf_table_take(&table, factor_text(cut, i));
    }
    wgf_table_write(call->out, &table, call->format);
}

static wgf_status answer_arches(const universal_question *asked)
{
    const wgf_call *call = asked->call;
    wgf_letter *letters = NULL;
    slong *ends = NULL;
    slong length = 0;
    slong index = 0;
    wgf_status status = wgf_read_word(&letters, &length, &asked->spelling,
                                      wgf_call_value(call, "arches"), call->ctx);
    wgf_word word = {letters, length};
    if (status == WGF_OK) {
        status = wgf_universal_arches(&index, &ends, word, asked->letters, call->ctx);
    }
    if (status == WGF_OK) {
        write_arches(call, &(arch_factorisation){&asked->spelling, word, ends, index});
    }
    wgf_free(letters);
    wgf_free(ends);
    return wgf_call_locate(call, "arches", status);
}

/* A negative length is any. */
static char *describe(const universal_question *asked, slong length)
{
    wgf_buffer text = {0};
    const char *link = "of";
    if (asked->kind == WGF_UNIVERSAL_AT_LEAST) {
        wgf_buffer_printf(&text, "%ld-universal words", asked->k);
    } else if (asked->kind == WGF_UNIVERSAL_EXACTLY) {
        wgf_buffer_printf(&text, "words of universality index %ld", asked->k);
        link = "and";
    } else if (asked->k == 1) {
        wgf_buffer_puts(&text, "arches");
    } else {
        wgf_buffer_printf(&text, "products of %ld arches", asked->k);
        link = "with total";
    }
    if (length >= 0) {
        wgf_buffer_printf(&text, " %s length %ld", link, length);
    }
    wgf_buffer_printf(&text, " over %ld letter%s", asked->letters, asked->letters == 1 ? "" : "s");
    return wgf_buffer_release(&text);
}

static wgf_status answer_gf(const universal_question *asked)
{
    wgf_formula *gf = NULL;
    wgf_status status =
        wgf_universal_gf(&gf, asked->kind, asked->letters, asked->k, asked->call->ctx);
    if (status == WGF_OK) {
        wgf_write_counts_by_length(asked->call, gf, describe(asked, -1), "the length");
    }
    return status;
}

static wgf_status answer_length(const universal_question *asked)
{
    const wgf_call *call = asked->call;
    wgf_family *family = NULL;
    slong length = 0;
    wgf_status status = wgf_read_family_length(&length, call, &asked->spelling);
    if (status == WGF_OK) {
        status = wgf_family_of_universal(&family, asked->kind, asked->letters, asked->k, length,
                                         call->ctx);
    }
    if (status == WGF_OK) {
        char *members = describe(asked, length);
        status = wgf_answer_family(call, family, &asked->spelling, members);
        wgf_free(members);
    }
    wgf_family_free(family);
    return status;
}

static wgf_status refuse_conflicts(wgf_call *call)
{
    static const char *const conflicts[][3] = {
        {"arches", "index", "the word has its own index"},
        {"arches", "length", "the word has its own length"},
        {"arches", "gf", "they are different questions"},
        {"arches", "exactly", "they are different questions"},
        {"arches", "only-arches", "they are different questions"},
        {"gf", "length", "the generating function covers all lengths"},
        {"exactly", "only-arches", "a product of K arches has index K"},
    };
    static const char *const alone[] = {"arches", "gf"};
    wgf_status status = wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
    for (slong i = 0; status == WGF_OK && i < WGF_LENGTH(alone); i++) {
        status = wgf_family_exclude(call, alone[i], "they are different questions");
    }
    if (status == WGF_OK && wgf_call_operand(call, 0) != NULL) {
        return wgf_refuse(call,
                          "universal takes no operand such as '%s'" WGF_REMEDY
                          "give a word with " WGF_OPTION("arches") " or " WGF_OPTION("rank"),
                          wgf_excerpt_of(wgf_call_operand(call, 0)).text);
    }
    return status == WGF_OK ? wgf_check_formula_format(call, wgf_call_has(call, "gf")) : status;
}

static wgf_status run(wgf_call *call)
{
    universal_question asked = {.call = call, .k = wgf_call_number(call, "index", 0)};
    wgf_status status = wgf_read_spelling(&asked.spelling, &call->question.alphabet, call);
    if (status != WGF_OK) {
        return status;
    }
    if (asked.spelling.alphabet != NULL && wgf_call_has(call, "sep")) {
        return wgf_refuse(
            call, "%s stands between numbered letters" WGF_REMEDY "use %s for %s, or drop it",
            WGF_OPTION("sep"), WGF_OPTION_AS("letters", "Q"), WGF_OPTION("alphabet"));
    }
    asked.letters = wgf_spelling_size(&asked.spelling);
    if (wgf_call_has(call, "arches")) {
        return answer_arches(&asked);
    }
    asked.kind = wgf_call_has(call, "exactly")       ? WGF_UNIVERSAL_EXACTLY
                 : wgf_call_has(call, "only-arches") ? WGF_UNIVERSAL_ARCHES
                                                     : WGF_UNIVERSAL_AT_LEAST;
    if (wgf_call_require(call, "index") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    return wgf_call_has(call, "gf") ? answer_gf(&asked) : answer_length(&asked);
}

const wgf_command wgf_universal_command = {
    .name = "universal",
    .summary = "words that have every word of length K as a subsequence",
    .usage = "-a LETTERS -k K -n N [OPTIONS]",
    .description =
        "Counts, lists, ranks and samples the K-subsequence-universal words of length N. An arch "
        "is a shortest piece that holds every letter; a word is K-universal if it starts with K "
        "arches, and its universality index is the number of its arches. Ranks start at 0.",
    .examples = "wordgf universal -a 123 -k 2 -n 8\n"
                "wordgf universal -a 123 -k 2 --rank 11223231\n"
                "wordgf universal -a dna -k 100 -n 10000 --sample 3 --seed 1\n"
                "wordgf universal --letters 12 -k 1 -n 13 --unrank 10^9\n"
                "wordgf universal -a 123 -k 2 --gf --format latex\n"
                "wordgf universal -a 1234 --arches 12234323134112344412\n",
    .groups = {&universal_options, &wgf_family_options},
    .formats = WGF_FAMILY_FORMATS | WGF_FORMULA_FORMATS,
    .prepare = refuse_conflicts,
    .run = run,
};
