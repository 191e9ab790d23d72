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
    HITS_A_LETTER = 8,
    HELD_COPIES = 3 /* of letters and matches that wait, while their lists grow */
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
    const wgf_patterns *patterns;
    const wgf_alphabet *alphabet;
    wgf_finder_options options;
    wgf_match_plan plan;
    slong pattern_count;
    slong *totals;
    wgf_ids block;       /* letters, with WGF_NONE for each cut */
    wgf_ids record_ends; /* those of its cuts that end a record, if an end search needs them */
    slong origin;        /* the place of its first letter */
    slong done;          /* the hits that are anchored before this letter have been handed out */
    slong due;           /* and so would those before this one have been, but for open matches */
    slong stretch;       /* the length that the density of hits allows at present */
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
    self->plan = (wgf_match_plan){
        .order = options.order, .instructions = instructions, .method = options.method};
    wgf_status status = wgf_plan_matchers(&self->plan, patterns, chosen, ctx);
    if (status != WGF_OK) {
        wgf_finder_free(self);
        return status;
    }
    if (options.stretch == 0) {
        options.stretch = FLINT_MAX(STRETCH, FLINT_MIN(4 * self->plan.longest, LONGEST_STRETCH));
    }
    self->patterns = patterns;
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
    wgf_ids_clear(&finder->record_ends);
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
            .origin = finder->origin,
            .from = from,
            .to = FLINT_MIN(from + finder->stretch, end),
            .by_start = finder->options.order == WGF_HITS_BY_START,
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

static wgf_status advance_search(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const wgf_finder *finder = data;
    wgf_stream_block block = {finder->block.items, finder->block.length, finder->origin,
                              &finder->record_ends};
    return wgf_end_search_advance(finder->plan.end_searches[index], &block,
                                  finder->origin + finder->done, ctx);
}

/* Refuses to hold more for the sake of a match that is still open. */
static wgf_status check_held(const wgf_finder *finder, const wgf_end_search *slowest,
                             wgf_context *ctx)
{
    static const char remedy[] = "bound the pattern's repeats";
    double bytes = sizeof(wgf_letter) * (double)finder->block.length;
    for (slong i = 0; i < finder->plan.end_search_count; i++) {
        bytes += wgf_end_search_bytes(finder->plan.end_searches[i]);
    }
    wgf_status status = finder->block.length > INT32_MAX / 2
                            ? wgf_fail(ctx, WGF_BAD_INPUT,
                                       "a match may have over 2^30 letters" WGF_REMEDY "%s", remedy)
                            : wgf_check(ctx, WGF_LIMIT_MEMORY, HELD_COPIES * bytes,
                                        "holding a match until it ends", remedy);
    if (status == WGF_BAD_INPUT || status == WGF_PAST_LIMIT) {
        const char *text = wgf_patterns_text(finder->patterns, wgf_end_search_pattern(slowest));
        wgf_locate(ctx, "pattern '%s'", wgf_excerpt_of(text).text);
    }
    return status;
}

/* Lets the end searches read ahead, and lowers `*end` to the least of their horizons. */
static wgf_status read_ahead(wgf_finder *finder, slong *end, wgf_context *ctx)
{
    const wgf_match_plan *plan = &finder->plan;
    if (plan->end_search_count == 0) {
        return WGF_OK;
    }
    wgf_status status = wgf_parallel(advance_search, finder, plan->end_search_count, NULL, ctx);
    const wgf_end_search *slowest = plan->end_searches[0];
    for (slong i = 1; i < plan->end_search_count; i++) {
        if (wgf_end_search_horizon(plan->end_searches[i]) < wgf_end_search_horizon(slowest)) {
            slowest = plan->end_searches[i];
        }
    }
    *end = FLINT_MIN(*end, wgf_end_search_horizon(slowest) - finder->origin);
    bool is_held = *end <= finder->done && finder->options.order == WGF_HITS_BY_START;
    return status == WGF_OK && is_held ? check_held(finder, slowest, ctx) : status;
}

/* Drops the letters that no later hit has, unless many more would have to be moved. */
static void drop_letters(wgf_finder *finder)
{
    wgf_ids *block = &finder->block;
    slong dropped = finder->done - finder->plan.longest;
    if (4 * dropped < block->length) {
        return;
    }
    block->length -= dropped;
    memmove(block->items, block->items + dropped, (size_t)block->length * sizeof(wgf_id));
    finder->origin += dropped;
    finder->done -= dropped;
    finder->due -= dropped;
    wgf_ids *ends = &finder->record_ends;
    slong kept = 0;
    for (slong i = 0; i < ends->length; i++) {
        if (ends->items[i] >= dropped) {
            ends->items[kept++] = ends->items[i] - (wgf_id)dropped;
        }
    }
    ends->length = kept;
}

/* Hands out the hits that are anchored before `due`, as far as no open match could precede them. */
static wgf_status search_block(wgf_finder *finder, slong due, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    finder->due = due;
    for (bool goes_on = true; status == WGF_OK && goes_on && finder->done < due;) {
        slong end = due;
        status = read_ahead(finder, &end, ctx);
        goes_on = finder->done < end;
        while (status == WGF_OK && finder->done < end) {
            status = search_round(finder, end, ctx);
        }
    }
    drop_letters(finder);
    return status;
}

wgf_status wgf_finder_feed(wgf_finder *finder, const wgf_letter *letters, slong length,
                           wgf_context *ctx)
{
    slong size = finder->stretch_count * finder->options.stretch;
    for (;;) {
        /* A block is searched once it has the context that its last hits may reach into. */
        slong room = finder->due + size + finder->plan.longest - finder->block.length;
        slong taken = FLINT_MAX(FLINT_MIN(room, length), 0);
        if (taken > 0) {
            wgf_ids_append(&finder->block, letters, taken);
            letters += taken;
            length -= taken;
        }
        wgf_status status = taken < room ? WGF_OK : search_block(finder, finder->due + size, ctx);
        if (taken < room || status != WGF_OK) {
            return status;
        }
    }
}

void wgf_finder_cut(wgf_finder *finder, bool ends_record)
{
    if (ends_record && finder->plan.end_search_count > 0) {
        wgf_ids_push(&finder->record_ends, (wgf_id)finder->block.length);
    }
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
