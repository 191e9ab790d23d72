/* What to say of the symbols that were no letters. Strange ones may mean that the alphabet is
 * wrong, and then so would every result be. */
#include "lib/base/buffer.h"
#include "lib/io/sequences/letters.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    SYMBOLS_LISTED = 5,
    FEW_SYMBOLS = 100,
    LETTERS_FOR_A_STRAY = 20
};

char *wgf_foreign_symbols(const wgf_letter_coder *coder)
{
    wgf_census left = coder->foreign;
    slong unlisted = coder->met[WGF_SEQUENCES_FOREIGN];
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

/* The foreign symbols that files over the alphabet are known to have. */
static slong usual_symbols(const wgf_letter_coder *coder)
{
    const char *usual = wgf_alphabet_is_nucleic(coder->alphabet)        ? "NXBDHKMRSVWY"
                        : coder->alphabet->kind == WGF_ALPHABET_PROTEIN ? "X*BJOUZ"
                                                                        : "";
    return wgf_census_count(&coder->foreign, usual);
}

static wgf_status refuse_emptiness(const wgf_letter_coder *coder, const char *subject,
                                   wgf_context *ctx)
{
    if (coder->met[WGF_SEQUENCES_MASKED] > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has only lower-case letters; drop --skip-masked",
                        subject);
    }
    if (coder->met[WGF_SEQUENCES_FOREIGN] > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has no letter of the alphabet %s; check -a",
                        subject, wgf_excerpt_of(coder->alphabet->name).text);
    }
    return wgf_fail(ctx, WGF_BAD_INPUT, "%s is empty of sequence; check what wrote it", subject);
}

wgf_status wgf_judge_symbols(const wgf_letter_coder *coder, const char *subject, bool guessed,
                             wgf_context *ctx)
{
    slong letters = coder->met[WGF_SEQUENCES_LETTERS];
    slong strange = coder->met[WGF_SEQUENCES_FOREIGN] - usual_symbols(coder);
    slong telling = wgf_census_count(&coder->foreign, "EFILPQTU");
    wgf_excerpt name = wgf_excerpt_of(coder->alphabet->name);
    char *list = wgf_foreign_symbols(coder);
    wgf_status status = WGF_OK;
    if (letters == 0) {
        status = refuse_emptiness(coder, subject, ctx);
    } else if (guessed && telling > FEW_SYMBOLS && LETTERS_FOR_A_STRAY * telling > letters) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the sequences start as %s, but then hold %s; keep each kind apart, or "
                          "give the alphabet with -a",
                          name.text, list);
    } else if (strange > 0) {
        wgf_note(ctx, "symbols outside the alphabet %s cut the sequences: %s", name.text, list);
    }
    wgf_free(list);
    return status;
}
