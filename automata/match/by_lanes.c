/* The forward passes of several short patterns at once, each in a lane of a vector. That is what a
 * database such as PROSITE needs, since few of its patterns can share a trie. */
#include "automata/match/by_positions.h"

enum {
    BATCH = 32 /* letters, after which the lanes are asked whether any word ended */
};

/* A set of positions in each lane. The allocator aligns to less than a vector. */
typedef uint64_t lane_sets __attribute__((vector_size(8 * WGF_PATTERN_LANES), aligned(8)));

/* The fields are those of a wgf_position_automaton. Unused lanes and jumps are empty sets. */
typedef struct {
    wgf_simulator *simulators[WGF_PATTERN_LANES];
    slong longest;
    slong jump_count;
    lane_sets *classes;
    lane_sets first;
    lane_sets last;
    lane_sets shifted;
    lane_sets sources[WGF_MOST_LANE_JUMPS];
    lane_sets targets[WGF_MOST_LANE_JUMPS];
} lane_matcher;

/* `ends` has the last positions that were reached by each of `count` letters from `first` on. */
static wgf_status add_batch(wgf_stretch *stretch, const lane_matcher *self, int lane,
                            const lane_sets *ends, slong first, slong count, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        if (ends[i][lane] != 0) {
            status =
                wgf_add_lane_hits(stretch, self->simulators[lane], first + i, ends[i][lane], ctx);
        }
    }
    return status;
}

WGF_KERNEL wgf_status search_lanes(const lane_matcher *self, wgf_stretch *stretch, wgf_context *ctx)
{
    slong end = wgf_stretch_end(stretch, self->longest);
    lane_sets set = {0};
    wgf_status status = WGF_OK;
    for (slong first = wgf_stretch_first(stretch, self->longest);
         status == WGF_OK && first < end && !wgf_stretch_is_full(stretch); first += BATCH) {
        slong count = FLINT_MIN(BATCH, end - first);
        lane_sets ends[BATCH];
        lane_sets any = {0};
        for (slong i = 0; i < count; i++) {
            lane_sets next = (set << 1 & self->shifted) | self->first;
            for (slong j = 0; j < self->jump_count; j++) {
                /* The top bit of x | -x says whether x is not 0. */
                lane_sets sources = set & self->sources[j];
                next |= self->targets[j] & -((sources | -sources) >> 63);
            }
            set = next & self->classes[stretch->letters[first + i] + 1];
            ends[i] = set & self->last;
            any |= ends[i];
        }
        for (int lane = 0; status == WGF_OK && lane < WGF_PATTERN_LANES; lane++) {
            status =
                any[lane] != 0 ? add_batch(stretch, self, lane, ends, first, count, ctx) : WGF_OK;
        }
    }
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

static wgf_status search_portably(const void *self, wgf_stretch *stretch, wgf_context *ctx)
{
    return search_lanes(self, stretch, ctx);
}

WGF_FOR_AVX2 static wgf_status search_by_avx2(const void *self, wgf_stretch *stretch,
                                              wgf_context *ctx)
{
    return search_lanes(self, stretch, ctx);
}

WGF_FOR_AVX512 static wgf_status search_by_avx512(const void *self, wgf_stretch *stretch,
                                                  wgf_context *ctx)
{
    return search_lanes(self, stretch, ctx);
}

static void release_lanes(void *data)
{
    lane_matcher *self = data;
    for (int lane = 0; lane < WGF_PATTERN_LANES; lane++) {
        wgf_simulator_free(self->simulators[lane]);
    }
    wgf_free(self->classes);
    wgf_free(self);
}

/* In a set of one word, each jump has one part for its sources and one for its targets. */
static void fill_lane(lane_matcher *self, slong lane, wgf_simulator *simulator)
{
    const wgf_position_automaton *automaton = &simulator->forward;
    self->simulators[lane] = simulator;
    self->longest = FLINT_MAX(self->longest, simulator->regex->longest);
    self->jump_count = FLINT_MAX(self->jump_count, automaton->jump_count);
    self->first[lane] = automaton->first[0];
    self->last[lane] = automaton->last[0];
    self->shifted[lane] = automaton->shifted[0];
    for (slong row = 0; row <= simulator->regex->alphabet->size; row++) {
        self->classes[row][lane] = automaton->classes[row];
    }
    for (slong j = 0; j < automaton->jump_count; j++) {
        self->sources[j][lane] = automaton->parts[2 * j].bits;
        self->targets[j][lane] = automaton->parts[2 * j + 1].bits;
    }
}

wgf_matcher wgf_matcher_of_lanes(wgf_simulator *const *simulators, slong count,
                                 wgf_instructions instructions)
{
    lane_matcher *self = WGF_NEW(lane_matcher, 1);
    self->classes = WGF_NEW(lane_sets, simulators[0]->regex->alphabet->size + 1);
    for (slong lane = 0; lane < count; lane++) {
        fill_lane(self, lane, simulators[lane]);
    }
    return (wgf_matcher){self,
                         instructions == WGF_AVX512 ? search_by_avx512
                         : instructions == WGF_AVX2 ? search_by_avx2
                                                    : search_portably,
                         release_lanes};
}
