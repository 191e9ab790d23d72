#include "gf/check/check.h"

#include "gf/check/brute.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "lib/algebra/expression.h"
#include "lib/model/query_internal.h"

typedef enum {
    CLUSTER,
    TRANSFER,
    SERIES,
    BRUTE,
    CLAIM,
    METHODS
} checked_method;

static const char *const method_names[METHODS] = {"cluster method", "transfer matrix", "series",
                                                  "brute force", "given formula"};

typedef struct {
    checked_method tested;
    checked_method against;
} method_pair;

/* Those with the claim come last. */
static const method_pair pairs[] = {{CLUSTER, TRANSFER}, {CLUSTER, BRUTE},  {TRANSFER, BRUTE},
                                    {SERIES, BRUTE},     {CLAIM, TRANSFER}, {CLAIM, BRUTE}};

enum {
    PAIRS = WGF_LENGTH(pairs),
    PAIRS_OF_CLAIM = 2,
    LONGEST_BY_DEFAULT = 60
};

typedef struct {
    method_pair methods;
    wgf_finding finding;
    char *detail;
} comparison_result;

struct wgf_crosscheck {
    slong length;
    slong count;
    comparison_result comparisons[PAIRS];
};

typedef struct {
    wgf_formula *function;
    wgf_array *terms;
    char *refusal; /* why one of them is missing: the cause of an error */
} method_result;

static slong affordable_length(const wgf_query *query, const wgf_context *ctx)
{
    double budget = FLINT_MIN(1.5e9, (double)wgf_context_limit(ctx, WGF_LIMIT_WORK));
    slong length = 0;
    while (length < LONGEST_BY_DEFAULT && wgf_brute_work(query, length + 1) <= budget) {
        length++;
    }
    return length;
}

static bool has_series(const wgf_formula *function)
{
    const fmpz_mpoly_struct *denominator = function->denominator;
    slong lowest = denominator->length - 1;
    return fmpz_mpoly_get_term_var_exp_ui(denominator, lowest, 0, function->ring->ctx) == 0;
}

/* Names the variables, since many write x for the length, as the OEIS does. */
static void locate_claim(const wgf_ring *ring, wgf_context *ctx)
{
    wgf_buffer names = {0};
    for (slong v = 0; v < ring->count; v++) {
        wgf_buffer_printf(&names, "%s%s", v > 0 ? ", " : "", ring->variables[v].name);
    }
    wgf_locate(ctx, "the given formula in %s", wgf_excerpt_of(wgf_buffer_text(&names)).text);
    wgf_buffer_clear(&names);
}

static wgf_status read_claim(method_result *found, const wgf_array *brute, const char *claim,
                             wgf_context *ctx)
{
    wgf_status status = wgf_parse_expression(&found->function, claim, brute->ring, ctx);
    if (status == WGF_OK && !has_series(found->function)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "it has a pole at z = 0" WGF_REMEDY "give a power series in z");
    }
    if (status == WGF_OK) {
        status = wgf_formula_series(&found->terms, found->function, brute->rows, ctx);
    }
    if (status != WGF_OK) {
        locate_claim(brute->ring, ctx);
    }
    return status;
}

/* A refusal of F means that the method does not cover the query. */
static wgf_status run_method(method_result *found, checked_method which, const wgf_query *query,
                             slong length, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    if (which == SERIES) {
        status = wgf_series(&found->terms, query, 0, length, NULL, ctx);
    } else {
        status = wgf_gf(&found->function, NULL, query,
                        which == CLUSTER ? WGF_METHOD_CLUSTER : WGF_METHOD_TRANSFER, ctx);
    }
    if (status == WGF_OK && found->function != NULL) {
        status = wgf_formula_series(&found->terms, found->function, length + 1, ctx);
    }
    /* The series covers every query that has a meaning. */
    if ((status != WGF_BAD_INPUT || which == SERIES) && status != WGF_PAST_LIMIT) {
        return status;
    }
    /* The remedy is left out: it is for one who asked for that method alone. */
    found->refusal = wgf_copy_text(wgf_context_cause(ctx));
    return WGF_OK;
}

static wgf_finding compare_terms(wgf_buffer *detail, const wgf_array *left, const wgf_array *right)
{
    for (slong power = 0; power < left->rows; power++) {
        if (!wgf_formula_equal(wgf_array_entry(left, power, 0), wgf_array_entry(right, power, 0))) {
            wgf_buffer_printf(detail, "the coefficient of z^%ld is %s against %s", (long)power,
                              wgf_formula_excerpt(wgf_array_entry(left, power, 0)).text,
                              wgf_formula_excerpt(wgf_array_entry(right, power, 0)).text);
            return WGF_FINDING_DIFFERED;
        }
    }
    wgf_buffer_printf(detail, "the same coefficients up to z^%ld", (long)left->rows - 1);
    return WGF_FINDING_AGREED;
}

