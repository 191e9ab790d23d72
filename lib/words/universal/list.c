/* Listing by successor. A prefix needs some number of fresh letters to finish its k arches. While
 * more places than that are left any letter may come next, and after that only a fresh one, so the
 * arches there are permutations. Both finding the place to raise and refilling take O(n). */
#include "lib/memory.h"
#include "lib/report.h"
#include "lib/words/universal/universal_internal.h"

typedef struct {
    wgf_universe universe;
    wgf_letter *word;
    slong *needs; /* of the prefix of each length */
    wgf_arch arch;
} cursor;

static bool is_tight(const cursor *at, slong place)
{
    return at->needs[place] == at->universe.length - place;
}

static void put(cursor *at, slong place, wgf_letter letter)
{
    at->word[place] = letter;
    slong need = at->needs[place];
    at->needs[place + 1] = need > 0 && wgf_arch_read(&at->arch, letter) ? need - 1 : need;
}

/* Writes the least completion of the prefix that the arch reader has read. */
static void fill(cursor *at, slong place)
{
    wgf_letter least = 0;
    for (; place < at->universe.length; place++) {
        if (is_tight(at, place)) {
            least = at->arch.fresh == at->arch.letters ? 0 : least;
            while (at->arch.is_seen[least]) {
                least++;
            }
        }
        put(at, place, least);
    }
}

/* Puts the arch reader where it was before `place`. */
static void rewind_to(cursor *at, slong place)
{
    slong start = place;
    while (at->needs[start] % at->universe.letters != 0) {
        start--;
    }
    wgf_arch_restart(&at->arch);
    for (; start < place; start++) {
        wgf_arch_read(&at->arch, at->word[start]);
    }
}

/* The last place whose letter can grow, or -1. At a tight place the fresh letters are those from
 * there to the end of its arch. */
static slong place_to_raise(const cursor *at)
{
    slong place = at->universe.length - 1;
    for (; place >= 0; place--) {
        bool can_grow = at->word[place] < at->universe.letters - 1;
        if (is_tight(at, place)) {
            bool ends_arch = at->needs[place + 1] % at->universe.letters == 0;
            can_grow = !ends_arch && at->word[place] < at->word[place + 1];
        }
        if (can_grow) {
            break;
        }
    }
    return place;
}

static bool advance(cursor *at)
{
    slong place = place_to_raise(at);
    if (place < 0) {
        return false;
    }
    if (at->needs[place] > 0) {
        rewind_to(at, place);
    }
    wgf_letter letter = at->word[place] + 1;
    while (is_tight(at, place) && at->arch.is_seen[letter]) {
        letter++;
    }
    put(at, place, letter);
    fill(at, place + 1);
    return true;
}

wgf_status wgf_universe_list(wgf_universe universe, wgf_word_visitor *visit, void *data,
                             wgf_context *ctx)
{
    double bytes = (double)universe.length * (sizeof(wgf_letter) + sizeof(slong) + sizeof(bool));
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "listing words this long", "ask for shorter words");
    if (status != WGF_OK) {
        return status;
    }
    cursor at = {.universe = universe,
                 .word = WGF_NEW(wgf_letter, universe.length),
                 .needs = WGF_NEW(slong, universe.length + 1),
                 .arch = wgf_arch_new(universe.k > 0 ? universe.letters : 0)};
    at.needs[0] = universe.k * universe.letters;
    fill(&at, 0);
    bool more = true;
    while (more) {
        more = visit(data, (wgf_word){at.word, universe.length}) && advance(&at);
    }
    wgf_arch_clear(&at.arch);
    wgf_free(at.needs);
    wgf_free(at.word);
    return WGF_OK;
}
