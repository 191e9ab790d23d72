#include "automata/match/by_slices.h"

#include <string.h>

#include "automata/match/layers.h"

enum {
    VECTOR_WORDS = 4,
    VECTORS = 4,
    SLICE_WORDS = VECTORS * VECTOR_WORDS,
    WINDOWS = 64 * SLICE_WORDS,
    MOST_LETTERS = 256,
    MEMORY_PARTS = 16, /* of which the sets of one search may take one */
    SETS_A_POLL = 1 << 14
};

/* Neither the allocator nor a place in a bitmap is aligned to a vector. */
typedef uint64_t word_vector
    __attribute__((vector_size(8 * VECTOR_WORDS), aligned(8), __may_alias__));

/* A set of windows. */
typedef union {
    word_vector vectors[VECTORS];
    uint64_t words[SLICE_WORDS];
} window_set;

#define EACH_VECTOR(i) _Pragma("GCC unroll 4") for (int(i) = 0; (i) < VECTORS; (i)++)

typedef struct {
    const wgf_regex *regex;
    wgf_id pattern;
    wgf_layers layers;
} slice_matcher;

/* For each node of a layer, the windows that reach it with at most 0, 1, 2... mismatches. */
typedef struct {
    window_set *sets;
    bool *is_live; /* if not, no window reaches it, and its sets mean nothing */
} layer_windows;

typedef struct {
    const slice_matcher *matcher;
    layer_windows before;
    layer_windows after;
    slong unpolled; /* sets */
} sliced_search;

static slong words_of_row(const wgf_stretch *stretch, slong longest)
{
    return (stretch->to - stretch->from + longest + WINDOWS) / 64 + 2;
}

slong wgf_bitmap_room(const wgf_stretch *stretch, const wgf_alphabet *alphabet, slong longest)
{
    return (alphabet->size + 1) * words_of_row(stretch, longest);
}

void wgf_map_letters(wgf_stretch *stretch, uint64_t *bitmaps, const wgf_alphabet *alphabet,
                     slong longest)
{
    slong origin = stretch->from - (stretch->by_start ? 0 : longest);
    slong words = words_of_row(stretch, longest);
    slong end = wgf_stretch_end(stretch, longest);
    for (slong word = 0; word < words; word++) {
        uint64_t bits[MOST_LETTERS + 1];
        memset(bits, 0, (size_t)(alphabet->size + 1) * sizeof *bits);
        slong first = origin + 64 * word;
        slong count = FLINT_MIN(end - first, 64);
        for (slong i = FLINT_MAX(-first, 0); i < count; i++) {
            bits[stretch->letters[first + i] + 1] |= UINT64_C(1) << i;
        }
        bitmaps[word] = 0;
        for (slong row = 1; row <= alphabet->size; row++) {
            bitmaps[row * words + word] = bits[row];
            bitmaps[word] |= bits[row];
        }
    }
    stretch->bitmaps = bitmaps;
    stretch->bitmap_words = words;
    stretch->first_mapped = origin;
}

/* The windows that have one of `count` letters at `place`, or after it by their own number.
 * WGF_NONE stands for every letter. */
WGF_KERNEL void find_letters(window_set *found, const wgf_stretch *stretch, slong place,
                             const wgf_letter *letters, slong count)
{
    ulong bit = (ulong)(place - stretch->first_mapped);
    window_set low = {0};
    window_set high = {0};
    for (slong j = 0; j < count; j++) {
        const uint64_t *row =
            stretch->bitmaps + (letters[j] + 1) * stretch->bitmap_words + bit / 64;
        EACH_VECTOR (i) {
            low.vectors[i] |= ((const word_vector *)row)[i];
            high.vectors[i] |= ((const word_vector *)(row + 1))[i];
        }
    }
    EACH_VECTOR (i) {
        found->vectors[i] = low.vectors[i] >> bit % 64 | high.vectors[i] << 1 << (63 - bit % 64);
    }
}

WGF_KERNEL bool is_empty(const window_set *set)
{
    word_vector any = {0};
    EACH_VECTOR (i) {
        any |= set->vectors[i];
    }
    return (any[0] | any[1] | any[2] | any[3]) == 0;
}

/* Sets the windows that reach any source of a node, and says whether one is live. */
WGF_KERNEL bool join_sources(window_set *sets, const sliced_search *self,
                             const wgf_layer_node *node, slong levels)
{
    bool is_live = false;
    for (slong j = node->first_source; j < node[1].first_source; j++) {
        wgf_id source = self->matcher->layers.sources.items[j];
        const window_set *added = self->before.sets + source * levels;
        for (slong level = 0; self->before.is_live[source] && level < levels; level++) {
            EACH_VECTOR (i) {
                word_vector earlier = sets[level].vectors[i] & -(uint64_t)is_live;
                sets[level].vectors[i] = earlier | added[level].vectors[i];
            }
        }
        is_live |= self->before.is_live[source];
    }
    return is_live;
}

