#include "cli/commands/wait/report.h"
#include "cli/options/question/question.h"

static const wgf_option_group wait_options = {
    "What to ask",
    (const wgf_option[]){
        {"gf", 0, NULL, "also give the generating function, the sum of P(T = n) z^n", 0},
        {"digits", 0, "D", "round the exact numbers to D significant digits", 0},
        {0},
    },
};

static wgf_status run(wgf_call *call)
{
    wgf_status status = wgf_read_question(call);
    wgf_wait_report found = {.query = call->question.query};
    wgf_call_default_states(call, WGF_STATES_FOR_SOLVING);
    if (status == WGF_OK) {
        status = wgf_read_digits(&found.digits, call);
    }
    if (status == WGF_OK) {
        status = wgf_wait_new(&found.wait, call->question.query, call->ctx);
    }
    if (status == WGF_OK && wgf_call_has(call, "gf")) {
        status = wgf_call_blame(call, "gf",
                                wgf_wait_gf(&found.function, call->question.query, call->ctx));
    }
    if (status == WGF_OK) {
        wgf_write_wait(call, &found);
    }
    wgf_formula_free(found.function);
    wgf_wait_free(found.wait);
    return status;
}

const wgf_command wgf_wait_command = {
    .name = "wait",
    .summary = "the time until a pattern first occurs, and which one wins",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "Letters are drawn one by one until a pattern first ends. Gives the exact mean and "
        "variance of the number of letters drawn, and each pattern's chance to end then. If "
        "several end together, each of them counts as first. Without weights the letters are "
        "equally likely; weights may be symbols, and the source may be a Markov chain.",
    .examples = "wordgf wait -a A-Z ABRACADABRA\n"
                "wordgf wait -a HT THTH HTHH\n"
                "wordgf wait -p H=p,T=1-p HTHTH HTHH --format latex\n"
                "wordgf wait -a 1-6 66 --gf",
    .groups = {&wait_options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options},
    .refused = &wgf_condition_options,
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS,
    .run = run,
};
