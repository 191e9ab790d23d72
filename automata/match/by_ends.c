#include "automata/match/by_ends.h"

#include <stdlib.h>
#include <string.h>

#include "automata/match/lazy_dfa.h"

enum {
    LETTERS_A_TURN = 1 << 11,
    WORK_A_POLL = 1 << 18,
    MATCHES_AHEAD = 1 << 20, /* of all searches together, beyond which they wait if they can */
    BYTES_A_KEY_ITEM = 32,   /* of one state, whose size no emptying of the table bounds */
    LARGEST_TABLE = 1 << 23, /* in bytes */
    MEMORY_PARTS = 8         /* the tables get one, and so do the matches, with room to grow */
};

typedef struct {
    slong start; /* a place */
    wgf_id length;
    wgf_id strands;
} placed_match;

struct wgf_end_search {
    wgf_simulator *simulator;
    wgf_lazy_dfa dfa;
    slong searches;
    slong reach; /* every match lies within so many letters of an end of its record; or 0 */
    wgf_id state;
    slong place; /* of the next letter */
    slong record_start;
    slong *starts; /* of the state's cohorts, with room for one more */
    slong start_capacity;
    placed_match *matches; /* the first `ready` are sorted by start, and none is missing there */
    slong count;
    slong capacity;
    slong ready;
};

static slong reach_of(const wgf_simulator *simulator)
{
    const wgf_position_automaton *automaton = &simulator->forward;
    uint64_t free_first = 0;
    uint64_t free_last = 0;
    for (slong i = 0; i < automaton->words; i++) {
        free_first |= automaton->first[i] & automaton->given[i];
        free_last |= automaton->last[i] & automaton->given[i];
    }
    slong longest = simulator->regex->longest;
    return longest < WORD_MAX && (free_first == 0 || free_last == 0) ? longest : 0;
}