/* Reads the letters from `place` on in the `open` windows, and says whether any window is left. */
WGF_KERNEL bool read_class(window_set *sets, const wgf_stretch *stretch, slong place,
                           const wgf_interner *classes, wgf_id class, const window_set *open,
                           slong levels)
{
    const wgf_id *key = wgf_interner_key(classes, class);
    window_set listed;
    find_letters(&listed, stretch, place, key + 1, wgf_interner_length(classes, class) - 1);
    for (slong level = levels - 1; level >= 0; level--) {
        EACH_VECTOR (i) {
            word_vector kept = sets[level].vectors[i] & (listed.vectors[i] ^ -(uint64_t)key[0]);
            if (level > 0) {
                kept |= sets[level - 1].vectors[i];
            }
            sets[level].vectors[i] = kept & open->vectors[i];
        }
    }
    return !is_empty(&sets[levels - 1]);
}

/* Takes the `open` windows to a layer, and adds those in which a word ends to the `ends` of its
 * strand. Says whether any window is left. */
WGF_KERNEL bool read_layer(window_set ends[2], sliced_search *self, const wgf_stretch *stretch,
                           slong layer, slong place, const window_set *open, slong levels)
{
    const wgf_layers *layers = &self->matcher->layers;
    const wgf_layer_node *nodes = layers->nodes + layers->firsts.items[layer];
    slong count = layers->firsts.items[layer + 1] - layers->firsts.items[layer];
    layer_windows after = self->after;
    bool is_live = false;
    for (slong j = 0; j < count; j++) {
        window_set *sets = after.sets + j * levels;
        after.is_live[j] =
            join_sources(sets, self, &nodes[j], levels) &&
            read_class(sets, stretch, place, &layers->classes, nodes[j].class, open, levels);
        is_live |= after.is_live[j];
        for (int strand = 0; after.is_live[j] && nodes[j].strands != 0 && strand < 2; strand++) {
            uint64_t is_end = -(uint64_t)(nodes[j].strands >> strand & 1);
            EACH_VECTOR (i) {
                ends[strand].vectors[i] |= sets[levels - 1].vectors[i] & is_end;
            }
        }
    }
    self->unpolled += (nodes[count].first_source - nodes->first_source) * levels;
    self->after = self->before;
    self->before = after;
    return is_live;
}

/* Adds the words of one length that end at the `bits` of 64 letters, a hit for each text. */
static inline void add_together(wgf_stretch *stretch, wgf_hit hit, uint64_t bits, uint64_t cuts)
{
    while (bits != 0) {
        int first = __builtin_ctzll(bits);
        uint64_t later_cuts = cuts >> first;
        uint64_t copies = bits >> first & ((later_cuts & -later_cuts) - 1);
        wgf_stretch_push(stretch,
                         (wgf_hit){hit.start + first, hit.length, hit.pattern, .copies = copies});
        bits ^= copies << first;
    }
}

/* Adds the words of one length in the windows that are anchored from `first` on. */
WGF_KERNEL void add_words(wgf_stretch *stretch, const slice_matcher *matcher, slong first,
                          slong length, const window_set ends[2])
{
    bool is_listed = stretch->by_start || (stretch->order == WGF_HITS_SHORTEST &&
                                           matcher->regex->shortest < matcher->regex->longest);
    window_set letters;
    find_letters(&letters, stretch, first, &(wgf_letter){WGF_NONE}, 1);
    for (slong word = 0; word < SLICE_WORDS; word++) {
        uint64_t bits = ends[0].words[word] | ends[1].words[word];
        wgf_id start = (wgf_id)(first + 64 * word - (stretch->by_start ? 0 : length - 1));
        wgf_hit hit = {start, (wgf_id)length, matcher->pattern, .copies = 1};
        if (stretch->totals != NULL) {
            stretch->totals[matcher->pattern] += __builtin_popcountll(bits);
        } else if (!is_listed) {
            add_together(stretch, hit, bits, ~letters.words[word]);
        }
        for (; stretch->totals == NULL && is_listed && bits != 0; bits &= bits - 1) {
            int bit = __builtin_ctzll(bits);
            hit.start = start + bit;
            hit.strands = (wgf_id)((ends[0].words[word] >> bit & 1) * WGF_GIVEN_STRAND |
                                   (ends[1].words[word] >> bit & 1) * WGF_OTHER_STRAND);
            wgf_stretch_push(stretch, hit);
        }
    }
}

