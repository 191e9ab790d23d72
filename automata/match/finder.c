#include "automata/match/finder.h"

#include <stdlib.h>
#include <string.h>

#include "automata/match/by_slices.h"
#include "lib/base/parallel.h"

enum {
    STRETCH = 1 << 14, /* its codes stay in the first cache while every matcher reads them */
    LONGEST_STRETCH = 1 << 18, /* for long patterns, whose context is read again for each */
    STRETCHES_A_WORKER = 8,
    MOST_STRETCHES = 128,
    /* A stretch with more hits than this for each letter of its usual length is searched again in
     * shorter ones, so that memory does not depend on how dense hits are. */
    HITS_A_LETTER = 8
};

/* What a worker needs besides the hits of its stretch. It is kept from block to block. */
typedef struct {
    uint8_t *codes;
    slong code_capacity;
    uint64_t *bitmaps;
    slong bitmap_capacity;
    wgf_hit *sorted;
    slong sorted_capacity;
    slong *places;
    slong place_capacity;
    slong *totals; /* since the last flush; NULL until they are needed */
} search_room;

struct wgf_finder {
    const wgf_alphabet *alphabet;
    wgf_finder_options options;
    wgf_match_plan plan;
    slong pattern_count;
    slong *totals;
    wgf_ids block; /* letters, with WGF_NONE for each cut */
    slong origin;  /* the place of its first letter */
    slong done;    /* the hits that are anchored before this letter have been handed out */
    slong stretch; /* the length that the density of hits allows at present */
    slong stretch_count;
    wgf_stretch stretches[MOST_STRETCHES];
    search_room rooms[MOST_STRETCHES];
};

wgf_status wgf_finder_new(wgf_finder **finder, const wgf_patterns *patterns, const wgf_ids *chosen,
                          wgf_finder_options options, wgf_context *ctx)
{
    wgf_finder *self = WGF_NEW(wgf_finder, 1);
    wgf_instructions instructions =
        options.instructions != NULL ? *options.instructions : wgf_best_instructions();
    self->plan = (wgf_match_plan){.by_start = options.order == WGF_HITS_BY_START,
                                  .instructions = instructions,
                                  .method = options.method};
    wgf_status status = wgf_plan_matchers(&self->plan, patterns, chosen, ctx);
    if (status != WGF_OK) {
        wgf_finder_free(self);
        return status;
    }
    if (options.stretch == 0) {
        options.stretch = FLINT_MAX(STRETCH, FLINT_MIN(4 * self->plan.longest, LONGEST_STRETCH));
    }
    self->alphabet = patterns->alphabet;
    self->pattern_count = patterns->count;
    self->options = options;
    self->stretch = options.stretch;
    self->stretch_count = FLINT_MIN(STRETCHES_A_WORKER * wgf_worker_count(ctx), MOST_STRETCHES);
    *finder = self;
    return WGF_OK;
}

void wgf_finder_free(wgf_finder *finder)
{
    if (finder == NULL) {
        return;
    }
    for (slong i = 0; i < finder->stretch_count; i++) {
        wgf_free(finder->stretches[i].hits);
        wgf_free(finder->rooms[i].codes);
        wgf_free(finder->rooms[i].bitmaps);
        wgf_free(finder->rooms[i].sorted);
        wgf_free(finder->rooms[i].places);
        wgf_free(finder->rooms[i].totals);
    }
    wgf_match_plan_clear(&finder->plan);
    wgf_ids_clear(&finder->block);
    wgf_free(finder);
}

void wgf_finder_set_totals(wgf_finder *finder, slong *totals)
{
    finder->totals = totals;
}

slong wgf_finder_longest(const wgf_finder *finder)
{
    return finder->plan.longest;
}

slong wgf_finder_place(const wgf_finder *finder)
{
    return finder->origin + finder->block.length;
}

