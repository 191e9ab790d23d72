#include "lib/io/sequences/letters.h"

#include "lib/model/alphabet/alphabet_internal.h"

/* The classes of a byte that is not a letter. */
enum {
    FOREIGN = WGF_NONE,
    BLANK = -2,
    GAP = -3,
    MASKED = -4,
    WIDE = -5 /* starts a character of several bytes */
};

static wgf_letter class_of(const wgf_letter_encoder *encoder, int byte, wgf_sequence_format format)
{
    if (byte >= 0x80) {
        return WIDE;
    }
    wgf_letter letter = wgf_alphabet_find(encoder->alphabet, (uint32_t)byte);
    if (letter != WGF_NONE) {
        return encoder->skip_masked && wgf_is_lower((uint32_t)byte) ? MASKED : letter;
    }
    /* In prose a hyphen, a full stop or a quote separates two texts. */
    bool prose =
        encoder->alphabet->kind == WGF_ALPHABET_PLAIN && format != WGF_SEQUENCE_FORMAT_FASTA;
    if (strchr(prose ? " \t\v\f" : " \t\v\f\"", byte) != NULL) {
        return BLANK;
    }
    return !prose && strchr("-.~", byte) != NULL ? GAP : FOREIGN;
}

static wgf_status pass_run(wgf_letter_encoder *encoder, const char *record, wgf_run_end end,
                           wgf_context *ctx)
{
    wgf_letter_run run = {record, encoder->letters, encoder->length, end};
    encoder->totals[WGF_SEQUENCES_LETTERS] += run.length;
    encoder->totals[WGF_SEQUENCES_TEXTS] += run.length > 0 && !encoder->in_text;
    encoder->in_text = end == WGF_END_OF_BLOCK;
    encoder->just_cut = end == WGF_END_AT_CUT;
    encoder->length = 0;
    return encoder->visit(encoder->data, &run, ctx);
}

/* Takes the leading bytes that are letters, while there is room, and returns their number. */
static slong take_letters(wgf_letter_encoder *encoder, const char *bytes, slong length)
{
    wgf_letter *letters = encoder->letters + encoder->length;
    slong most = FLINT_MIN(length, WGF_LONGEST_RUN - encoder->length);
    slong taken = 0;
    for (; taken < most; taken++) {
        wgf_letter letter = encoder->classes[(uint8_t)bytes[taken]];
        if (letter < 0) {
            break;
        }
        letters[taken] = letter;
    }
    encoder->length += taken;
    return taken;
}

/* Takes any one character, for which there is room, and moves past it. */
static wgf_status take_character(wgf_letter_encoder *encoder, const char **bytes,
                                 const char *record, wgf_context *ctx)
{
    uint32_t code = (uint8_t) * *bytes;
    wgf_letter kind = encoder->classes[code];
    *bytes += kind == WIDE ? wgf_utf8_decode(&code, *bytes) : 1;
    if (kind == WIDE) {
        kind = wgf_alphabet_find(encoder->alphabet, code);
    }
    if (kind >= 0) {
        encoder->letters[encoder->length++] = kind;
        return WGF_OK;
    }
    encoder->totals[WGF_SEQUENCES_GAPS] += kind == GAP;
    encoder->totals[WGF_SEQUENCES_MASKED] += kind == MASKED;
    if (kind == FOREIGN) {
        bool folds = encoder->alphabet->kind != WGF_ALPHABET_PLAIN;
        encoder->totals[WGF_SEQUENCES_FOREIGN]++;
        encoder->foreign.of[code >= 0x80 ? 0 : folds ? wgf_to_upper(code) : code]++;
    }
    bool cuts = kind == FOREIGN || kind == MASKED;
    if (cuts && (encoder->length > 0 || !encoder->just_cut)) {
        return pass_run(encoder, record, WGF_END_AT_CUT, ctx);
    }
    return WGF_OK;
}

static wgf_status take_symbols(void *data, const char *record, const char *bytes, slong length,
                               wgf_context *ctx)
{
    wgf_letter_encoder *encoder = data;
    const char *end = bytes + length;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && bytes < end) {
        bytes += take_letters(encoder, bytes, end - bytes);
        if (encoder->length == WGF_LONGEST_RUN) {
            status = pass_run(encoder, record, WGF_END_OF_BLOCK, ctx);
        } else if (bytes < end) {
            status = take_character(encoder, &bytes, record, ctx);
        }
    }
    return status;
}

static wgf_status end_record(void *data, const char *record, wgf_context *ctx)
{
    wgf_letter_encoder *encoder = data;
    encoder->totals[WGF_SEQUENCES_RECORDS]++;
    return pass_run(encoder, record, WGF_END_OF_RECORD, ctx);
}

wgf_symbol_sink wgf_letter_sink(wgf_letter_encoder *encoder, wgf_sequence_format format)
{
    for (int byte = 0; byte < WGF_LENGTH(encoder->classes); byte++) {
        encoder->classes[byte] = class_of(encoder, byte, format);
    }
    return (wgf_symbol_sink){take_symbols, end_record, encoder};
}
