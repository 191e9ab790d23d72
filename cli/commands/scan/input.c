#include "cli/commands/scan/input.h"

#include "lib/base/memory.h"

const char *const wgf_sequence_format_names[] = {"auto", "fasta", "fastq", "text", "lines", NULL};

const wgf_option_group wgf_sequence_options = {
    "Sequences",
    (const wgf_option[]){
        {"sequences", 's', "FILE", "FASTA, FASTQ or bare text, gzipped or not; - is a pipe",
         .traits = WGF_REPEATS | WGF_READS_FILE},
        {"sequence-format", 0, "NAME",
         "fasta, fastq, text (one sequence) or lines (one on each); known by content by default",
         .traits = WGF_READ_LATE, .choices = wgf_sequence_format_names},
        {"skip-masked", .help = "cut the sequences at lower-case letters, as at N"},
        {"markov", 0, "M", "fit a Markov chain of order M to the sequences; 0 by default",
         .traits = WGF_READ_LATE, .most = WORD_MAX},
        {0},
    },
};

wgf_status wgf_open_sequences(wgf_sequences **sequences, wgf_alphabet **alphabet,
                              const wgf_call *call)
{
    const char **paths = WGF_NEW(const char *, call->argument_count);
    slong count = 0;
    for (slong i = 0; i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], "sequences")) {
            paths[count++] = call->arguments[i].text;
        }
    }
    slong format = WGF_SEQUENCE_FORMAT_AUTO;
    wgf_status status = wgf_call_require(call, "sequences");
    if (status == WGF_OK) {
        status = wgf_call_read(&format, call, "sequence-format");
    }
    if (status == WGF_OK) {
        status = wgf_sequences_open(sequences, paths, count, format, call->ctx);
    }
    wgf_free((void *)paths);
    if (status == WGF_OK && wgf_call_has(call, "skip-masked")) {
        status = wgf_sequences_skip_masked(*sequences, call->ctx);
    }
    if (status == WGF_OK && *alphabet == NULL) {
        status = wgf_alphabet_of_sequences(alphabet, *sequences, call->ctx);
    }
    return status;
}

wgf_status wgf_start_fit(wgf_fit **fit, const wgf_call *call)
{
    slong order = 0;
    wgf_status status = wgf_call_read(&order, call, "markov");
    return status == WGF_OK ? wgf_fit_new(fit, call->question.alphabet, order, call->ctx) : status;
}
