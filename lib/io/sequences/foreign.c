/* Notes and errors about the symbols that were no letters. Unusual ones may mean that the alphabet
 * is wrong, and with it every result. */
#include "lib/base/buffer.h"
#include "lib/io/sequences/letters.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    SYMBOLS_LISTED = 5,
    /* A guessed alphabet is refused if more than FEW_SYMBOLS foreign ones, and more than one in
     * LETTERS_PER_SYMBOL, belong to another biological alphabet. */
    FEW_SYMBOLS = 100,
    LETTERS_PER_SYMBOL = 20
};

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
            const char *quote = best >= 'A' && best <= 'Z' ? "" : "'";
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
