#include "cli/commands/scan/input.h"

#include <string.h>
#include <sys/stat.h>

#include "lib/base/memory.h"
#include "lib/format/number.h"

/* In the order of wgf_sequence_format. */
static const char *const format_names[] = {"auto", "fasta", "fastq", "text", "lines", NULL};

/* clang-format off */
#define FILE_OPTIONS                                                                               \
    {"sequences", 's', "FILE", "FASTA, FASTQ or bare text, gzipped or not; - is a pipe",           \
     .traits = WGF_REPEATS | WGF_READS_FILE},                                                      \
    {"sequence-format", 0, "NAME",                                                                 \
     "fasta, fastq, text (one sequence) or lines (one on each); known by content by default",      \
     .traits = WGF_READ_LATE, .choices = format_names},                                            \
    {"skip-masked", .help = "cut the sequences at lower-case letters, as at N"}
/* clang-format on */

const wgf_option_group wgf_sequence_options = {
    "Sequences",
    (const wgf_option[]){
        FILE_OPTIONS,
        {"markov", 0, "M", "fit a Markov chain of order M to the sequences; 0 by default",
         .traits = WGF_READ_LATE, .most = WORD_MAX},
        {"period", 0, "P",
         "fit a chain for each position modulo P from a record's start; 3 for coding DNA",
         .traits = WGF_READ_LATE, .least = 1, .most = WORD_MAX},
        {0},
    },
};

const wgf_option_group wgf_search_options = {
    "Sequences",
    (const wgf_option[]){
        FILE_OPTIONS,
        {"alphabet", 'a', "LETTERS",
         .help = "such as ab or 0-9; dna, rna and protein are recognised"},
        {0},
    },
};

wgf_status wgf_open_files(wgf_sequences **sequences, const char *option, const wgf_call *call)
{
    const char **paths = WGF_NEW(const char *, call->argument_count);
    slong count = 0;
    for (slong i = 0; i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], option)) {
            paths[count++] = call->arguments[i].text;
        }
    }
    slong format = WGF_SEQUENCE_FORMAT_AUTO;
    wgf_status status = wgf_call_require(call, option);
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
    return status;
}

wgf_status wgf_open_sequences(wgf_sequences **sequences, wgf_alphabet **alphabet,
                              const wgf_call *call)
{
    wgf_status status = wgf_open_files(sequences, "sequences", call);
    if (status == WGF_OK && *alphabet == NULL) {
        status = wgf_alphabet_of_sequences(alphabet, *sequences, call->ctx);
    }
    return status;
}

wgf_status wgf_start_fit(wgf_fit **fit, const wgf_call *call)
{
    slong order = 0;
    slong period = 1;
    wgf_status status = wgf_call_read(&order, call, "markov");
    status = status == WGF_OK ? wgf_call_read(&period, call, "period") : status;
    return status == WGF_OK
               ? wgf_fit_periodic(fit, call->question.alphabet, order, period, call->ctx)
               : status;
}

wgf_status wgf_explain_file_operands(const wgf_call *call, wgf_status status)
{
    for (slong i = 0; status == WGF_BAD_INPUT && wgf_call_operand(call, i) != NULL; i++) {
        const char *operand = wgf_call_operand(call, i);
        struct stat file;
        if (stat(operand, &file) == 0 && S_ISREG(file.st_mode)) {
            return wgf_refuse(
                call,
                "'%s' is a file, not a pattern" WGF_REMEDY
                "put %s before each file of patterns, and %s before each of sequences",
                wgf_excerpt_of(operand).text, WGF_OPTION("file"), WGF_OPTION("sequences"));
        }
    }
    return status;
}

wgf_status wgf_read_word_length(slong *length, const wgf_call *call)
{
    slong patterns = wgf_patterns_count(call->question.patterns);
    *length = 0;
    if (wgf_call_read(length, call, "all-words") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    if (*length > 0 && patterns > 0) {
        return wgf_refuse(call, "%s takes the place of patterns" WGF_REMEDY "drop one or the other",
                          WGF_OPTION("all-words"));
    }
    if (*length == 0 && patterns == 0) {
        return wgf_refuse(call,
                          "%s needs a pattern" WGF_REMEDY
                          "give one or more, such as GAATTC, a file with %s, or %s",
                          call->command->name, WGF_OPTION("file"), WGF_OPTION_AS("all-words", "K"));
    }
    return WGF_OK;
}

static wgf_status parse_shard(slong *part, slong *parts, const char *text, const wgf_call *call)
{
    const char *slash = strchr(text, '/');
    if (slash == NULL) {
        return wgf_refuse(call, "'%s' is no part" WGF_REMEDY "write part 3 of 8 as 3/8",
                          wgf_excerpt_of(text).text);
    }
    char *number = wgf_copy_span(text, slash - text);
    wgf_status status = wgf_parse_size(parts, slash + 1, 1, INT32_MAX, call->ctx);
    if (status == WGF_OK) {
        status = wgf_parse_size(part, number, 0, INT32_MAX, call->ctx);
    }
    wgf_free(number);
    if (status == WGF_OK && (*part < 1 || *part > *parts)) {
        return wgf_refuse(call, "there is no part %ld of %ld" WGF_REMEDY "number them from 1",
                          *part, *parts);
    }
    return status;
}

wgf_status wgf_read_shard(slong *part, slong *parts, const wgf_call *call)
{
    const char *text = wgf_call_value(call, "shard");
    return text != NULL ? wgf_call_locate(call, "shard", parse_shard(part, parts, text, call))
                        : WGF_OK;
}