static int compare_ties(const void *left, const void *right)
{
    const wgf_hit *one = left;
    const wgf_hit *other = right;
    return one->pattern != other->pattern ? one->pattern - other->pattern
                                          : one->length - other->length;
}

/* Hits with one start are mostly few and in order already. */
static void sort_ties(wgf_hit *hits, slong count)
{
    for (slong first = 0, end = 0; first < count; first = end) {
        bool in_order = true;
        for (end = first + 1; end < count && hits[end].start == hits[first].start; end++) {
            in_order &= compare_ties(&hits[end - 1], &hits[end]) < 0;
        }
        if (!in_order) {
            qsort(hits + first, (size_t)(end - first), sizeof *hits, compare_ties);
        }
    }
}

static slong anchor_of(const wgf_stretch *stretch, slong index)
{
    wgf_hit hit = stretch->hits[index];
    return (stretch->by_start ? hit.start : hit.start + hit.length - 1) - stretch->from;
}

/* A counting sort by anchor, unless the hits are in order, as those of a lone matcher often are. */
static void sort_hits(wgf_stretch *stretch, search_room *room)
{
    slong in_order = 1;
    while (in_order < stretch->count &&
           anchor_of(stretch, in_order - 1) <= anchor_of(stretch, in_order)) {
        in_order++;
    }
    if (in_order >= stretch->count) {
        return;
    }
    slong length = stretch->to - stretch->from;
    WGF_RESERVE(wgf_hit, room->sorted, room->sorted_capacity, stretch->count);
    slong *places = WGF_RESERVE(slong, room->places, room->place_capacity, length + 1);
    memset(places, 0, (size_t)(length + 1) * sizeof *places);
    for (slong i = 0; i < stretch->count; i++) {
        places[anchor_of(stretch, i) + 1]++;
    }
    for (slong i = 0; i < length; i++) {
        places[i + 1] += places[i];
    }
    for (slong i = 0; i < stretch->count; i++) {
        room->sorted[places[anchor_of(stretch, i)]++] = stretch->hits[i];
    }
    memcpy(stretch->hits, room->sorted, (size_t)stretch->count * sizeof(wgf_hit));
}

static wgf_status search_stretch(void *data, slong index, slong worker, wgf_context *ctx)
{
    wgf_finder *finder = data;
    const wgf_match_plan *plan = &finder->plan;
    /* A copy, since neighbours in the array share lines of the cache. */
    wgf_stretch stretch = finder->stretches[index];
    search_room *room = &finder->rooms[worker];
    if (finder->totals != NULL && room->totals == NULL) {
        room->totals = WGF_NEW(slong, finder->pattern_count);
    }
    stretch.totals = room->totals;
    if (plan->widest > 0) {
        stretch.first_coded = wgf_stretch_first(&stretch, plan->widest);
        slong length = wgf_stretch_end(&stretch, plan->widest) - stretch.first_coded;
        stretch.codes = WGF_RESERVE(uint8_t, room->codes, room->code_capacity,
                                    wgf_code_room(finder->alphabet, length));
        wgf_code_letters(room->codes, finder->alphabet, stretch.letters + stretch.first_coded,
                         length);
    }
    if (plan->longest_sliced > 0) {
        WGF_RESERVE(uint64_t, room->bitmaps, room->bitmap_capacity,
                    wgf_bitmap_room(&stretch, finder->alphabet, plan->longest_sliced));
        wgf_map_letters(&stretch, room->bitmaps, finder->alphabet, plan->longest_sliced);
    }
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < plan->count && !wgf_stretch_is_full(&stretch); i++) {
        status = plan->matchers[i].search(plan->matchers[i].self, &stretch, ctx);
    }
    if (status == WGF_OK && !wgf_stretch_is_full(&stretch)) {
        sort_hits(&stretch, room);
        sort_ties(stretch.hits, stretch.by_start ? stretch.count : 0);
    }
    finder->stretches[index] = stretch;
    return status;
}

