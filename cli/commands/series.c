#include "gf/series/series.h"
#include "cli/formula.h"
#include "cli/progress.h"
#include "cli/question.h"
#include "cli/terms.h"
#include "lib/buffer.h"

static const cli_group own_options = {
    "What to ask",
    (const cli_option[]){
        {"length", 'n', "N", "the terms for the lengths 0 to N", false},
        {"from", 0, "M", "with -n, start at length M", false},
        {"at", 0, "N", "the term for length N alone, which may be far out", false},
        {"mod", 0, "M", "reduce the terms modulo any M from 2 on", false},
        {0},
    },
};

typedef struct {
    const cli_call *call;
    slong first;
    slong last;
    fmpz_t modulus; /* 0 if there is none */
} request;

static wgf_status read_lengths(request *asked, const cli_call *call)
{
    wgf_status status =
        cli_exclude(call, "length", "at", "one asks for all terms, the other for one");
    if (status == WGF_OK) {
        status = cli_exclude(call, "from", "at", "--at gives a single term");
    }
    if (status != WGF_OK) {
        return status;
    }
    if (cli_has(call, "at")) {
        status = cli_size(&asked->last, call, "at", 0, WORD_MAX);
        asked->first = asked->last;
        return status;
    }
    if (!cli_has(call, "length")) {
        return wgf_fail(
            call->ctx, WGF_BAD_INPUT,
            "series needs a length; give -n N for the terms up to N, or --at N for one");
    }
    status = cli_size(&asked->last, call, "length", 0, WORD_MAX);
    return status == WGF_OK ? cli_size(&asked->first, call, "from", 0, asked->last) : status;
}

static wgf_status read_modulus(request *asked, const cli_call *call)
{
    wgf_status status = cli_integer(asked->modulus, call, "mod");
    if (status == WGF_OK && cli_has(call, "mod") && fmpz_cmp_si(asked->modulus, 2) < 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "--mod: '%s' is no modulus; give 2 or more",
                        wgf_excerpt_of(cli_value(call, "mod")).text);
    }
    return status;
}

static wgf_status refuse_free_counts(const wgf_query *query, wgf_context *ctx)
{
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        if (wgf_query_is_free(query, count)) {
            const char *variable = wgf_query_variable(query, count);
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a b-file holds integers, but these terms are polynomials in %s; add "
                            "--avoid, or a condition such as --where %s=1",
                            variable, variable);
        }
    }
    return WGF_OK;
}

static wgf_status refuse_fractions(const wgf_array *terms, wgf_context *ctx)
{
    for (slong i = 0; i < wgf_array_rows(terms); i++) {
        if (!cli_is_integer(wgf_array_entry(terms, i, 0))) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "a b-file holds integers, but with this source the terms are not; count "
                "texts over a given alphabet, or use --format tsv");
        }
    }
    return WGF_OK;
}

/* The plain notation has no character that JSON, TSV or CSV must escape. */
static bool write_term(const void *data, slong index, const char *text)
{
    const request *asked = data;
    FILE *out = asked->call->out;
    cli_format format = asked->call->format;
    if (format == CLI_JSON) {
        fputs(index == 0 ? "\n    \"" : ",\n    \"", out);
    } else {
        fprintf(out, "%ld%c", asked->first + index,
                format == CLI_TSV   ? '\t'
                : format == CLI_CSV ? ','
                                    : ' ');
    }
    fputs(text, out);
    fputc(format == CLI_JSON ? '"' : '\n', out);
    return !ferror(out);
}

static void write_json(const request *asked, const wgf_query *query, const wgf_array *terms)
{
    FILE *out = asked->call->out;
    json_t *legend = cli_json_legend(query);
    fputs("{\n  \"legend\": ", out);
    json_dumpf(legend, out, 0);
    json_decref(legend);
    if (!fmpz_is_zero(asked->modulus)) {
        fputs(",\n  \"modulus\": \"", out);
        fmpz_fprint(out, asked->modulus);
        fputc('"', out);
    }
    fprintf(out, ",\n  \"start\": %ld,\n  \"terms\": [", asked->first);
    cli_stream_terms(terms, write_term, asked, asked->call->ctx);
    fputs("\n  ]\n}\n", out);
}

