/* wordgf distinct: classes of strings, by pattern or by border array. */
#include <string.h>

#include "cli/commands/distinct/questions.h"
#include "cli/output/family.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

static const wgf_option_group distinct_options = {
    "Distinct strings",
    (const wgf_option[]){
        {"exact-letters", 'k', "K", "only the strings with exactly K different letters",
         .most = WORD_MAX},
        {"max-letters", 0, "K", "only those with at most K", .most = WORD_MAX},
        {"table", .help = "the counts for every length up to N and every K"},
        {"canonical", 0, "WORD",
         .help = "the least string equivalent to WORD, and its border array"},
        {"equivalent", .help = "whether the two strings that follow are equivalent"},
        {"array", 0, "0,0,1,...", .help = "whether this is a border array, and its least string"},
        {"sep", 0, "TEXT",
         .help = "strings are tokens with TEXT between, and letters are numbered"},
        {0},
    },
};

static const char *const kind_names[] = {
    [WGF_DISTINCT_PATTERNS] = "patterns",
    [WGF_DISTINCT_BORDERS] = "borders",
};

static wgf_status read_kind(wgf_distinct_kind *kind, const wgf_call *call)
{
    const char *name = wgf_call_operand(call, 0) != NULL ? wgf_call_operand(call, 0) : "";
    *kind = strcmp(name, "borders") == 0 ? WGF_DISTINCT_BORDERS : WGF_DISTINCT_PATTERNS;
    if (strcmp(name, kind_names[*kind]) != 0) {
        return wgf_refuse(call,
                          "distinct needs a kind of equivalence%s%s%s" WGF_REMEDY
                          "write distinct patterns or distinct borders",
                          name[0] != '\0' ? ", and '" : "", wgf_excerpt_of(name).text,
                          name[0] != '\0' ? "' is none" : "");
    }
    if (wgf_call_operand(call, 1) != NULL && !wgf_call_has(call, "equivalent")) {
        return wgf_refuse(call, "'%s' has no option" WGF_REMEDY "put %s, %s, %s or %s before it",
                          wgf_excerpt_of(wgf_call_operand(call, 1)).text, WGF_OPTION("length"),
                          WGF_OPTION("canonical"), WGF_OPTION("rank"), WGF_OPTION("equivalent"));
    }
    if (*kind == WGF_DISTINCT_PATTERNS && wgf_call_has(call, "array")) {
        return wgf_refuse(call, WGF_OPTION("array") " takes a border array" WGF_REMEDY
                                                    "write distinct borders");
    }
    return WGF_OK;
}

static wgf_status refuse_conflicts(const wgf_call *call)
{
    /* Each of the first three excludes all the others. */
    static const char *const names[] = {"canonical", "equivalent",    "array",      "table",
                                        "length",    "exact-letters", "max-letters"};
    static const char *const conflicts[][3] = {
        {"table", "exact-letters", "the table has a column for each K"},
        {"exact-letters", "max-letters", "each limits the letters"},
    };
    const char *reason = "they belong to different questions";
    wgf_status status = wgf_family_exclude(call, "table", reason);
    for (slong i = 0; i < 3 && status == WGF_OK; i++) {
        status = wgf_family_exclude(call, names[i], reason);
        for (slong j = i + 1; j < WGF_LENGTH(names) && status == WGF_OK; j++) {
            status = wgf_call_exclude(call, names[i], names[j], reason);
        }
    }
    return status == WGF_OK ? wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts)) : status;
}

typedef struct {
    wgf_distinct_kind kind;
    slong length;
    slong least;
    slong most;
} distinct_question;

static char *describe(distinct_question asked, const wgf_call *call)
{
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "%s-canonical strings of length %ld",
                      asked.kind == WGF_DISTINCT_PATTERNS ? "p" : "b", asked.length);
    if (wgf_call_has(call, "exact-letters") || wgf_call_has(call, "max-letters")) {
        wgf_buffer_printf(&text, " with %s %ld letter%s",
                          wgf_call_has(call, "max-letters") ? "at most" : "exactly", asked.most,
                          asked.most == 1 ? "" : "s");
    }
    return wgf_buffer_release(&text);
}