static wgf_finding compare(wgf_buffer *detail, const method_result *left,
                           const method_result *right)
{
    if (left->function != NULL && right->function != NULL) {
        bool equal = wgf_formula_equal(left->function, right->function);
        wgf_buffer_puts(detail, equal ? "the same rational function" : "different functions");
        return equal ? WGF_FINDING_AGREED : WGF_FINDING_DIFFERED;
    }
    if (left->terms != NULL && right->terms != NULL) {
        return compare_terms(detail, left->terms, right->terms);
    }
    wgf_buffer_puts(detail, left->refusal != NULL ? left->refusal : right->refusal);
    return WGF_FINDING_SKIPPED;
}

/* Brute force on texts that are too short for a word says nothing about that word. */
static void note_long_words(const wgf_query *query, slong length, wgf_context *ctx)
{
    slong longest = 0;
    for (slong i = 0; i < wgf_query_patterns(query); i++) {
        slong least = 0;
        slong most = 0;
        wgf_pattern_lengths(&least, &most, query->patterns, i);
        longest = FLINT_MAX(longest, most < WORD_MAX ? most : least);
    }
    if (longest > length && !(query->counting & WGF_COUNT_CIRCULAR)) {
        wgf_note(ctx, "brute force stops at %ld letters, so it meets no word of %ld", (long)length,
                 (long)longest);
    }
}

static wgf_status compare_all(wgf_crosscheck **crosscheck, const method_result *found, slong length,
                              wgf_context *ctx)
{
    wgf_crosscheck *made = WGF_NEW(wgf_crosscheck, 1);
    made->length = length;
    made->count = PAIRS - (found[CLAIM].function != NULL ? 0 : PAIRS_OF_CLAIM);
    bool compared = false;
    for (slong i = 0; i < made->count; i++) {
        wgf_buffer detail = {0};
        wgf_finding finding = compare(&detail, found + pairs[i].tested, found + pairs[i].against);
        made->comparisons[i] = (comparison_result){pairs[i], finding, wgf_buffer_release(&detail)};
        compared = compared || finding != WGF_FINDING_SKIPPED;
    }
    if (!compared) {
        /* The series ran last, so the context holds its refusal. */
        wgf_crosscheck_free(made);
        wgf_locate(ctx, "nothing could be compared");
        return WGF_PAST_LIMIT;
    }
    *crosscheck = made;
    return WGF_OK;
}

wgf_status wgf_crosscheck_new(wgf_crosscheck **crosscheck, const wgf_query *query, slong length,
                              const char *claim, wgf_context *ctx)
{
    if (length < -1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the length is negative" WGF_REMEDY "give 0 or more, or -1");
    }
    method_result found[METHODS] = {0};
    length = length >= 0 ? length : affordable_length(query, ctx);
    wgf_status status = wgf_brute_series(&found[BRUTE].terms, query, length, ctx);
    if (status == WGF_OK && claim != NULL) {
        status = read_claim(found + CLAIM, found[BRUTE].terms, claim, ctx);
    }
    if (status == WGF_OK) {
        note_long_words(query, length, ctx);
    }
    for (checked_method which = CLUSTER; which <= SERIES && status == WGF_OK; which++) {
        status = run_method(found + which, which, query, length, ctx);
    }
    status = status == WGF_OK ? compare_all(crosscheck, found, length, ctx) : status;
    for (int i = 0; i < METHODS; i++) {
        wgf_formula_free(found[i].function);
        wgf_array_free(found[i].terms);
        wgf_free(found[i].refusal);
    }
    return status;
}

void wgf_crosscheck_free(wgf_crosscheck *crosscheck)
{
    for (slong i = 0; crosscheck != NULL && i < crosscheck->count; i++) {
        wgf_free(crosscheck->comparisons[i].detail);
    }
    wgf_free(crosscheck);
}

bool wgf_crosscheck_agrees(const wgf_crosscheck *crosscheck)
{
    for (slong i = 0; i < crosscheck->count; i++) {
        if (crosscheck->comparisons[i].finding == WGF_FINDING_DIFFERED) {
            return false;
        }
    }
    return true;
}

slong wgf_crosscheck_length(const wgf_crosscheck *crosscheck)
{
    return crosscheck->length;
}

slong wgf_crosscheck_comparisons(const wgf_crosscheck *crosscheck)
{
    return crosscheck->count;
}

const char *wgf_crosscheck_method(const wgf_crosscheck *crosscheck, slong comparison)
{
    return method_names[crosscheck->comparisons[comparison].methods.tested];
}

const char *wgf_crosscheck_against(const wgf_crosscheck *crosscheck, slong comparison)
{
    return method_names[crosscheck->comparisons[comparison].methods.against];
}

wgf_finding wgf_crosscheck_finding(const wgf_crosscheck *crosscheck, slong comparison)
{
    return crosscheck->comparisons[comparison].finding;
}

const char *wgf_crosscheck_detail(const wgf_crosscheck *crosscheck, slong comparison)
{
    return crosscheck->comparisons[comparison].detail;
}
