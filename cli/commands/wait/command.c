#include "cli/commands/wait/report.h"
#include "cli/options/digits.h"
#include "cli/options/question/question.h"

static const cli_group wait_options = {
    "What to ask",
    (const cli_option[]){
        {"gf", 0, NULL, "also give the generating function, the sum of P(T = n) z^n", false},
        {"digits", 0, "D", "round the exact numbers to D significant digits", false},
        {0},
    },
};

static wgf_status run(cli_call *call)
{
    cli_question question = {0};
    wgf_status status = cli_read_question(&question, call);
    cli_wait found = {.query = question.query};
    cli_limit_states_for_solving(call);
    if (status == WGF_OK) {
        status = cli_read_digits(&found.digits, call, question.query);
    }
    if (status == WGF_OK) {
        status = wgf_wait_new(&found.wait, question.query, call->ctx);
    }
    if (status == WGF_OK && cli_has(call, "gf")) {
        status = cli_blame(call, "gf", wgf_wait_gf(&found.function, question.query, call->ctx));
    }
    if (status == WGF_OK) {
        cli_write_wait(call, &found);
    }
    wgf_formula_free(found.function);
    wgf_wait_free(found.wait);
    cli_question_clear(&question);
    return status;
}

const cli_command cli_wait_command = {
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
    .groups = {&wait_options, &cli_pattern_options, &cli_source_options, &cli_counting_options},
    .refused = &cli_condition_options,
    .formats = CLI_BASIC_FORMATS | CLI_TABLE_FORMATS | CLI_FORMULA_FORMATS,
    .run = run,
};
