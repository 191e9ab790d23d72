#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/process/progress.h"
#include "gf/export/factors.h"
#include "gf/export/recurrence.h"
#include "gf/gf.h"
#include "lib/base/memory.h"

static const char *const method_names[] = {
    [WGF_METHOD_AUTO] = "auto",
    [WGF_METHOD_CLUSTER] = "cluster",
    [WGF_METHOD_TRANSFER] = "transfer",
};

typedef struct {
    wgf_formula *function;
    wgf_method method;
    wgf_factors *factors;       /* or NULL */
    wgf_recurrence *recurrence; /* or NULL */
} answer;

static json_t *json_factors(const wgf_factors *factors)
{
    const wgf_array *bases = wgf_factors_bases(factors);
    json_t *sides[] = {json_array(), json_array()};
    for (slong i = 0; i < wgf_array_rows(bases); i++) {
        slong exponent = wgf_factors_exponent(factors, i);
        json_array_append_new(sides[exponent < 0],
                              json_pack("{sosI}", "factor",
                                        wgf_json_formula(wgf_array_entry(bases, i, 0)), "exponent",
                                        (json_int_t)FLINT_ABS(exponent)));
    }
    return json_pack("{sososo}", "constant", wgf_json_formula(wgf_factors_constant(factors)),
                     "numerator", sides[0], "denominator", sides[1]);
}

static json_t *json_recurrence(const wgf_recurrence *recurrence)
{
    const wgf_array *initial = wgf_recurrence_initial(recurrence);
    return json_pack("{sososI}", "coefficients",
                     wgf_json_list(wgf_recurrence_coefficients(recurrence)), "initial",
                     wgf_json_list(initial), "from", (json_int_t)wgf_array_rows(initial));
}

static void write_json(const wgf_call *call, const wgf_query *query, const answer *found)
{
    json_t *document = wgf_json_quotient(found->function);
    json_object_set_new(document, "method", json_string(method_names[found->method]));
    json_object_set_new(document, "legend", wgf_json_legend(query));
    if (found->factors != NULL) {
        json_object_set_new(document, "factors", json_factors(found->factors));
    }
    if (found->recurrence != NULL) {
        json_object_set_new(document, "recurrence", json_recurrence(found->recurrence));
    }
    cli_end_progress();
    wgf_json_write(call->out, document);
}

static void write_script(const wgf_call *call, const wgf_query *query, const answer *found)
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
    wgf_write_script(call, script);
}

static wgf_status run(wgf_call *call)
{
    int method = WGF_METHOD_AUTO;
    wgf_question question = {0};
    answer found = {0};
    wgf_status status =
        wgf_call_choice(&method, call, "method", method_names, WGF_LENGTH(method_names));
    if (status == WGF_OK) {
        status = wgf_question_read(&question, call);
    }
    if (status == WGF_OK) {
        status =
            wgf_gf(&found.function, &found.method, question.query, (wgf_method)method, call->ctx);
    }
    if (status == WGF_OK && wgf_call_has(call, "factor")) {
        status = wgf_call_blame(call, "factor",
                                wgf_factors_new(&found.factors, found.function, call->ctx));
    }
    if (status == WGF_OK && wgf_call_has(call, "recurrence")) {
        status = wgf_recurrence_new(&found.recurrence, found.function, call->ctx);
    }
    if (status == WGF_OK) {
        (call->format == WGF_FORMAT_JSON ? write_json : write_script)(call, question.query, &found);
    }
    wgf_recurrence_free(found.recurrence);
    wgf_factors_free(found.factors);
    wgf_formula_free(found.function);
    wgf_question_clear(&question);
    return status;
}

static const wgf_option_group options = {
    "The function",
    (const wgf_option[]){
        {"method", 0, "auto|cluster|transfer", "how to find it; the function is the same", false},
        {"factor", 0, NULL, "write it as a product of irreducible polynomials", false},
        {"recurrence", 0, NULL, "add its coefficients' recurrence and initial values", false},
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
               &wgf_condition_options},
    .formats = WGF_BASIC_FORMATS | WGF_FORMULA_FORMATS,
    .run = run,
};
