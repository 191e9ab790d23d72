/* Listing by successor, in O(n) a word and without the table of Corollary 3 of Adamson.
 *
 * The need of a prefix is the number of unseen letters that it lacks to finish k arches. While more
 * places than that are left, any letter may come next. From then on the places are "tight": only an
 * unseen letter may come, so the remaining arches are permutations.
 *
 * The other kinds bar one letter for a while: the one that would end the k-th arch before the last
 * place, or end a further arch, for which the need runs on below 0. */
#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/universal/universal_internal.h"

typedef struct {
    wgf_universal_set set;
    slong least_need;
    bool has_bar;
    wgf_letter barred; /* where the need is one more than the least, and not tight */
    wgf_letter *word;
    slong *needs; /* of the prefix of each length */
    wgf_arch arch;
} universal_cursor;

static bool is_tight(const universal_cursor *at, slong place)
{
    return at->needs[place] == at->set.length - place;
}

static bool is_barred(const universal_cursor *at, slong place, wgf_letter letter)
{
    return at->has_bar && letter == at->barred && at->needs[place] == at->least_need + 1 &&
           !is_tight(at, place);
}

static wgf_letter next_unseen(const universal_cursor *at, wgf_letter letter)
{
    while (at->arch.is_seen[letter]) {
        letter++;
    }
    return letter;
}

static void put(universal_cursor *at, slong place, wgf_letter letter)
{
    slong need = at->needs[place];
    bool is_unseen = need > at->least_need && wgf_arch_read(&at->arch, letter);
    at->word[place] = letter;
    at->needs[place + 1] = is_unseen ? need - 1 : need;
    if (at->has_bar && is_unseen && need - 1 == at->least_need + 1) {
        at->barred = next_unseen(at, 0);
    }
}

/* Writes the least completion of the prefix that the arch reader has read. */
static void fill(universal_cursor *at, slong place)
{
    for (; place < at->set.length && !is_tight(at, place); place++) {
        put(at, place, is_barred(at, place, 0) ? 1 : 0);
    }
    for (wgf_letter least = 0; place < at->set.length; place++) {
        least = next_unseen(at, at->arch.unseen == at->arch.letters ? 0 : least);
        put(at, place, least);
    }
}

/* The next larger letter that may stand at a place that is not tight, or else one too large. */
static wgf_letter next_free(const universal_cursor *at, slong place)
{
    wgf_letter letter = at->word[place] + 1;
    return is_barred(at, place, letter) ? letter + 1 : letter;
}

/* Puts the arch reader where it was before `place`. */
static void rewind_to(universal_cursor *at, slong place)
{
    slong start = place;
    while (at->needs[start] % at->set.letters != 0) {
        start--;
    }
    wgf_arch_restart(&at->arch);
    for (; start < place; start++) {
        wgf_arch_read(&at->arch, at->word[start]);
    }
}

/* The last place whose letter can grow, or -1. At a tight place the unseen letters are those from
 * there to the end of its arch. */
static slong place_to_raise(const universal_cursor *at)
{
    for (slong place = at->set.length - 1; place >= 0; place--) {
        bool can_grow = next_free(at, place) < at->set.letters;
        if (is_tight(at, place)) {
            bool ends_arch = at->needs[place + 1] % at->set.letters == 0;
            can_grow = !ends_arch && at->word[place] < at->word[place + 1];
        }
        if (can_grow) {
            return place;
        }
    }
    return -1;
}

static bool advance(universal_cursor *at)
{
    slong place = place_to_raise(at);
    if (place < 0) {
        return false;
    }
    if (at->needs[place] > at->least_need) {
        rewind_to(at, place);
    }
    put(at, place,
        is_tight(at, place) ? next_unseen(at, at->word[place] + 1) : next_free(at, place));
    fill(at, place + 1);
    return true;
}

wgf_status wgf_universal_set_list(wgf_universal_set set, wgf_universal_kind kind,
                                  wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    double bytes = (double)set.length * (sizeof(wgf_letter) + sizeof(slong) + sizeof(bool));
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "listing words this long", "ask for shorter words");
    if (status != WGF_OK) {
        return status;
    }
    bool has_bar = kind != WGF_UNIVERSAL_AT_LEAST;
    universal_cursor at = {.set = set,
                           .least_need = kind == WGF_UNIVERSAL_EXACTLY ? -set.letters : 0,
                           .has_bar = has_bar,
                           .word = WGF_NEW(wgf_letter, set.length),
                           .needs = WGF_NEW(slong, set.length + 1),
                           .arch = wgf_arch_new(set.k > 0 || has_bar ? set.letters : 0)};
    at.needs[0] = set.k * set.letters;
    fill(&at, 0);
    wgf_loop loop = wgf_listing_loop(set.length);
    slong done = 0;
    while (status == WGF_OK && visit(data, (wgf_word){at.word, set.length}) && advance(&at)) {
        status = wgf_loop_progress(loop, done++, ctx);
    }
    wgf_arch_clear(&at.arch);
    wgf_free(at.needs);
    wgf_free(at.word);
    return status;
}
