/* From -a, -p and --model to the alphabet and the source. */
#include "cli/options/question/question.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/io/files.h"
#include "lib/model/source/source_internal.h"

static wgf_status refuse_conflicts(const wgf_call *call)
{
    static const char *const conflicts[][3] = {
        {"alphabet", "letters", "each gives the alphabet"},
        {"model", "letters", "a model names all its letters"},
        {"weights", "model", "each gives the source"},
        {"avoid", "where", "with every count 0 no condition is left to meet"},
    };
    static const char *const needs[][2] = {
        {"pattern-format", "file"},
        {"site-pvalue", "file"},
        {"model-format", "model"},
    };
    wgf_status status = wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
    for (slong i = 0; status == WGF_OK && i < WGF_LENGTH(needs); i++) {
        if (wgf_call_has(call, needs[i][0]) && !wgf_call_has(call, needs[i][1]) &&
            !(strcmp(needs[i][1], "file") == 0 && wgf_call_has(call, "forbid-file"))) {
            status = wgf_refuse(call,
                                WGF_OPTION("%s") " applies to a file" WGF_REMEDY
                                                 "give one with " WGF_OPTION("%s"),
                                needs[i][0], needs[i][1]);
        }
    }
    return status;
}

static bool weights_name_letters(const wgf_call *call)
{
    return wgf_call_has(call, "weights") && strcmp(wgf_call_value(call, "weights"), "uniform") != 0;
}

wgf_status wgf_read_weights(wgf_question *question, const wgf_call *call)
{
    const char *weights = wgf_call_value(call, "weights");
    if (weights == NULL || question->alphabet == NULL || question->source != NULL) {
        return WGF_OK;
    }
    const char *after = wgf_call_has(call, "after") ? wgf_call_value(call, "after") : "";
    wgf_ids word = {0};
    wgf_status status = wgf_call_locate(
        call, "after",
        wgf_alphabet_encode(&word.items, &word.length, question->alphabet, after, call->ctx));
    if (status == WGF_OK) {
        status = wgf_call_locate(call, "weights",
                                 wgf_source_parse_after(&question->source, question->alphabet,
                                                        weights, &word, call->ctx));
    }
    wgf_ids_clear(&word);
    return status;
}

static wgf_status alphabet_of_weights(wgf_alphabet **alphabet, const wgf_call *call)
{
    return wgf_call_locate(
        call, "weights",
        wgf_alphabet_of_weights(alphabet, wgf_call_value(call, "weights"), call->ctx));
}

wgf_status wgf_read_alphabet_and_source(wgf_call *call)
{
    wgf_question *question = &call->question;
    wgf_status status = refuse_conflicts(call);
    if (status != WGF_OK) {
        return status;
    }
    const char *letters = wgf_call_value(call, "alphabet");
    if (letters != NULL) {
        status = wgf_call_locate(call, "alphabet",
                                 wgf_alphabet_parse(&question->alphabet, letters, call->ctx));
    } else if (weights_name_letters(call) && !wgf_call_has(call, "letters")) {
        status = alphabet_of_weights(&question->alphabet, call);
    }
    if (status == WGF_OK && wgf_call_has(call, "model")) {
        wgf_model_format format = wgf_call_number(call, "model-format", WGF_MODEL_FORMAT_AUTO);
        status = wgf_source_read(&question->source, &question->alphabet,
                                 wgf_call_value(call, "model"), format, call->ctx);
    }
    return status == WGF_OK ? wgf_read_weights(question, call) : status;
}

wgf_status wgf_put_weighted_letters(wgf_buffer *named, const wgf_call *call)
{
    if (!weights_name_letters(call)) {
        return WGF_OK;
    }
    wgf_alphabet *weighted = NULL;
    wgf_status status = alphabet_of_weights(&weighted, call);
    for (wgf_letter letter = 0; status == WGF_OK && letter < wgf_alphabet_letters(weighted);
         letter++) {
        wgf_buffer_puts(named, wgf_alphabet_letter(weighted, letter));
    }
    wgf_alphabet_free(weighted);
    return status;
}
