/* From the operands and -f to the patterns. */
#include "cli/options/question/question.h"

#include <string.h>

#include "lib/format/number.h"
#include "lib/io/motifs/pattern_file.h"
#include "lib/pattern/sites.h"
#include "lib/pattern/syntax.h"

/* Where the pattern starts in NAME=PATTERN. If '=' is a letter, no operand has a name. */
static const char *after_name(const char *operand, const wgf_alphabet *alphabet)
{
    size_t length = strcspn(operand, "=\\");
    bool is_letter = alphabet != NULL && wgf_alphabet_find(alphabet, '=') != WGF_NONE;
    bool is_named =
        length > 0 && operand[length] == '=' && !wgf_is_lookaround_sign(operand, length);
    return is_named && !is_letter ? operand + length + 1 : operand;
}

/* Whether an argument is one pattern, to be counted or forbidden. */
static bool is_pattern(const wgf_argument *argument)
{
    return argument->option == NULL || wgf_argument_is(argument, "forbid");
}

static wgf_status add_operand(wgf_patterns *patterns, const char *operand, const wgf_call *call)
{
    const char *text =
        after_name(operand, wgf_call_has(call, "letters") ? NULL : call->question.alphabet);
    char *name = text > operand ? wgf_copy_span(operand, text - operand - 1) : NULL;
    wgf_status status = wgf_patterns_add(patterns, name, text, call->ctx);
    wgf_free(name);
    return status == WGF_OK ? wgf_poll(call->ctx) : status;
}

/* With --letters, the letters that are told apart are those that the question names. */
static wgf_status alphabet_of_patterns(wgf_question *question, const wgf_pattern_file *files,
                                       const wgf_call *call)
{
    wgf_buffer named = {0};
    wgf_status status = wgf_put_weighted_letters(&named, call);
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (is_pattern(&call->arguments[i])) {
            wgf_pattern_letters(&named, after_name(call->arguments[i].text, NULL));
        }
        wgf_put_text_letters(&named, &call->arguments[i]);
        status = wgf_pattern_file_letters(&named, &files[i], call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_call_locate(call, "letters",
                                 wgf_alphabet_of_size(&question->alphabet, wgf_buffer_text(&named),
                                                      wgf_call_value(call, "letters"), call->ctx));
    }
    wgf_buffer_clear(&named);
    return status;
}

static wgf_status read_site_pvalue(wgf_patterns *patterns, const wgf_call *call)
{
    if (!wgf_call_has(call, "site-pvalue")) {
        return WGF_OK;
    }
    fmpq_t pvalue;
    fmpq_init(pvalue);
    const char *text = wgf_call_value(call, "site-pvalue");
    wgf_status status = wgf_parse_rational(pvalue, text, call->ctx);
    if (status == WGF_OK) {
        status = wgf_patterns_set_site_pvalue(patterns, pvalue, call->ctx);
    } else if (status == WGF_BAD_INPUT) {
        wgf_set_message(call->ctx,
                        "cannot read '%s' as a p-value" WGF_REMEDY "write it like 1e-4 or 0.0001",
                        wgf_excerpt_of(text).text);
    }
    fmpq_clear(pvalue);
    return wgf_call_locate(call, "site-pvalue", status);
}

static wgf_status start_patterns(wgf_patterns **patterns, bool both_strands, const wgf_call *call)
{
    slong mismatches = 0;
    if (wgf_call_read(&mismatches, call, "mismatches") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    *patterns = wgf_patterns_new(call->question.alphabet);
    wgf_status status =
        wgf_call_locate(call, "both-strands",
                        wgf_patterns_set_widening(*patterns, mismatches, both_strands, call->ctx));
    return status == WGF_OK ? read_site_pvalue(*patterns, call) : status;
}

/* `files` has an item for each argument, which is empty unless that is -f or --forbid-file. */
static wgf_status compile_patterns(wgf_question *question, const wgf_pattern_file *files,
                                   bool both_strands, const wgf_call *call)
{
    wgf_status status = WGF_OK;
    if (question->alphabet == NULL) {
        status = alphabet_of_patterns(question, files, call);
    }
    if (status == WGF_OK) {
        status = wgf_read_weights(question, call);
    }
    if (status == WGF_OK) {
        status = start_patterns(&question->patterns, both_strands, call);
    }
    if (status == WGF_OK) {
        status = start_patterns(&question->forbidden, both_strands, call);
    }
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        const wgf_argument *argument = &call->arguments[i];
        bool is_counted = argument->option == NULL || wgf_argument_is(argument, "file");
        wgf_patterns *list = is_counted ? question->patterns : question->forbidden;
        status = is_pattern(argument) ? add_operand(list, argument->text, call)
                                      : wgf_patterns_add_file(list, &files[i], call->ctx);
        status =
            wgf_argument_is(argument, "forbid") ? wgf_call_locate(call, "forbid", status) : status;
    }
    return status;
}

static wgf_status read_patterns(wgf_call *call, bool both_strands)
{
    wgf_question *question = &call->question;
    if (question->alphabet == NULL && !wgf_call_has(call, "letters")) {
        return wgf_refuse(
            call,
            "%s needs an alphabet, which is never guessed from the patterns" WGF_REMEDY
            "give it as in %s or %s, or its size as in %s",
            call->command->name, WGF_OPTION_AS("alphabet", "ab"), WGF_OPTION_AS("alphabet", "dna"),
            WGF_OPTION_AS("letters", "26"));
    }
    wgf_pattern_file *files = WGF_NEW(wgf_pattern_file, call->argument_count);
    slong format = WGF_PATTERN_FORMAT_AUTO;
    wgf_status status = wgf_call_read(&format, call, "pattern-format");
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], "file") ||
            wgf_argument_is(&call->arguments[i], "forbid-file")) {
            status = wgf_pattern_file_read(&files[i], call->arguments[i].text, format,
                                           question->alphabet, call->ctx);
        }
    }
    if (status == WGF_OK) {
        status = compile_patterns(question, files, both_strands, call);
    }
    for (slong i = 0; i < call->argument_count; i++) {
        wgf_pattern_file_clear(&files[i]);
    }
    wgf_free(files);
    return status;
}

wgf_status wgf_read_patterns(wgf_call *call)
{
    return read_patterns(call, wgf_call_has(call, "both-strands"));
}

wgf_status wgf_read_stranded_patterns(wgf_call *call)
{
    const wgf_alphabet *alphabet = call->question.alphabet;
    bool has_two = alphabet != NULL && alphabet->kind == WGF_ALPHABET_DNA;
    bool both =
        wgf_call_has(call, "both-strands") || (has_two && !wgf_call_has(call, "one-strand"));
    wgf_status status =
        wgf_call_exclude(call, "one-strand", "both-strands", "they contradict each other");
    return status == WGF_OK ? read_patterns(call, both) : status;
}
