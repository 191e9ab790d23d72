#include "lib/io/sequences/letters.h"

#include "lib/model/alphabet/alphabet_internal.h"

enum {
    SYMBOLS_LISTED = 5,
    /* A guessed alphabet is refused if more than FEW_SYMBOLS foreign ones, and more than one in
     * LETTERS_PER_SYMBOL, belong to another biological alphabet. */
    FEW_SYMBOLS = 100,
    LETTERS_PER_SYMBOL = 20
};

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
    if (encoder->owes_cut && (encoder->length > 0 || end != WGF_END_OF_RECORD)) {
        wgf_letter_run cut = {record,         encoder->letters, 0,
                              WGF_END_AT_CUT, encoder->start,   encoder->gaps};
        wgf_status status = encoder->visit(encoder->data, &cut, ctx);
        if (status != WGF_OK) {
            return status;
        }
        encoder->in_text = false;
    }
    encoder->owes_cut = false;
    wgf_letter_run run = {record, encoder->letters, encoder->length,
                          end,    encoder->start,   encoder->gaps};
    encoder->gaps = end == WGF_END_OF_RECORD ? 0 : run.gaps;
    encoder->start = end == WGF_END_OF_RECORD ? 0 : run.start + run.length;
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
    wgf_status status = WGF_OK;
    if (cuts && (encoder->length > 0 || !encoder->just_cut)) {
        bool is_stop =
            code == '*' && encoder->has_anchors && encoder->alphabet->kind == WGF_ALPHABET_PROTEIN;
        status = pass_run(encoder, record, is_stop ? WGF_END_OF_BLOCK : WGF_END_AT_CUT, ctx);
        encoder->owes_cut = is_stop;
    } else if (kind == GAP && encoder->length > 0) {
        status = pass_run(encoder, record, WGF_END_OF_BLOCK, ctx);
    }
    encoder->start += kind != BLANK;
    encoder->gaps += kind == GAP;
    return status;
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
    slong length = encoder->start + encoder->length;
    wgf_status status =
        encoder->watch != NULL ? encoder->watch(encoder->watch_data, record, length, ctx) : WGF_OK;
    return status == WGF_OK ? pass_run(encoder, record, WGF_END_OF_RECORD, ctx) : status;
}

wgf_symbol_sink wgf_letter_sink(wgf_letter_encoder *encoder, wgf_sequence_format format)
{
    for (int byte = 0; byte < WGF_LENGTH(encoder->classes); byte++) {
        encoder->classes[byte] = class_of(encoder, byte, format);
    }
    return (wgf_symbol_sink){take_symbols, end_record, encoder};
}

char *wgf_foreign_symbols(const wgf_letter_encoder *encoder)
{
    wgf_symbol_counts left = encoder->foreign;
    slong unlisted = encoder->totals[WGF_SEQUENCES_FOREIGN];
    wgf_buffer list = {0};
    for (int listed = 0; listed < SYMBOLS_LISTED; listed++) {
        int best = '!';
        for (int symbol = '!'; symbol <= '~'; symbol++) {
            best = left.of[symbol] > left.of[best] ? symbol : best;
        }
        if (left.of[best] > 0) {
            const char *quote = wgf_is_upper((uint32_t)best) ? "" : "'";
            wgf_buffer_printf(&list, "%s%ld %s%c%s", listed > 0 ? ", " : "", left.of[best], quote,
                              best, quote);
        }
        unlisted -= left.of[best];
        left.of[best] = 0;
    }
    if (unlisted > 0) {
        wgf_buffer_printf(&list, "%s%ld other", list.length > 0 ? ", " : "", unlisted);
    }
    return wgf_buffer_release(&list);
}

static wgf_status refuse_emptiness(const wgf_letter_encoder *encoder, const char *subject,
                                   wgf_context *ctx)
{
    if (encoder->totals[WGF_SEQUENCES_MASKED] > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has only lower-case letters" WGF_REMEDY "drop %s",
                        subject, WGF_OPTION("skip-masked"));
    }
    if (encoder->totals[WGF_SEQUENCES_FOREIGN] > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s has no letter of the alphabet %s" WGF_REMEDY "check %s", subject,
                        wgf_excerpt_of(encoder->alphabet->name).text, WGF_OPTION("alphabet"));
    }
    return wgf_fail(ctx, WGF_BAD_INPUT, "%s is empty of sequence" WGF_REMEDY "check what wrote it",
                    subject);
}

wgf_status wgf_check_symbols(const wgf_letter_encoder *encoder, const char *subject, bool guessed,
                             wgf_context *ctx)
{
    slong letters = encoder->totals[WGF_SEQUENCES_LETTERS];
    /* The foreign symbols that files over the alphabet are known to have. */
    const char *usual = wgf_alphabet_is_nucleic(encoder->alphabet)        ? "NXBDHKMRSVWY"
                        : encoder->alphabet->kind == WGF_ALPHABET_PROTEIN ? "X*BJOUZ"
                                                                          : "";
    slong unusual =
        encoder->totals[WGF_SEQUENCES_FOREIGN] - wgf_symbols_among(&encoder->foreign, usual);
    slong of_other_kind = wgf_symbols_among(&encoder->foreign, "EFILPQTU");
    wgf_excerpt name = wgf_excerpt_of(encoder->alphabet->name);
    char *list = wgf_foreign_symbols(encoder);
    wgf_status status = WGF_OK;
    if (letters == 0) {
        status = refuse_emptiness(encoder, subject, ctx);
    } else if (guessed && of_other_kind > FEW_SYMBOLS &&
               LETTERS_PER_SYMBOL * of_other_kind > letters) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the sequences start as %s, but then hold %s" WGF_REMEDY
                          "keep each kind apart, or give the alphabet with %s",
                          name.text, list, WGF_OPTION("alphabet"));
    } else if (unusual > 0) {
        wgf_note(ctx, "symbols outside the alphabet %s cut the sequences: %s", name.text, list);
    }
    wgf_free(list);
    return status;
}