/* How many letters must have a character. */
static slong letters_to_spell(distinct_question asked, const wgf_call *call)
{
    if (wgf_call_has(call, "rank")) {
        return FLINT_MIN(wgf_utf8_length(wgf_call_value(call, "rank")), wgf_standard_characters());
    }
    bool writes_words =
        wgf_call_has(call, "list") || wgf_call_has(call, "unrank") || wgf_call_has(call, "sample");
    return writes_words ? FLINT_MIN(asked.most, wgf_distinct_most_letters(asked.kind, asked.length))
                        : 0;
}

static wgf_status answer_family(distinct_question asked, const wgf_call *call)
{
    wgf_spelling spelling = {0};
    wgf_alphabet *alphabet = NULL;
    wgf_family *family = NULL;
    wgf_status status =
        wgf_standard_letters(&spelling, &alphabet, letters_to_spell(asked, call), call);
    if (status == WGF_OK) {
        status = wgf_read_family_length(&asked.length, call, &spelling);
    }
    if (status == WGF_OK) {
        status = wgf_family_of_distinct(&family, asked.kind, asked.length, asked.least, asked.most,
                                        call->ctx);
    }
    if (status == WGF_OK) {
        char *members = describe(asked, call);
        status = wgf_answer_family(call, family, &spelling, members);
        wgf_free(members);
    }
    wgf_family_free(family);
    wgf_alphabet_free(alphabet);
    return status;
}

static wgf_status run(wgf_call *call)
{
    distinct_question asked = {0};
    wgf_status status = read_kind(&asked.kind, call);
    if (status == WGF_OK) {
        status = refuse_conflicts(call);
    }
    if (status != WGF_OK) {
        return status;
    }
    if (wgf_call_has(call, "canonical")) {
        return wgf_answer_canonical(call, asked.kind);
    }
    if (wgf_call_has(call, "equivalent")) {
        return wgf_answer_equivalent(call, asked.kind);
    }
    if (wgf_call_has(call, "array")) {
        return wgf_answer_array(call);
    }
    if (wgf_call_read(&asked.length, call, "length") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    asked.least = wgf_call_number(call, "exact-letters", 0);
    asked.most =
        wgf_call_number(call, "exact-letters", wgf_call_number(call, "max-letters", WORD_MAX));
    if (!wgf_call_has(call, "table")) {
        return answer_family(asked, call);
    }
    status = wgf_call_require(call, "length");
    return status == WGF_OK ? wgf_answer_distinct_table(call, asked.kind, asked.length, asked.most)
                            : status;
}

const wgf_command wgf_distinct_command = {
    .name = "distinct",
    .summary = "strings that differ in their pattern or in their border array",
    .usage = "patterns|borders -n N [OPTIONS]",
    .description =
        "Counts, lists, ranks and samples classes of strings. Each class is represented by its "
        "least string over a, b, c, ..., called p-canonical or b-canonical, and ranks start at 0. "
        "Two strings are in one class if:\n"
        "  patterns\trenaming letters turns one into the other\n"
        "  borders\ttheir border arrays (failure functions) agree",
    .examples = "wordgf distinct patterns -n 4 -k 2 --list\n"
                "wordgf distinct patterns --rank abacbd\n"
                "wordgf distinct borders -n 30\n"
                "wordgf distinct borders -n 10 --table\n"
                "wordgf distinct borders --canonical xyxzzz\n"
                "wordgf distinct borders --equivalent ababb ababc\n"
                "wordgf distinct borders --array 0,0,1,0,1,2,3,0\n",
    .groups = {&distinct_options, &wgf_family_options},
    .formats = WGF_FAMILY_FORMATS,
    .run = run,
};
