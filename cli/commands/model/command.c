/* wordgf model: the Markov chain that fits some sequences, as a file. */
#include "cli/commands/scan/input.h"
#include "cli/commands/scan/summary.h"
#include "cli/output/json.h"
#include "cli/process/progress.h"
#include "gf/stats/scan/fit_internal.h"

static const wgf_option_group model_options = {
    "Alphabet",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS", "such as 01 or a-z; DNA, RNA and protein need none", false},
        {0},
    },
};

static json_t *counts_of(const wgf_fit *fit)
{
    json_t *counts = json_object();
    for (slong word = 0; word < fit->words; word++) {
        char *text = wgf_numbered_word(fit->alphabet, word, fit->order + 1);
        json_object_set_new(counts, text, json_integer(wgf_fit_occurrences(fit, word)));
        wgf_free(text);
    }
    return counts;
}

static wgf_status write_model(const wgf_call *call, const wgf_fit *fit,
                              const wgf_sequences *sequences)
{
    char *file = NULL;
    wgf_status status = wgf_fit_string(&file, fit, call->ctx);
    cli_end_progress();
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        json_t *document = json_object();
        wgf_summarise_sequences(document, sequences, fit->alphabet, call);
        json_object_set_new(document, "order", json_integer(fit->order));
        json_object_set_new(document, "word_counts", counts_of(fit));
        json_object_set_new(document, "background", wgf_json_text(file));
        wgf_json_write(call->out, document);
    } else if (status == WGF_OK) {
        fputs(file, call->out);
    }
    wgf_free(file);
    return status;
}

static wgf_status read_alphabet(wgf_alphabet **alphabet, const wgf_call *call)
{
    if (wgf_call_operand(call, 0) != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "model takes no patterns, but has '%s'; put -s before each file",
                        wgf_excerpt_of(wgf_call_operand(call, 0)).text);
    }
    const char *letters = wgf_call_value(call, "alphabet");
    if (letters == NULL) {
        return WGF_OK;
    }
    return wgf_call_blame(call, "alphabet", wgf_alphabet_parse(alphabet, letters, call->ctx));
}

static wgf_status run(wgf_call *call)
{
    wgf_alphabet *alphabet = NULL;
    wgf_sequences *sequences = NULL;
    wgf_fit *fit = NULL;
    wgf_status status = read_alphabet(&alphabet, call);
    if (status == WGF_OK) {
        status = wgf_open_sequences(&sequences, &alphabet, call);
    }
    if (status == WGF_OK) {
        status = wgf_start_fit(&fit, alphabet, call);
    }
    if (status == WGF_OK) {
        status = wgf_fit_read(fit, sequences, call->ctx);
    }
    if (status == WGF_OK) {
        status = write_model(call, fit, sequences);
    }
    wgf_fit_free(fit);
    wgf_sequences_free(sequences);
    wgf_alphabet_free(alphabet);
    return status;
}

const wgf_command wgf_model_command = {
    .name = "model",
    .summary = "fit a Markov chain to sequences, as a file for --model",
    .usage = "-s FILE [--markov M] [OPTIONS]",
    .description =
        "Counts the words of M + 1 letters on the given strand and writes their frequencies in "
        "MEME's background format. --model reads from it exactly the chain that scan --markov M "
        "fits to the same sequences. JSON has the counts too.",
    .examples = "wordgf model -s examples/lambda.fa --markov 2 -o lambda.bg\n"
                "wordgf model -s examples/lambda.fa --markov 1 --format json\n",
    .groups = {&wgf_sequence_options, &model_options},
    .formats = WGF_BASIC_FORMATS,
    .run = run,
};
