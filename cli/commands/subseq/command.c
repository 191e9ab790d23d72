/* wordgf subseq: counts of subsequences. This file reads and checks the question. */
#include <string.h>

#include "cli/commands/subseq/call.h"
#include "cli/output/formula.h"
#include "lib/base/memory.h"
#include "lib/base/suggest.h"

static const char *const measures[] = {"common", "matching", NULL};

static const wgf_option_group subseq_options = {
    "What is counted",
    (const wgf_option[]){
        {"exact-length", 'k', "K", "only subsequences of length K", .most = WORD_MAX},
        {"min", 0, "K", "only those of length K or more", .most = WORD_MAX},
        {"max", 0, "K", .help = "only those of length K or less"},
        {"by-length", .help = "a count for each length, from 0"},
        {"gf", .help = "those counts as a polynomial in z"},
        {"rho", 0, "R", "runs: the longest run", .least = 1, .most = WORD_MAX},
        {"gap", 0, "D", "gapped: the longest step from a letter to the next; 1 gives substrings",
         .least = 1, .most = WORD_MAX},
        {"alphabet", 'a', "LETTERS", .help = "max, complexity: such as 01, a-z or dna"},
        {"letters", 0, "Q", .help = "max, complexity: only the size of the alphabet"},
        {"length", 'n', "N", "max: the length of the string", .most = WORD_MAX},
        {"measure", 0, "common|matching", "matrix: the count K(x, y); common by default",
         .choices = measures},
        {"value", 0, "counts|squared-distance|distance|similarity",
         "matrix: its entries; counts by default", .traits = WGF_READ_LATE,
         .choices = wgf_subseq_value_names},
        {"digits", 0, "D", "matrix: digits of a distance or similarity; 15, or in text 6",
         .traits = WGF_READ_LATE, .least = 1, .most = 1000},
        {0},
    },
};

static const struct {
    const char *name;
    int operands;
    wgf_subseq_measure measure;
    const char *needs; /* an option, or NULL */
} verbs[] = {
    [WGF_VERB_COUNT] = {"count", 1, WGF_SUBSEQ_DISTINCT, NULL},
    [WGF_VERB_COMMON] = {"common", 2, WGF_SUBSEQ_COMMON, NULL},
    [WGF_VERB_EMBEDDINGS] = {"embeddings", 2, WGF_SUBSEQ_DISTINCT, NULL},
    [WGF_VERB_MATCHING] = {"matching", 2, WGF_SUBSEQ_MATCHING, NULL},
    [WGF_VERB_SPAN] = {"span", 1, WGF_SUBSEQ_DISTINCT, NULL},
    [WGF_VERB_RUNS] = {"runs", 1, WGF_SUBSEQ_RUNS, "rho"},
    [WGF_VERB_GAPPED] = {"gapped", 1, WGF_SUBSEQ_GAPPED, "gap"},
    [WGF_VERB_MAX] = {"max", 0, WGF_SUBSEQ_DISTINCT, "length"},
    [WGF_VERB_COMPLEXITY] = {"complexity", 1, WGF_SUBSEQ_DISTINCT, NULL},
    [WGF_VERB_MATRIX] = {"matrix", 0, WGF_SUBSEQ_COMMON, NULL},
    [WGF_VERB_STATES] = {"states", 0, WGF_SUBSEQ_DISTINCT, NULL},
};

#define VERB(name) (1U << WGF_VERB_##name)
#define LENGTH_VERBS (~(VERB(EMBEDDINGS) | VERB(STATES)))
#define POLYNOMIAL_VERBS (LENGTH_VERBS & ~(VERB(COMPLEXITY) | VERB(MATRIX)))

/* The verbs for which an option has a meaning, unless it has one for all. */
static const struct {
    const char *name;
    unsigned verbs;
} scopes[] = {
    {"exact-length", LENGTH_VERBS},
    {"min", LENGTH_VERBS},
    {"max", LENGTH_VERBS},
    {"by-length", POLYNOMIAL_VERBS & ~VERB(SPAN)},
    {"gf", POLYNOMIAL_VERBS},
    {"rho", VERB(RUNS)},
    {"gap", VERB(GAPPED)},
    {"alphabet", VERB(MAX) | VERB(COMPLEXITY)},
    {"letters", VERB(MAX) | VERB(COMPLEXITY)},
    {"length", VERB(MAX)},
    {"measure", VERB(MATRIX)},
    {"value", VERB(MATRIX)},
    {"digits", VERB(MATRIX)},
    {"collapse", ~VERB(MAX)},
    {"file", ~VERB(MAX)},
    {"columns", ~VERB(MAX)},
    {"id", ~VERB(MAX)},
    {"header", ~VERB(MAX)},
    {"missing", ~VERB(MAX)},
    {"na", ~VERB(MAX)},
};

