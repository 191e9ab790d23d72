/* wordgf series: the coefficients of the generating function. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "gf/series/series.h"
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"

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

typedef struct {
    const wgf_call *call;
    const wgf_query *query;
    slong first;
    slong last;
    slong digits;   /* 0 if exact values are to be shown */
    fmpz_t modulus; /* 0 if there is none */
    wgf_array *terms;
} series_report;

enum {
    BITS_PER_TASK = 1 << 16, /* less is not worth waking a thread for */
    MOST_TERMS_PER_TASK = 256
};

static bool is_integer(const wgf_formula *formula)
{
    return fmpz_mpoly_is_fmpz(wgf_formula_numerator(formula), wgf_formula_mpoly_ctx(formula)) &&
           fmpz_mpoly_is_one(wgf_formula_denominator(formula), wgf_formula_mpoly_ctx(formula));
}

/* Integers, the usual terms, are not copied on the way. For wgf_free; NULL if `out` has failed. */
static char *exact_text(wgf_output *out, const wgf_formula *term)
{
    const fmpz_mpoly_struct *numerator = wgf_formula_numerator(term);
    return numerator->length == 1 && is_integer(term)
               ? wgf_integer_text(out, numerator->coeffs)
               : wgf_exact_text(out, term, WGF_NOTATION_PLAIN);
}

static bool is_shown_exactly(const series_report *series, slong index)
{
    fmpq_t term;
    fmpq_init(term);
    bool is_exact = wgf_formula_get_fmpq(term, wgf_array_entry(series->terms, index, 0)) &&
                    wgf_decimal_is_exact(term, series->digits);
    fmpq_clear(term);
    return is_exact;
}

/* Neither a decimal nor the plain notation has a character that TSV or CSV must escape. */
static void write_term(wgf_output *out, const void *data, slong index)
{
    const series_report *series = data;
    const wgf_formula *term = wgf_array_entry(series->terms, index, 0);
    wgf_format format = series->call->format;
    slong n = series->first + index;
    if (format == WGF_FORMAT_JSON && series->digits > 0) {
        wgf_json_value(out, NULL, term, series->digits);
        return;
    }
    char *text =
        series->digits > 0 ? wgf_rounded_text(term, series->digits) : exact_text(out, term);
    if (format == WGF_FORMAT_JSON) {
        wgf_json_scalar(out, (wgf_event){WGF_EVENT_EXACT, .text = text, .formula = term});
        wgf_free(text);
        return;
    }
    char room[WGF_NATURAL_ROOM];
    if (format == WGF_FORMAT_TEXT) {
        wgf_output_printf(out, "a(%ld) %s ", n, is_shown_exactly(series, index) ? "=" : "≈");
    } else {
        wgf_output_puts(out, wgf_natural_text(room, n));
        wgf_output_puts(out, format == WGF_FORMAT_BFILE ? " " : wgf_field_separator(format));
    }
    wgf_output_take(out, text);
    wgf_output_putc(out, '\n');
}

/* The size of a task is judged by the last terms, which as a rule are the largest. */
static void write_terms(const series_report *series)
{
    slong count = wgf_array_rows(series->terms);
    slong bits = BITS_PER_TASK / MOST_TERMS_PER_TASK;
    for (slong i = FLINT_MAX(count - MOST_TERMS_PER_TASK, 0); i < count; i++) {
        const fmpz_mpoly_struct *top = wgf_formula_numerator(wgf_array_entry(series->terms, i, 0));
        slong most = fmpz_mpoly_max_bits(top);
        bits = FLINT_MAX(bits, top->length * FLINT_ABS(most));
    }
    wgf_output_rows(series->call->out, write_term, series, count,
                    FLINT_MAX(BITS_PER_TASK / bits, 1));
}

static void write_json(const series_report *series)
{
    wgf_output *out = series->call->out;
    wgf_json_begin(out, WGF_JSON_LINE_PER_KEY);
    wgf_json_legend(out, series->query);
    if (!fmpz_is_zero(series->modulus)) {
        wgf_json_fmpz(out, "modulus", series->modulus);
    }
    wgf_json_natural(out, "start", series->first);
    wgf_json_rows(out, "terms");
    write_terms(series);
    wgf_json_end(out);
}

static void write_script(const series_report *series)
{
    const wgf_call *call = series->call;
    wgf_script *script = wgf_call_script(call, series->query, false);
    if (!fmpz_is_zero(series->modulus)) {
        char *modulus = fmpz_get_str(NULL, 10, series->modulus);
        wgf_add_remark(script, "Terms are reduced modulo %s.", modulus);
        wgf_free(modulus);
    }
    /* Unlike text and LaTeX, code does not show the length beside each term. */
    if (call->format == WGF_FORMAT_TEXT || call->format == WGF_FORMAT_LATEX) {
        wgf_script_list(script, "a", series->terms, series->first);
    } else if (wgf_call_has(call, "at")) {
        wgf_add_remark(script, "This is the term for length %ld.", series->first);
        wgf_script_formula(script, "a", wgf_array_entry(series->terms, 0, 0));
    } else {
        wgf_add_remark(script, "These are the terms for the lengths %ld to %ld.", series->first,
                       series->last);
        wgf_script_list(script, "a", series->terms, series->first);
    }
    wgf_write_script(call->out, script);
}

static void write_series(const series_report *series)
{
    const wgf_call *call = series->call;
    if (call->format == WGF_FORMAT_JSON) {
        write_json(series);
    } else if (call->format == WGF_FORMAT_BFILE) {
        write_terms(series);
    } else if (wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        wgf_output_puts(call->out, call->format == WGF_FORMAT_TSV ? "n\tterm\n" : "n,term\n");
        write_terms(series);
    } else if (series->digits > 0) {
        wgf_write_heading(call->out, series->query, false);
        write_terms(series);
    } else {
        write_script(series);
    }
}

static wgf_status read_lengths(series_report *series, const wgf_call *call)
{
    static const char *const conflicts[][3] = {
        {"length", "at", "one asks for all terms, the other for one"},
        {"from", "at", WGF_OPTION("at") " gives a single term"},
    };
    wgf_status status = wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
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

static wgf_status read_modulus(series_report *series, const wgf_call *call)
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
        if (!is_integer(wgf_array_entry(terms, i, 0))) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "a b-file holds integers, but with this source the terms are not" WGF_REMEDY
                "count texts over a given alphabet, or use " WGF_OPTION_AS("format", "tsv"));
        }
    }
    return WGF_OK;
}

static wgf_status find_terms(series_report *series, wgf_context *ctx)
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
    series_report series = {.call = call};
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
        write_series(&series);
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
                "wordgf series -a 01 --avoid 11 --necklaces -n 20\n"
                "wordgf series -a HT HH HT --where 'x1>x2' --at 100\n"
                "wordgf series -p H=0.5,T=0.5 'H{20}' --where 'x>0' --at 1e6 --digits 6\n"
                "wordgf series -a ab --avoid aa --at 10^18 --mod 10^9+7",
    .groups = {&own_options, &wgf_condition_options, &wgf_text_options, &wgf_pattern_options,
               &wgf_source_options, &wgf_counting_options, &wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS |
               WGF_FORMAT_BIT(WGF_FORMAT_BFILE),
    .run = run,
};