/* Puts the windows that are anchored from `first` on at the start. */
WGF_KERNEL void start_windows(sliced_search *self, const wgf_stretch *stretch, slong first,
                              slong levels)
{
    for (slong word = 0; word < SLICE_WORDS; word++) {
        slong left = FLINT_MAX(stretch->to - first - 64 * word, 0);
        for (slong level = 0; level < levels; level++) {
            self->before.sets[level].words[word] =
                left < 64 ? (UINT64_C(1) << left) - 1 : UINT64_MAX;
        }
    }
    self->before.is_live[0] = true;
}

WGF_KERNEL wgf_status search_windows(sliced_search *self, wgf_stretch *stretch, slong first,
                                     slong levels, wgf_context *ctx)
{
    bool one_is_enough = stretch->order == WGF_HITS_SHORTEST || stretch->order == WGF_HITS_ENDS;
    window_set done[2] = {0}; /* the first has the windows that need no more words */
    start_windows(self, stretch, first, levels);
    bool is_live = true;
    for (slong length = 1;
         is_live && length <= self->matcher->layers.count && !wgf_stretch_is_full(stretch);
         length++) {
        slong place = stretch->by_start ? first + length - 1 : first - length + 1;
        window_set open;
        window_set ends[2];
        find_letters(&open, stretch, place, &(wgf_letter){WGF_NONE}, 1);
        EACH_VECTOR (i) {
            open.vectors[i] &= ~done[0].vectors[i];
            ends[0].vectors[i] = ends[1].vectors[i] = (word_vector){0};
        }
        is_live = read_layer(ends, self, stretch, length - 1, place, &open, levels);
        bool has_ends = !is_empty(&ends[0]) || !is_empty(&ends[1]);
        if (has_ends && stretch->order != WGF_HITS_ENDS) {
            add_words(stretch, self->matcher, first, length, ends);
        }
        for (int i = 0; has_ends && one_is_enough && i < VECTORS; i++) {
            done[0].vectors[i] |= ends[0].vectors[i] | ends[1].vectors[i];
        }
        if (self->unpolled > SETS_A_POLL) {
            self->unpolled = 0;
            wgf_status status = wgf_poll(ctx);
            if (status != WGF_OK) {
                return status;
            }
        }
    }
    if (stretch->order == WGF_HITS_ENDS && !is_empty(&done[0])) {
        add_words(stretch, self->matcher, first, 1, done);
    }
    return WGF_OK;
}

WGF_KERNEL wgf_status search_slices(const slice_matcher *matcher, wgf_stretch *stretch,
                                    wgf_context *ctx)
{
    slong levels = matcher->regex->mismatches + 1;
    slong widest = matcher->layers.widest;
    bool *is_live = WGF_NEW(bool, 2 * widest);
    window_set *sets = WGF_NEW(window_set, 2 * widest * levels);
    sliced_search self = {matcher, .before = {sets, is_live},
                          .after = {sets + widest * levels, is_live + widest}};
    wgf_status status = WGF_OK;
    for (slong first = stretch->from; status == WGF_OK && first < stretch->to; first += WINDOWS) {
        status = levels == 1 ? search_windows(&self, stretch, first, 1, ctx)
                             : search_windows(&self, stretch, first, levels, ctx);
    }
    wgf_free(is_live);
    wgf_free(sets);
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

static wgf_status search_portably(const void *self, wgf_stretch *stretch, wgf_context *ctx)
{
    return search_slices(self, stretch, ctx);
}

WGF_FOR_AVX2 static wgf_status search_by_avx2(const void *self, wgf_stretch *stretch,
                                              wgf_context *ctx)
{
    return search_slices(self, stretch, ctx);
}

static void release_slices(void *data)
{
    slice_matcher *self = data;
    wgf_layers_clear(&self->layers);
    wgf_free(self);
}

wgf_status wgf_matcher_of_slices(wgf_matcher *matcher, const wgf_simulator *simulator,
                                 bool by_start, wgf_instructions instructions, wgf_context *ctx)
{
    const wgf_position_automaton *automaton = by_start ? &simulator->forward : &simulator->backward;
    const wgf_regex *regex = simulator->regex;
    *matcher = (wgf_matcher){0};
    if (regex->alphabet->size > MOST_LETTERS) {
        return WGF_OK;
    }
    slice_matcher *self = WGF_NEW(slice_matcher, 1);
    *self = (slice_matcher){regex, .pattern = simulator->pattern};
    wgf_status status = wgf_unroll_positions(&self->layers, automaton, regex->alphabet->size, ctx);
    double bytes =
        2 * (double)self->layers.widest * (double)(regex->mismatches + 1) * sizeof(window_set);
    if (status != WGF_OK || self->layers.count == 0 ||
        MEMORY_PARTS * bytes > (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY)) {
        release_slices(self);
        return status;
    }
    *matcher = (wgf_matcher){self, instructions == WGF_PORTABLE ? search_portably : search_by_avx2,
                             release_slices};
    return WGF_OK;
}