static wgf_status read_verb(wgf_subseq_call *asked)
{
    const char *name =
        wgf_call_operand(asked->call, 0) != NULL ? wgf_call_operand(asked->call, 0) : "";
    wgf_suggestion nearest = wgf_suggestion_for(name);
    for (slong i = 0; i < WGF_LENGTH(verbs); i++) {
        if (strcmp(name, verbs[i].name) == 0) {
            asked->verb = (wgf_subseq_verb)i;
            asked->operands = verbs[i].operands;
            asked->measure = verbs[i].measure;
            return WGF_OK;
        }
        wgf_suggestion_offer(&nearest, verbs[i].name);
    }
    if (strncmp(name, "dist", 4) == 0 || strncmp(name, "sim", 3) == 0) {
        return wgf_refuse(asked->call,
                          "subseq has no question '%s'" WGF_REMEDY
                          "write count for distinct subsequences, "
                          "or matrix with %s or %s",
                          wgf_excerpt_of(name).text, WGF_OPTION_AS("value", "distance"),
                          WGF_OPTION_AS("value", "similarity"));
    }
    if (nearest.best != NULL && name[0] != '\0') {
        return wgf_refuse(asked->call,
                          "subseq has no question '%s'" WGF_REMEDY "did you mean '%s'?",
                          wgf_excerpt_of(name).text, nearest.best);
    }
    return wgf_refuse(asked->call,
                      "subseq needs a question%s%s%s" WGF_REMEDY
                      "write count, common, embeddings, matching, span, runs, gapped, max, "
                      "complexity, matrix or states",
                      name[0] != '\0' ? " before '" : "", wgf_excerpt_of(name).text,
                      name[0] != '\0' ? "'" : "");
}

static wgf_status check_format(wgf_call *call, const wgf_subseq_call *asked)
{
    bool gives_formula = (POLYNOMIAL_VERBS & (1U << asked->verb)) != 0;
    if (!gives_formula && !wgf_fit_format(call, ~WGF_FORMULA_FORMATS)) {
        return wgf_refuse(call,
                          "subseq %s gives no formula to write as %s" WGF_REMEDY
                          "use text, json, tsv or csv",
                          verbs[asked->verb].name, wgf_format_names[call->format]);
    }
    bool is_for_formulas = wgf_format_is(call->format, WGF_FORMULA_FORMATS);
    bool has_counts = wgf_call_has(call, "by-length") || asked->verb == WGF_VERB_SPAN;
    return wgf_check_formula_format(call,
                                    wgf_call_has(call, "gf") || (has_counts && is_for_formulas));
}

static wgf_status check_options(const wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    for (slong i = 0; i < WGF_LENGTH(scopes); i++) {
        if (wgf_call_has(call, scopes[i].name) && (scopes[i].verbs & (1U << asked->verb)) == 0) {
            wgf_set_message(call->ctx, "it has no meaning for subseq %s" WGF_REMEDY "drop it%s",
                            verbs[asked->verb].name,
                            strcmp(scopes[i].name, "length") == 0
                                ? ", or use " WGF_OPTION("exact-length")
                                : "");
            return wgf_call_locate(call, scopes[i].name, WGF_BAD_INPUT);
        }
    }
    if (asked->verb == WGF_VERB_MAX && wgf_call_operand(call, 1) != NULL) {
        return wgf_refuse(call, "subseq max takes no sequence" WGF_REMEDY
                                "to compare one with the maximum, use subseq complexity");
    }
    const char *needs = verbs[asked->verb].needs;
    return needs != NULL ? wgf_call_require(call, needs) : WGF_OK;
}

