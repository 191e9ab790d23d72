#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"
#include "lib/words/universal/universal_internal.h"

wgf_status wgf_universe_check(wgf_universe universe, wgf_universal_kind kind, wgf_context *ctx)
{
    if (universe.letters < 1 || universe.letters > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "an alphabet cannot have %ld letters; give 1 to %ld",
                        universe.letters, (slong)INT32_MAX);
    }
    if (universe.k < 0 || universe.length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "k or the length is negative; give 0 or more");
    }
    if ((unsigned)kind > WGF_UNIVERSAL_ARCHES) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is no kind of word; give a wgf_universal_kind",
                        (int)kind);
    }
    return WGF_OK;
}

wgf_arch wgf_arch_new(slong letters)
{
    return (wgf_arch){.letters = letters, .fresh = letters, .is_seen = WGF_NEW(bool, letters)};
}

void wgf_arch_restart(wgf_arch *arch)
{
    memset(arch->is_seen, 0, (size_t)arch->letters * sizeof(bool));
    arch->fresh = arch->letters;
}

bool wgf_arch_read(wgf_arch *arch, wgf_letter letter)
{
    if (arch->is_seen[letter]) {
        return false;
    }
    arch->is_seen[letter] = true;
    if (--arch->fresh == 0) {
        wgf_arch_restart(arch);
    }
    return true;
}

void wgf_arch_clear(wgf_arch *arch)
{
    wgf_free(arch->is_seen);
}

/* Returns the number of arches, and writes where they end. */
static slong cut_arches(slong *ends, wgf_word word, slong letters)
{
    slong count = 0;
    wgf_arch arch = wgf_arch_new(letters);
    for (slong i = 0; i < word.length; i++) {
        if (wgf_arch_read(&arch, word.letters[i]) && arch.fresh == letters) {
            ends[count++] = i + 1;
        }
    }
    wgf_arch_clear(&arch);
    return count;
}

wgf_status wgf_universal_arches(slong *index, slong **ends, wgf_word word, slong letters,
                                wgf_context *ctx)
{
    wgf_status status =
        wgf_universe_check((wgf_universe){letters, 0, word.length}, WGF_UNIVERSAL_AT_LEAST, ctx);
    for (slong i = 0; i < word.length && status == WGF_OK; i++) {
        if (word.letters[i] < 0 || word.letters[i] >= letters) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "letter %ld of the word is outside the alphabet; correct it", i + 1);
        }
    }
    if (status != WGF_OK) {
        return status;
    }
    slong *found = WGF_NEW(slong, word.length / letters);
    *index = letters <= word.length ? cut_arches(found, word, letters) : 0;
    if (ends != NULL) {
        *ends = found;
    } else {
        wgf_free(found);
    }
    return WGF_OK;
}
