/* wordgf model: the Markov chain that fits some sequences, as a file. */
#include "cli/commands/scan/input.h"
#include "cli/commands/scan/summary.h"
#include "cli/output/json.h"
#include "gf/stats/scan/fit_internal.h"

static const wgf_option_group model_options = {
    "Alphabet",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS", .help = "such as 01 or a-z; DNA, RNA and protein need none"},
        {0},
    },
};

/* The counts of the words that start in one phase, or in any for WGF_NONE. */
static void write_counts(wgf_output *out, const char *key, const wgf_fit *fit, slong phase)
{
    wgf_json_open(out, key, WGF_EVENT_OBJECT);
    for (slong word = 0; word < fit->words && wgf_output_poll(out); word++) {
        char *text = wgf_numbered_word(fit->alphabet, word, fit->order + 1);
        wgf_json_natural(out, text,
                         phase == WGF_NONE ? wgf_fit_occurrences(fit, word)
                                           : wgf_fit_occurrences_in_phase(fit, word, phase));
        wgf_free(text);
    }
    wgf_json_close(out);
}

static void write_json(const wgf_call *call, const wgf_fit *fit, const wgf_sequences *sequences,
                       const char *file)
{
    wgf_output *out = call->out;
    json_t *summary = json_object();
    wgf_summarise_sequences(summary, sequences, fit->alphabet, "sequences", call);
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_members(out, summary);
    json_decref(summary);
    wgf_json_natural(out, "order", fit->order);
    write_counts(out, "word_counts", fit, WGF_NONE);
    if (fit->period > 1) {
        wgf_json_natural(out, "period", fit->period);
        wgf_json_open(out, "phase_counts", WGF_EVENT_LIST);
        for (slong phase = 0; phase < fit->period && wgf_output_poll(out); phase++) {
            write_counts(out, NULL, fit, phase);
        }
        wgf_json_close(out);
    }
    wgf_json_string(out, "background", file);
    wgf_json_end(out);
}

static wgf_status run(wgf_call *call)
{
    if (wgf_call_operand(call, 0) != NULL) {
        return wgf_refuse(
            call, "model takes no patterns, but has '%s'" WGF_REMEDY "put %s before each file",
            wgf_excerpt_of(wgf_call_operand(call, 0)).text, WGF_OPTION("sequences"));
    }
    wgf_sequences *sequences = NULL;
    wgf_fit *fit = NULL;
    char *file = NULL;
    wgf_status status = wgf_read_alphabet_and_source(call);
    if (status == WGF_OK) {
        status = wgf_open_sequences(&sequences, &call->question.alphabet, call);
    }
    if (status == WGF_OK) {
        status = wgf_start_fit(&fit, call);
    }
    if (status == WGF_OK) {
        status = wgf_fit_read(fit, sequences, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_fit_string(&file, fit, call->ctx);
    }
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        write_json(call, fit, sequences, file);
    } else if (status == WGF_OK) {
        wgf_output_puts(call->out, file);
    }
    wgf_free(file);
    wgf_fit_free(fit);
    wgf_sequences_free(sequences);
    return status;
}

const wgf_command wgf_model_command = {
    .name = "model",
    .summary = "fit a Markov chain to sequences, as a file for --model",
    .usage = "-s FILE [--markov M] [--period P] [OPTIONS]",
    .description =
        "Counts the words of M + 1 letters on the given strand and writes their frequencies in "
        "MEME's background format. --model reads from it exactly the chain that scan --markov M "
        "fits to the same sequences. JSON has the counts too.\n"
        "With --period there is a chain for each phase, and the file is a weighted automaton.",
    .examples = "wordgf model -s examples/lambda.fa --markov 2 -o lambda.bg\n"
                "wordgf model -s examples/lambda.fa --markov 1 --format json\n"
                "wordgf model -s examples/lambda.fa --period 3\n",
    .groups = {&wgf_sequence_options, &model_options},
    .formats = WGF_BASIC_FORMATS,
    .run = run,
};
