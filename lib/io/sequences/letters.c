#include "lib/io/sequences/letters.h"

#include <string.h>

#include "lib/model/alphabet/alphabet_internal.h"

/* The meanings of a byte that is not a letter. */
enum {
    FOREIGN = WGF_NONE,
    BLANK = -2,
    GAP = -3,
    MASKED = -4,
    WIDE = -5 /* starts a character of several bytes */
};

static bool is_lower_case(uint32_t code)
{
    return code >= 'a' && code <= 'z';
}

static wgf_letter meaning_of(const wgf_letter_coder *coder, int byte, wgf_sequence_format format)
{
    if (byte >= 0x80) {
        return WIDE;
    }
    wgf_letter letter = wgf_alphabet_find(coder->alphabet, (uint32_t)byte);
    if (letter != WGF_NONE) {
        return coder->skip_masked && is_lower_case((uint32_t)byte) ? MASKED : letter;
    }
    /* In prose a hyphen, a full stop or a quote parts two texts. */
    bool prose = coder->alphabet->kind == WGF_ALPHABET_PLAIN && format != WGF_SEQUENCE_FORMAT_FASTA;
    if (strchr(prose ? " \t\v\f" : " \t\v\f\"", byte) != NULL) {
        return BLANK;
    }
    return !prose && strchr("-.~", byte) != NULL ? GAP : FOREIGN;
}

static wgf_status pass_run(wgf_letter_coder *coder, const char *record, wgf_run_end end,
                           wgf_context *ctx)
{
    wgf_letter_run run = {record, coder->letters, coder->length, end};
    coder->met[WGF_SEQUENCES_LETTERS] += run.length;
    coder->met[WGF_SEQUENCES_TEXTS] += run.length > 0 && !coder->in_text;
    coder->in_text = end == WGF_END_OF_BLOCK;
    coder->just_cut = end == WGF_END_AT_CUT;
    coder->length = 0;
    return coder->visit(coder->data, &run, ctx);
}

/* Takes the leading bytes that are letters, while there is room, and returns their number. */
static slong take_letters(wgf_letter_coder *coder, const char *bytes, slong length)
{
    wgf_letter *letters = coder->letters + coder->length;
    slong most = FLINT_MIN(length, WGF_LONGEST_RUN - coder->length);
    slong taken = 0;
    for (; taken < most; taken++) {
        wgf_letter letter = coder->meanings[(uint8_t)bytes[taken]];
        if (letter < 0) {
            break;
        }
        letters[taken] = letter;
    }
    coder->length += taken;
    return taken;
}

/* Takes any one character, for which there is room, and moves past it. */
static wgf_status take_character(wgf_letter_coder *coder, const char **bytes, const char *record,
                                 wgf_context *ctx)
{
    uint32_t code = (uint8_t) * *bytes;
    wgf_letter meaning = coder->meanings[code];
    *bytes += meaning == WIDE ? wgf_utf8_decode(&code, *bytes) : 1;
    if (meaning == WIDE) {
        meaning = wgf_alphabet_find(coder->alphabet, code);
    }
    if (meaning >= 0) {
        coder->letters[coder->length++] = meaning;
        return WGF_OK;
    }
    coder->met[WGF_SEQUENCES_GAPS] += meaning == GAP;
    coder->met[WGF_SEQUENCES_MASKED] += meaning == MASKED;
    if (meaning == FOREIGN) {
        bool folds = coder->alphabet->kind != WGF_ALPHABET_PLAIN && is_lower_case(code);
        coder->met[WGF_SEQUENCES_FOREIGN]++;
        coder->foreign.of[code >= 0x80 ? 0 : folds ? code - 'a' + 'A' : code]++;
    }
    bool cuts = meaning == FOREIGN || meaning == MASKED;
    if (cuts && (coder->length > 0 || !coder->just_cut)) {
        return pass_run(coder, record, WGF_END_AT_CUT, ctx);
    }
    return WGF_OK;
}

static wgf_status take_symbols(void *data, const char *record, const char *bytes, slong length,
                               wgf_context *ctx)
{
    wgf_letter_coder *coder = data;
    const char *end = bytes + length;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && bytes < end) {
        bytes += take_letters(coder, bytes, end - bytes);
        if (coder->length == WGF_LONGEST_RUN) {
            status = pass_run(coder, record, WGF_END_OF_BLOCK, ctx);
        } else if (bytes < end) {
            status = take_character(coder, &bytes, record, ctx);
        }
    }
    return status;
}

static wgf_status end_record(void *data, const char *record, wgf_context *ctx)
{
    wgf_letter_coder *coder = data;
    coder->met[WGF_SEQUENCES_RECORDS]++;
    return pass_run(coder, record, WGF_END_OF_RECORD, ctx);
}

wgf_symbol_sink wgf_letter_sink(wgf_letter_coder *coder, wgf_sequence_format format)
{
    for (int byte = 0; byte < WGF_LENGTH(coder->meanings); byte++) {
        coder->meanings[byte] = meaning_of(coder, byte, format);
    }
    return (wgf_symbol_sink){take_symbols, end_record, coder};
}