/* Cuts the next letters before `end` into stretches, and returns their number. */
static slong lay_stretches(wgf_finder *finder, slong end)
{
    slong count = 0;
    for (slong from = finder->done; from < end && count < finder->stretch_count;
         from += finder->stretch) {
        wgf_stretch *stretch = &finder->stretches[count++];
        *stretch = (wgf_stretch){
            .letters = finder->block.items,
            .length = finder->block.length,
            .from = from,
            .to = FLINT_MIN(from + finder->stretch, end),
            .by_start = finder->plan.by_start,
            .order = finder->options.order,
            .hits = stretch->hits,
            .capacity = stretch->capacity,
            .most_hits = finder->stretch > 1 ? HITS_A_LETTER * finder->options.stretch : WORD_MAX};
    }
    return count;
}

/* Searches some stretches, and hands out the hits of those before the first that had too many. */
static wgf_status search_round(wgf_finder *finder, slong end, wgf_context *ctx)
{
    slong count = lay_stretches(finder, end);
    wgf_status status = wgf_parallel(search_stretch, finder, count, NULL, ctx);
    slong most = 0;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        const wgf_stretch *stretch = &finder->stretches[i];
        if (wgf_stretch_is_full(stretch)) {
            finder->stretch = FLINT_MAX(finder->stretch / 4, 1);
            return WGF_OK;
        }
        most = FLINT_MAX(most, stretch->count);
        finder->done = stretch->to;
        wgf_hits hits = {stretch->hits,
                         stretch->count,
                         stretch->letters,
                         finder->origin,
                         finder->origin + stretch->to,
                         i + 1 == count || wgf_stretch_is_full(stretch + 1)};
        status = finder->options.visit(finder->options.data, &hits, ctx);
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    if (4 * most < HITS_A_LETTER * finder->options.stretch) {
        finder->stretch = FLINT_MIN(2 * finder->stretch, finder->options.stretch);
    }
    return status;
}

/* Hands out the hits that are anchored before `end`, and drops the letters that no later one has.
 */
static wgf_status search_block(wgf_finder *finder, slong end, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (status == WGF_OK && finder->done < end) {
        status = search_round(finder, end, ctx);
    }
    wgf_ids *block = &finder->block;
    slong dropped = finder->done - finder->plan.longest;
    if (dropped > 0) {
        block->length -= dropped;
        memmove(block->items, block->items + dropped, (size_t)block->length * sizeof(wgf_id));
        finder->origin += dropped;
        finder->done -= dropped;
    }
    return status;
}

wgf_status wgf_finder_feed(wgf_finder *finder, const wgf_letter *letters, slong length,
                           wgf_context *ctx)
{
    slong size = finder->stretch_count * finder->options.stretch;
    for (;;) {
        /* A block is searched once it has the context that its last hits may reach into. */
        slong room = finder->done + size + finder->plan.longest - finder->block.length;
        slong taken = FLINT_MAX(FLINT_MIN(room, length), 0);
        if (taken > 0) {
            wgf_ids_append(&finder->block, letters, taken);
            letters += taken;
            length -= taken;
        }
        wgf_status status = taken < room ? WGF_OK : search_block(finder, finder->done + size, ctx);
        if (taken < room || status != WGF_OK) {
            return status;
        }
    }
}

void wgf_finder_cut(wgf_finder *finder)
{
    wgf_ids_push(&finder->block, WGF_NONE);
}

wgf_status wgf_finder_flush(wgf_finder *finder, wgf_context *ctx)
{
    wgf_status status = search_block(finder, finder->block.length, ctx);
    for (search_room *room = finder->rooms; room < finder->rooms + finder->stretch_count; room++) {
        for (slong i = 0; room->totals != NULL && i < finder->pattern_count; i++) {
            finder->totals[i] += room->totals[i];
            room->totals[i] = 0;
        }
    }
    return status;
}
