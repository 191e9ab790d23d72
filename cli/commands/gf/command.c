/* wordgf gf: the generating function. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "gf/export/factors.h"
#include "gf/export/recurrence.h"
#include "gf/gf.h"

static const char *const method_names[] = {
    [WGF_METHOD_AUTO] = "auto",
    [WGF_METHOD_CLUSTER] = "cluster",
    [WGF_METHOD_TRANSFER] = "transfer",
    NULL,
};

typedef struct {
    wgf_formula *function;
    wgf_method method;
    wgf_factors *factors;       /* or NULL */
    wgf_recurrence *recurrence; /* or NULL */
} gf_answer;

/* Lists the factors whose exponents have this sign. */
static void write_factors(wgf_output *out, const char *key, const wgf_factors *factors, int sign)
{
    const wgf_array *bases = wgf_factors_bases(factors);
    wgf_json_open(out, key, WGF_EVENT_LIST);
    for (slong i = 0; i < wgf_array_rows(bases); i++) {
        if (sign * wgf_factors_exponent(factors, i) > 0) {
            wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
            wgf_json_formula(out, "factor", wgf_array_entry(bases, i, 0));
            wgf_json_natural(out, "exponent", sign * wgf_factors_exponent(factors, i));
            wgf_json_close(out);
        }
    }
    wgf_json_close(out);
}

static void write_json(const wgf_call *call, const wgf_query *query, const gf_answer *found)
{
    wgf_output *out = call->out;
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_quotient(out, found->function);
    wgf_json_string(out, "method", method_names[found->method]);
    wgf_json_legend(out, query);
    if (found->factors != NULL) {
        wgf_json_open(out, "factors", WGF_EVENT_OBJECT);
        wgf_json_formula(out, "constant", wgf_factors_constant(found->factors));
        write_factors(out, "numerator", found->factors, 1);
        write_factors(out, "denominator", found->factors, -1);
        wgf_json_close(out);
    }
    if (found->recurrence != NULL) {
        const wgf_array *initial = wgf_recurrence_initial(found->recurrence);
        wgf_json_open(out, "recurrence", WGF_EVENT_OBJECT);
        wgf_json_formulas(out, "coefficients", wgf_recurrence_coefficients(found->recurrence));
        wgf_json_formulas(out, "initial", initial);
        wgf_json_natural(out, "from", wgf_array_rows(initial));
    }
    wgf_json_end(out);
}

static void write_script(const wgf_call *call, const wgf_query *query, const gf_answer *found)
{
    wgf_script *script = wgf_call_script(call, NULL, false);
    wgf_script_describe(script, query, false);
    wgf_script_legend(script, found->function);
    if (found->factors != NULL) {
        wgf_script_factors(script, "F", found->factors);
    } else {
        wgf_script_formula(script, "F", found->function);
    }
    if (found->recurrence != NULL) {
        wgf_script_recurrence(script, found->recurrence);
    }
    wgf_write_script(call->out, script);
}

static wgf_status run(wgf_call *call)
{
    wgf_method method = wgf_call_number(call, "method", WGF_METHOD_AUTO);
    gf_answer found = {0};
    wgf_status status =
        wgf_gf(&found.function, &found.method, call->question.query, method, call->ctx);
    if (status == WGF_OK && wgf_call_has(call, "factor")) {
        status = wgf_call_locate(call, "factor",
                                 wgf_factors_new(&found.factors, found.function, call->ctx));
    }
    if (status == WGF_OK && wgf_call_has(call, "recurrence")) {
        status = wgf_recurrence_new(&found.recurrence, found.function, call->ctx);
    }
    if (status == WGF_OK) {
        (call->format == WGF_FORMAT_JSON ? write_json : write_script)(call, call->question.query,
                                                                      &found);
    }
    wgf_recurrence_free(found.recurrence);
    wgf_factors_free(found.factors);
    wgf_formula_free(found.function);
    return status;
}

static const wgf_option_group options = {
    "The function",
    (const wgf_option[]){
        {"method", 0, "auto|cluster|transfer", "how to find it; the function is the same",
         .choices = method_names},
        {"factor", .help = "write it as a product of irreducible polynomials"},
        {"recurrence", .help = "add its coefficients' recurrence and initial values"},
        {0},
    },
};

const wgf_command wgf_gf_command = {
    .name = "gf",
    .summary = "the generating function of texts by length and occurrences",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description = "Gives F in lowest terms: the sum, over all texts, of the text's weight times "
                   "z^length times x1^count1 x2^count2 and so on. Without weights, each text has "
                   "weight 1. A count that --where or --avoid names leaves the result.",
    .examples = "wordgf gf -a ab aa aab\n"
                "wordgf gf -p a=p,b=1-p aaa --format latex\n"
                "wordgf gf -a 01 --avoid 01101 --recurrence\n"
                "wordgf gf -a 01 0101 --where x=1 --factor --format pari\n"
                "wordgf gf --letters q --avoid aa\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options, &wgf_text_options},
    .refused = {&wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_FORMULA_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
