/* The arch factorisation of a word: Definition 3 and Theorem 1 of Adamson. */
#include <string.h>

#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/universal/universal_internal.h"

wgf_status wgf_universal_set_check(wgf_universal_set set, wgf_universal_kind kind, wgf_context *ctx)
{
    if (set.letters < 1 || set.letters > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an alphabet cannot have %ld letters" WGF_REMEDY "give 1 to %ld",
                        set.letters, (slong)INT32_MAX);
    }
    if (set.k < 0 || set.length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "k or the length is negative" WGF_REMEDY "give 0 or more");
    }
    if ((unsigned)kind > WGF_UNIVERSAL_ARCHES) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%d is no kind of word" WGF_REMEDY "give a wgf_universal_kind", (int)kind);
    }
    return WGF_OK;
}

wgf_arch wgf_arch_new(slong letters)
{
    return (wgf_arch){.letters = letters, .unseen = letters, .is_seen = WGF_NEW(bool, letters)};
}

void wgf_arch_restart(wgf_arch *arch)
{
    memset(arch->is_seen, 0, (size_t)arch->letters * sizeof(bool));
    arch->unseen = arch->letters;
}

bool wgf_arch_read(wgf_arch *arch, wgf_letter letter)
{
    if (arch->is_seen[letter]) {
        return false;
    }
    arch->is_seen[letter] = true;
    if (--arch->unseen == 0) {
        wgf_arch_restart(arch);
    }
    return true;
}

void wgf_arch_clear(wgf_arch *arch)
{
    wgf_free(arch->is_seen);
}

wgf_status wgf_universal_arches(slong *index, slong **ends, wgf_word word, slong letters,
                                wgf_context *ctx)
{
    wgf_status status = wgf_universal_set_check((wgf_universal_set){letters, 0, word.length},
                                                WGF_UNIVERSAL_AT_LEAST, ctx);
    if (status != WGF_OK) {
        return status;
    }
    bool may_have_arch = letters <= word.length;
    wgf_arch arch = wgf_arch_new(may_have_arch ? letters : 0);
    slong *found = WGF_NEW(slong, word.length / letters);
    slong count = 0;
    wgf_loop loop = wgf_loop_of(NULL, word.length, 4);
    for (slong i = 0; i < word.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(loop, i, ctx);
        if (word.letters[i] < 0 || word.letters[i] >= letters) {
            status = wgf_fail(
                ctx, WGF_BAD_INPUT,
                "letter %ld of the word is outside the alphabet" WGF_REMEDY "correct it", i + 1);
        } else if (may_have_arch && wgf_arch_read(&arch, word.letters[i]) &&
                   arch.unseen == letters) {
            found[count++] = i + 1;
        }
    }
    wgf_arch_clear(&arch);
    if (status == WGF_OK) {
        *index = count;
    }
    if (status == WGF_OK && ends != NULL) {
        *ends = found;
    } else {
        wgf_free(found);
    }
    return status;
}
