/* Listing p-canonical strings, in the time of Theorem 2.2 but without its tree in memory. Once a
 * prefix has only as many places left as it lacks letters, the rest is forced, and the letter
 * forced at a place is always the same. Places keep that letter whenever the search is not in them,
 * so every node that it visits has two children or more. */
#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"

typedef struct {
    wgf_strings strings;
    wgf_letter *word;
    wgf_letter *used; /* different letters in the prefix of each length */
    slong depth;      /* the places before this one are chosen, and the others forced */
} pattern_cursor;

static wgf_letter forced_letter(const pattern_cursor *at, slong place)
{
    return (wgf_letter)(at->strings.least - (at->strings.length - place));
}

static void choose(pattern_cursor *at, wgf_letter letter)
{
    at->word[at->depth] = letter;
    at->used[at->depth + 1] = FLINT_MAX(at->used[at->depth], letter + 1);
    at->depth++;
}

static void descend(pattern_cursor *at)
{
    while (at->depth < at->strings.length && at->used[at->depth] > forced_letter(at, at->depth)) {
        choose(at, 0);
    }
}

static bool advance(pattern_cursor *at)
{
    while (at->depth > 0) {
        slong place = --at->depth;
        wgf_letter next = at->word[place] + 1;
        if (next <= at->used[place] && next < at->strings.most) {
            choose(at, next);
            descend(at);
            return true;
        }
        at->word[place] = forced_letter(at, place);
    }
    return false;
}

wgf_status wgf_list_patterns(wgf_strings strings, wgf_word_visitor *visit, void *data,
                             wgf_context *ctx)
{
    wgf_status status = wgf_check_string_memory(strings, 2 * sizeof(wgf_letter), ctx);
    if (status != WGF_OK) {
        return status;
    }
    pattern_cursor at = {.strings = strings,
                         .word = WGF_NEW(wgf_letter, strings.length),
                         .used = WGF_NEW(wgf_letter, strings.length + 1)};
    for (slong place = 0; place < strings.length; place++) {
        at.word[place] = forced_letter(&at, place);
    }
    descend(&at);
    wgf_loop loop = wgf_listing_loop(strings.length);
    slong done = 0;
    while (status == WGF_OK && visit(data, (wgf_word){at.word, strings.length}) && advance(&at)) {
        status = wgf_loop_progress(loop, done++, ctx);
    }
    wgf_free(at.word);
    wgf_free(at.used);
    return status;
}
