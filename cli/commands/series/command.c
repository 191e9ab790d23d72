/* wordgf series: the coefficients of the generating function. */
#include "cli/commands/series/report.h"
#include "cli/options/question/question.h"
#include "gf/series/series.h"

static const wgf_option_group own_options = {
    "What to ask",
    (const wgf_option[]){
        {"length", 'n', "N", "the terms for the lengths 0 to N", .most = WORD_MAX},
        {"from", 0, "M", .help = "with -n, start at length M"},
        {"at", 0, "N", "the term for length N alone, which may be far out", .most = WORD_MAX},
        {"mod", 0, "M", .help = "reduce the terms modulo any M from 2 on"},
        {"digits", 0, "D", "round the exact terms to D significant digits", .traits = WGF_READ_LATE,
         .least = 1, .most = WGF_MOST_DIGITS_OF_EXACT},
        {0},
    },
};

static wgf_status read_lengths(wgf_series_report *series, const wgf_call *call)
{
    wgf_status status =
        wgf_call_exclude(call, "length", "at", "one asks for all terms, the other for one");
    if (status == WGF_OK) {
        status = wgf_call_exclude(call, "from", "at", WGF_OPTION("at") " gives a single term");
    }
    if (status != WGF_OK) {
        return status;
    }
    if (wgf_call_has(call, "at")) {
        series->first = series->last = wgf_call_number(call, "at", 0);
        return WGF_OK;
    }
    if (!wgf_call_has(call, "length")) {
        return wgf_refuse(call,
                          "series needs a length" WGF_REMEDY
                          "give " WGF_OPTION_AS("length", "N") " for the terms up to N, "
                                                               "or " WGF_OPTION("at") " N for one");
    }
    series->last = wgf_call_number(call, "length", 0);
    return wgf_call_size(&series->first, call, "from", 0, series->last);
}

static wgf_status read_modulus(wgf_series_report *series, const wgf_call *call)
{
    wgf_status status = wgf_call_integer(series->modulus, call, "mod");
    if (status == WGF_OK && wgf_call_has(call, "mod") && fmpz_cmp_si(series->modulus, 2) < 0) {
        return wgf_refuse(call,
                          WGF_OPTION("mod") ": '%s' is no modulus" WGF_REMEDY "give 2 or more",
                          wgf_excerpt_of(wgf_call_value(call, "mod")).text);
    }
    return status == WGF_OK ? wgf_call_exclude(call, "mod", "digits", "a residue is not rounded")
                            : status;
}

static wgf_status refuse_free_counts(const wgf_query *query, const char *reason, wgf_context *ctx)
{
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        if (wgf_query_is_free(query, count)) {
            const char *variable = wgf_query_variable(query, count);
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "%s, but these terms are polynomials in %s" WGF_REMEDY
                            "add " WGF_OPTION("avoid") ", or a condition such "
                                                       "as " WGF_OPTION_AS("where", "%s=1"),
                            reason, variable, variable);
        }
    }
    return WGF_OK;
}

static wgf_status refuse_fractions(const wgf_array *terms, wgf_context *ctx)
{
    for (slong i = 0; i < wgf_array_rows(terms); i++) {
        if (!wgf_is_integer(wgf_array_entry(terms, i, 0))) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "a b-file holds integers, but with this source the terms are not" WGF_REMEDY
                "count texts over a given alphabet, or use " WGF_OPTION_AS("format", "tsv"));
        }
    }
    return WGF_OK;
}

static wgf_status find_terms(wgf_series_report *series, wgf_context *ctx)
{
    bool is_bfile = series->call->format == WGF_FORMAT_BFILE;
    wgf_status status = WGF_OK;
    if (is_bfile || series->digits > 0) {
        status = refuse_free_counts(
            series->query,
            is_bfile ? "a b-file holds integers" : WGF_OPTION("digits") " rounds numbers", ctx);
    }
    if (status == WGF_OK) {
        status = wgf_series(&series->terms, series->query, series->first, series->last,
                            fmpz_is_zero(series->modulus) ? NULL : series->modulus, ctx);
    }
    if (status == WGF_PAST_LIMIT && series->digits > 0) {
        wgf_set_remedy(ctx,
                       "%s rounds exact terms, so in a long text ask `pvalue` or `dist %s` for "
                       "a probability, or `asymptotics` for a size",
                       WGF_OPTION("digits"), WGF_OPTION("digits"));
    }
    return status == WGF_OK && is_bfile ? refuse_fractions(series->terms, ctx) : status;
}

static wgf_status run(wgf_call *call)
{
    wgf_series_report series = {.call = call};
    fmpz_init(series.modulus);
    wgf_status status = read_lengths(&series, call);
    if (status == WGF_OK) {
        status = read_modulus(&series, call);
    }
    if (status == WGF_OK) {
        status = wgf_read_question(call);
    }
    if (status == WGF_OK) {
        series.query = call->question.query;
        status = wgf_read_digits(&series.digits, call);
    }
    if (status == WGF_OK) {
        status = find_terms(&series, call->ctx);
    }
    if (status == WGF_OK) {
        wgf_write_series(&series);
    }
    wgf_array_free(series.terms);
    fmpz_clear(series.modulus);
    return status;
}

const wgf_command wgf_series_command = {
    .name = "series",
    .summary = "how many texts of each length there are, by their counts",
    .usage = "-a LETTERS PATTERN... (-n N | --at N) [OPTIONS]",
    .description =
        "Gives the coefficients a(n) of the generating function: the number of texts of length n, "
        "or with -p or --model their weight. A count that no condition names stays as a variable, "
        "so that 3 x^2 stands for three texts with two occurrences.\n"
        "--at takes time logarithmic in N, beyond that of writing the answer, unless a condition "
        "compares counts. For the chance of a count in a long text, pvalue is far quicker.",
    .examples = "wordgf series -a ab aa aab -n 4\n"
                "wordgf series -a 01 --avoid 01101 -n 1000 --format bfile\n"
                "wordgf series -a HT HH HT --where 'x1>x2' --at 100\n"
                "wordgf series -p H=0.5,T=0.5 'H{20}' --where 'x>0' --at 1e6 --digits 6\n"
                "wordgf series -a ab --avoid aa --at 10^18 --mod 10^9+7",
    .groups = {&own_options, &wgf_condition_options, &wgf_pattern_options, &wgf_source_options,
               &wgf_counting_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS |
               WGF_FORMAT_BIT(WGF_FORMAT_BFILE),
    .run = run,
};