wgf_status wgf_end_search_new(wgf_end_search **search, const wgf_regex *regex, wgf_id pattern,
                              wgf_hit_order order, slong searches, wgf_context *ctx)
{
    wgf_simulator *simulator = NULL;
    wgf_status status = wgf_simulator_new(&simulator, regex, pattern, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong share = wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / MEMORY_PARTS / searches;
    wgf_end_search *self = WGF_NEW(wgf_end_search, 1);
    *self = (wgf_end_search){simulator,
                             {simulator, order == WGF_HITS_BY_START, order == WGF_HITS_SHORTEST,
                              .most_bytes = (double)FLINT_MIN(share, LARGEST_TABLE)},
                             searches,
                             reach_of(simulator),
                             .state = WGF_BEFORE_A_RECORD};
    wgf_lazy_dfa_init(&self->dfa);
    WGF_RESERVE(slong, self->starts, self->start_capacity, 1);
    *search = self;
    return WGF_OK;
}

void wgf_end_search_free(wgf_end_search *search)
{
    if (search != NULL) {
        wgf_lazy_dfa_clear(&search->dfa);
        wgf_simulator_free(search->simulator);
        wgf_free(search->starts);
        wgf_free(search->matches);
        wgf_free(search);
    }
}

wgf_id wgf_end_search_pattern(const wgf_end_search *search)
{
    return search->simulator->pattern;
}

slong wgf_end_search_horizon(const wgf_end_search *search)
{
    if (search->dfa.states[search->state].cohorts == 0) {
        return search->place;
    }
    return search->dfa.tells_starts ? search->starts[0] : search->place - 1;
}

static void add_match(wgf_end_search *self, slong start, slong end, wgf_id strands)
{
    if (self->count == self->capacity) {
        WGF_RESERVE(placed_match, self->matches, self->capacity, self->count + 1);
    }
    self->matches[self->count++] = (placed_match){start, (wgf_id)(end - start), strands};
}

/* Adds the matches that end before the place `end`. Only the symbol there tells which they are. */
static void add_matches(wgf_end_search *self, const wgf_id cohorts[2], slong end)
{
    if (!self->dfa.tells_starts) {
        add_match(self, end - 1, end, WGF_GIVEN_STRAND);
    } else if (cohorts[0] == cohorts[1]) {
        add_match(self, self->starts[cohorts[0]], end, WGF_GIVEN_STRAND | WGF_OTHER_STRAND);
    } else {
        for (int strand = 0; strand < 2; strand++) {
            if (cohorts[strand] != WGF_NONE) {
                add_match(self, self->starts[cohorts[strand]], end, WGF_GIVEN_STRAND << strand);
            }
        }
    }
}

/* Reads letters up to a cut, `length` at most, and fewer if new moves take long. */
WGF_KERNEL void read_letters(wgf_end_search *self, const wgf_letter *letters, slong length,
                             bool tells_starts)
{
    wgf_lazy_dfa *dfa = &self->dfa;
    slong step_work = (self->simulator->regex->mismatches + 1) *
                      (self->simulator->forward.words + self->simulator->forward.part_count);
    slong work = 0;
    wgf_id state = self->state;
    slong read = 0;
    for (; read < length && letters[read] != WGF_NONE; read++) {
        wgf_id cohorts = dfa->states[state].cohorts;
        if (wgf_lazy_state_matches(&dfa->states[state], false)) {
            add_matches(self, dfa->states[state].matching[false], self->place + read);
        }
        wgf_lazy_move move = dfa->moves[((slong)state << dfa->shift) + letters[read]];
        if (__builtin_expect(move.target == WGF_NONE, false)) {
            move = wgf_lazy_dfa_extend(dfa, state, letters[read]);
            WGF_RESERVE(slong, self->starts, self->start_capacity, cohorts + 2);
            work += step_work * (cohorts + 1);
            length = work > WORK_A_POLL ? read : length;
        }
        state = move.target;
        if (tells_starts) {
            slong *starts = self->starts;
            starts[cohorts] = self->place + read;
            for (slong i = 0, count = dfa->states[state].cohorts; i < count; i++) {
                starts[i] = starts[dfa->survivors.items[move.first_survivor + i]];
            }
        }
    }
    self->state = state;
    self->place += read;
}

static void read_cut(wgf_end_search *self, bool ends_record)
{
    const wgf_lazy_state *state = &self->dfa.states[self->state];
    if (wgf_lazy_state_matches(state, ends_record)) {
        add_matches(self, state->matching[ends_record], self->place);
    }
    self->place++;
    self->state = ends_record ? WGF_BEFORE_A_RECORD : WGF_INSIDE_A_RECORD;
    self->record_start = ends_record ? self->place : self->record_start;
}

/* Reads some of `length` symbols, of which none ends a record. */
static void read_some(wgf_end_search *self, const wgf_letter *letters, slong length)
{
    length = FLINT_MIN(length, LETTERS_A_TURN);
    if (letters[0] == WGF_NONE) {
        read_cut(self, false);
    } else if (self->dfa.tells_starts) {
        read_letters(self, letters, length, true);
    } else {
        read_letters(self, letters, length, false);
    }
}

/* Reads some of the symbols before the place `end`, where the record or the block ends. It skips
 * those that are too far from both ends of the record, which is most of a proteome. */
static void read_in_record(wgf_end_search *self, const wgf_stream_block *block, slong end)
{
    slong head_end = self->record_start + self->reach;
    if (self->reach > 0 && self->place <= head_end) {
        end = FLINT_MIN(end, head_end + 1);
    } else if (self->reach > 0 && self->place < end - self->reach) {
        self->place = end - self->reach;
        self->state = WGF_INSIDE_A_RECORD;
    }
    read_some(self, block->letters + (self->place - block->origin), end - self->place);
}

/* The number of the ready matches that start before a place. */
static slong ready_before(const wgf_end_search *self, slong place)
{
    slong low = 0;
    for (slong high = self->ready; low < high;) {
        slong middle = (low + high) / 2;
        if (self->matches[middle].start < place) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static int compare_matches(const void *left, const void *right)
{
    const placed_match *one = left;
    const placed_match *other = right;
    return one->start != other->start ? (one->start > other->start ? 1 : -1)
                                      : one->length - other->length;
}

/* Makes the matches before the horizon ready. */
static void sort_matches(wgf_end_search *self)
{
    slong sorted = self->ready + 1;
    while (sorted < self->count && self->matches[sorted - 1].start <= self->matches[sorted].start) {
        sorted++;
    }
    if (sorted < self->count) {
        qsort(self->matches + self->ready, (size_t)(self->count - self->ready),
              sizeof *self->matches, compare_matches);
    }
    self->ready = self->count;
    self->ready = ready_before(self, wgf_end_search_horizon(self));
}

static void drop_matches(wgf_end_search *self, slong done)
{
    slong dropped = ready_before(self, done);
    if (dropped > 0 && 2 * dropped >= self->count) {
        self->count -= dropped;
        self->ready -= dropped;
        memmove(self->matches, self->matches + dropped, self->count * sizeof *self->matches);
    }
}

wgf_status wgf_end_search_advance(wgf_end_search *search, const wgf_stream_block *block, slong done,
                                  wgf_context *ctx)
{
    drop_matches(search, done);
    slong horizon = wgf_end_search_horizon(search);
    const wgf_ids *ends = block->record_ends;
    slong record = ends->length;
    while (record > 0 && block->origin + ends->items[record - 1] >= search->place) {
        record--;
    }
    slong share = wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / MEMORY_PARTS / sizeof(placed_match);
    slong most = FLINT_MIN(share, MATCHES_AHEAD) / search->searches;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && search->place < block->origin + block->length &&
           (search->count < most || wgf_end_search_horizon(search) <= done)) {
        slong end = block->origin + (record < ends->length ? ends->items[record] : block->length);
        if (search->place == end) {
            read_cut(search, true);
            record++;
        } else {
            read_in_record(search, block, end);
            status =
                wgf_check(ctx, WGF_LIMIT_MEMORY, BYTES_A_KEY_ITEM * (double)search->dfa.key.length,
                          "following every open match", "use shorter gaps beside a star");
        }
    }
    if (status == WGF_OK && wgf_end_search_horizon(search) > horizon) {
        sort_matches(search);
    }
    return status;
}

double wgf_end_search_bytes(const wgf_end_search *search)
{
    return (double)search->count * sizeof(placed_match);
}

static wgf_status give_matches(const void *data, wgf_stretch *stretch, wgf_context *ctx)
{
    const wgf_end_search *self = data;
    slong end = ready_before(self, stretch->origin + stretch->to);
    for (slong i = ready_before(self, stretch->origin + stretch->from);
         i < end && !wgf_stretch_is_full(stretch); i++) {
        placed_match match = self->matches[i];
        wgf_stretch_add(stretch, match.start - stretch->origin + match.length - 1, match.length,
                        self->simulator->pattern, match.strands);
    }
    return wgf_poll(ctx);
}

static void release_search(void *self)
{
    wgf_end_search_free(self);
}

wgf_matcher wgf_matcher_of_ends(wgf_end_search *search)
{
    return (wgf_matcher){search, give_matches, release_search};
}

static wgf_status count_one_turn(slong *count, wgf_end_search *self, const wgf_ids *text,
                                 wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    *count = self->place = 0;
    while (status == WGF_OK && self->place < text->length) {
        self->count = 0;
        read_some(self, text->items + self->place, text->length - self->place);
        *count += self->count;
        status = wgf_poll(ctx);
    }
    return status;
}

/* A turn only adds to the positions that are held where the text starts. The turn that adds none,
 * as a rule the second, has seen every match. */
wgf_status wgf_count_round_circle(slong *count, wgf_end_search *search, const wgf_ids *text,
                                  wgf_context *ctx)
{
    const wgf_interner *keys = &search->dfa.keys;
    wgf_interner seen = {0};
    wgf_status status = WGF_OK;
    search->state = WGF_INSIDE_A_RECORD;
    for (slong turns = 0;
         status == WGF_OK && wgf_intern(&seen, wgf_interner_key(keys, search->state),
                                        wgf_interner_length(keys, search->state)) == turns;
         turns++) {
        status = count_one_turn(count, search, text, ctx);
    }
    wgf_interner_clear(&seen);
    return status;
}