static wgf_status read_lengths(wgf_subseq_call *asked)
{
    static const char *const conflicts[][3] = {
        {"exact-length", "min", WGF_OPTION("exact-length") " fixes the length"},
        {"exact-length", "max", WGF_OPTION("exact-length") " fixes the length"},
    };
    const wgf_call *call = asked->call;
    asked->least = wgf_call_number(call, "exact-length", wgf_call_number(call, "min", 0));
    asked->most = wgf_call_number(call, "exact-length", WORD_MAX);
    wgf_status status = wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
    return status == WGF_OK ? wgf_call_size(&asked->most, call, "max", asked->least, WORD_MAX)
                            : status;
}

static wgf_status read_question(wgf_subseq_call *asked, wgf_call *call)
{
    wgf_status status = read_lengths(asked);
    asked->bound = wgf_call_number(call, asked->verb == WGF_VERB_RUNS ? "rho" : "gap", 0);
    if (wgf_call_number(call, "measure", 0) == 1) {
        asked->measure = WGF_SUBSEQ_MATCHING;
    }
    if (status == WGF_OK) {
        status = wgf_subseq_new(&asked->subseq, asked->measure, asked->bound, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_subseq_set_lengths(asked->subseq, asked->least, asked->most, call->ctx);
    }
    bool has_alphabet = wgf_call_has(call, "alphabet") || wgf_call_has(call, "letters");
    if (status == WGF_OK && (has_alphabet || asked->verb == WGF_VERB_MAX)) {
        status = wgf_read_spelling(&asked->spelling, &call->question.alphabet, call);
    }
    return status;
}

static wgf_status run(wgf_call *call)
{
    wgf_subseq_call asked = {.call = call};
    wgf_status status = read_verb(&asked);
    if (status == WGF_OK) {
        status = check_options(&asked);
    }
    if (status == WGF_OK) {
        status = check_format(call, &asked);
    }
    if (status == WGF_OK) {
        status = read_question(&asked, call);
    }
    if (status == WGF_OK && asked.verb != WGF_VERB_MAX) {
        status = wgf_read_subseq_sequences(&asked);
    }
    if (status == WGF_OK && asked.verb == WGF_VERB_STATES) {
        wgf_answer_subseq_states(&asked);
    } else if (status == WGF_OK) {
        status = asked.verb == WGF_VERB_MATRIX ? wgf_answer_subseq_matrix(&asked)
                                               : wgf_answer_subseq(&asked);
    }
    wgf_subseq_free(asked.subseq);
    wgf_corpus_free(asked.corpus);
    return status;
}

const wgf_command wgf_subseq_command = {
    .name = "subseq",
    .summary = "count the subsequences of strings and of life courses",
    .usage = "QUESTION [OPTIONS] [X [Y]]",
    .description =
        "A subsequence is what is left when letters are deleted. All counts are exact, and all but "
        "those of matchings include the empty subsequence. QUESTION is one of:\n"
        "  count X\tthe distinct subsequences of X\n"
        "  common X Y\tthose that X and Y share\n"
        "  embeddings X U\tthe ways in which U lies in X, and the leftmost\n"
        "  matching X Y\tthe pairs of embeddings of one word in X and in Y\n"
        "  span X\tthe distinct subsequences, by the most places they cover\n"
        "  runs X --rho R\tthe words with runs of at most R made by repeating or deleting "
        "letters of X\n"
        "  gapped X --gap D\tthe subsequences with steps of at most D places\n"
        "  max -a LETTERS -n N\tthe string with the most subsequences\n"
        "  complexity X\tthe subsequences of X as a share of that maximum\n"
        "  matrix\tcounts, distances or similarities of all pairs\n"
        "  states\tthe states that were read, and how often each occurs\n"
        "With -f FILE, each sequence of the file takes the place of X. A table of life "
        "courses needs --columns, and states shows whether it was read as you meant.",
    .examples = "wordgf subseq count mississippi --by-length\n"
                "wordgf subseq common abcabba babcab --min 3\n"
                "wordgf subseq embeddings TEUTEUTEU TEU\n"
                "wordgf subseq count D-D-D-A-A-D --sep - --collapse\n"
                "wordgf subseq max -a dna -n 12 --gf\n"
                "wordgf subseq states -f careers.csv --columns 15-86\n"
                "wordgf subseq matrix -f careers.csv --columns 15-86 --value similarity -o s.csv\n",
    .groups = {&subseq_options, &wgf_sequence_table_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS,
    .run = run,
};