static void write_script(const request *asked, const wgf_query *query, const wgf_array *terms)
{
    const cli_call *call = asked->call;
    wgf_script *script = cli_script_new(call, query, false);
    if (!fmpz_is_zero(asked->modulus)) {
        wgf_buffer remark = {0};
        wgf_buffer_puts(&remark, "Terms are reduced modulo ");
        wgf_buffer_put_fmpz(&remark, asked->modulus);
        wgf_buffer_putc(&remark, '.');
        wgf_script_remark(script, wgf_buffer_text(&remark));
        wgf_buffer_clear(&remark);
    }
    if (cli_has(call, "at") && call->format != CLI_TEXT && call->format != CLI_LATEX) {
        wgf_script_formula(script, "a", wgf_array_entry(terms, 0, 0));
    } else {
        wgf_script_list(script, "a", terms, asked->first);
    }
    cli_script_write(call, script);
}

static void write_terms(const request *asked, const wgf_query *query, const wgf_array *terms)
{
    const cli_call *call = asked->call;
    cli_end_progress();
    if (call->format == CLI_JSON) {
        write_json(asked, query, terms);
    } else if (call->format == CLI_BFILE) {
        cli_stream_terms(terms, write_term, asked, call->ctx);
    } else if (call->format == CLI_TSV || call->format == CLI_CSV) {
        fputs(call->format == CLI_TSV ? "n\tterm\n" : "n,term\n", call->out);
        cli_stream_terms(terms, write_term, asked, call->ctx);
    } else {
        write_script(asked, query, terms);
    }
}

static wgf_status answer(const request *asked, const wgf_query *query)
{
    wgf_context *ctx = asked->call->ctx;
    bool is_bfile = asked->call->format == CLI_BFILE;
    wgf_array *terms = NULL;
    wgf_status status = is_bfile ? refuse_free_counts(query, ctx) : WGF_OK;
    if (status == WGF_OK) {
        status = wgf_series(&terms, query, asked->first, asked->last,
                            fmpz_is_zero(asked->modulus) ? NULL : asked->modulus, ctx);
    }
    if (status == WGF_OK && is_bfile) {
        status = refuse_fractions(terms, ctx);
    }
    if (status == WGF_OK) {
        write_terms(asked, query, terms);
    }
    wgf_array_free(terms);
    return status;
}

static wgf_status run(cli_call *call)
{
    cli_question question = {0};
    request asked = {.call = call};
    fmpz_init(asked.modulus);
    wgf_status status = read_lengths(&asked, call);
    if (status == WGF_OK) {
        status = read_modulus(&asked, call);
    }
    if (status == WGF_OK) {
        status = cli_read_question(&question, call);
    }
    if (status == WGF_OK) {
        status = answer(&asked, question.query);
    }
    cli_question_clear(&question);
    fmpz_clear(asked.modulus);
    return status;
}

const cli_command cli_series_command = {
    .name = "series",
    .summary = "how many texts of each length there are, by their counts",
    .usage = "-a LETTERS PATTERN... (-n N | --at N) [OPTIONS]",
    .description =
        "Gives the coefficients a(n) of the generating function: the number of texts of length n, "
        "or with -p or --model their weight. A count that no condition names stays as a variable, "
        "so that 3 x^2 stands for three texts with two occurrences.\n"
        "--at takes time logarithmic in N, beyond that of writing the answer, unless a condition "
        "compares counts.",
    .examples = "wordgf series -a ab aa aab -n 4\n"
                "wordgf series -a 01 --avoid 01101 -n 1000 --format bfile\n"
                "wordgf series -a HT HH HT --where 'x1>x2' --at 100\n"
                "wordgf series -a ab --avoid aa --at 10^18 --mod 10^9+7",
    .groups = {&own_options, &cli_condition_options, &cli_pattern_options, &cli_source_options,
               &cli_counting_options},
    .formats = CLI_BASIC_FORMATS | CLI_TABLE_FORMATS | CLI_FORMULA_FORMATS | CLI_FORMAT(CLI_BFILE),
    .run = run,
};
