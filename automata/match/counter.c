#include "automata/match/counter.h"

#include "automata/match/finder.h"

enum {
    COVERING = WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE,
    BYTES_A_HELD_LETTER = 12 /* while their list grows */
};

/* The places in the stream that count for a record: the last letter of an occurrence, the first of
 * a clump, or a covered one. */
typedef struct {
    slong first;
    slong after_last; /* WORD_MAX but in a circular record that has ended */
    slong end;        /* of all its places; WORD_MAX until the record has ended */
} counted_places;

/* Counts all words of one length (k-mers) as they are fed. Words are numbers in base `size`, and
 * the one that ends at a letter follows from the last. */
typedef struct {
    slong length;
    slong size;
    slong words;
    wgf_id *patterns; /* the pattern of each word, or NULL if that is its own number */
    slong word;
    slong place; /* of the next letter */
} word_table;

struct wgf_counter {
    wgf_finder *finder; /* NULL if the table counts */
    word_table table;
    wgf_counting counting;
    slong *counts;
    slong *last_ends; /* the place after each pattern's last occurrence, or NULL if all count */
    /* For clumps: 2 r + 1 once a pattern has occurred in record r, and 2 r + 2 once a clump has
     * started at a place that counts. */
    slong *clump_stages;
    wgf_ids touched; /* the patterns whose counts are not 0 */
    wgf_record_visitor *visit;
    void *data;
    wgf_pattern_count *found;
    slong found_capacity;
    /* The records from `reported` on still wait for hits. The last is the one being fed. */
    counted_places *records;
    slong record_count;
    slong record_capacity;
    slong reported;
    slong earlier_records; /* before records[0] */
    slong text_length;     /* of the present text */
    /* In a circular text an occurrence that ends in the first `lead` letters may start in the last
     * ones. So those letters are kept, and counted when they are fed again after the end. What
     * covers them may reach as far again, so `head_room` is then twice that. */
    slong lead;
    slong head_room;
    wgf_ids head;
    bool was_cut;
    /* A star may reach all the way round, so its search gets the whole of a circular record. */
    wgf_end_search **stars;
    slong star_count;
    wgf_ids circle;
};

static slong next_place(const wgf_counter *counter)
{
    return counter->finder != NULL ? wgf_finder_place(counter->finder) : counter->table.place;
}

static void open_record(wgf_counter *counter, slong place)
{
    if (2 * counter->reported >= counter->record_count) {
        counter->record_count -= counter->reported;
        for (slong i = 0; i < counter->record_count; i++) {
            counter->records[i] = counter->records[counter->reported + i];
        }
        counter->earlier_records += counter->reported;
        counter->reported = 0;
    }
    WGF_RESERVE(counted_places, counter->records, counter->record_capacity,
                counter->record_count + 1);
    counter->records[counter->record_count++] = (counted_places){place, WORD_MAX, WORD_MAX};
}

static wgf_counter *new_counter(slong patterns, wgf_counting counting)
{
    wgf_counter *counter = WGF_NEW(wgf_counter, 1);
    counter->counting = counting;
    counter->counts = WGF_NEW(slong, patterns);
    if (counting & (WGF_COUNT_NON_OVERLAPPING | WGF_COUNT_POSITIONS | COVERING)) {
        counter->last_ends = WGF_NEW(slong, patterns);
    }
    counter->clump_stages = counting & WGF_COUNT_CLUMPS ? WGF_NEW(slong, patterns) : NULL;
    open_record(counter, 0);
    return counter;
}

static void set_longest(wgf_counter *counter, slong longest)
{
    counter->lead = counter->counting & WGF_COUNT_CIRCULAR ? longest - 1 : 0;
    counter->head_room = counter->counting & COVERING ? 2 * counter->lead : counter->lead;
}

static inline void add_count(wgf_counter *counter, slong pattern, slong count)
{
    if (counter->counts[pattern] == 0) {
        wgf_ids_push(&counter->touched, (wgf_id)pattern);
    }
    counter->counts[pattern] += count;
}

/* A clump that goes all the way round a circle starts nowhere. So a record's first word counts one
 * at once, and stands for the first clump to start. */
static void count_clump(wgf_counter *counter, slong pattern, bool starts)
{
    slong *stage = &counter->clump_stages[pattern];
    slong before = 2 * (counter->earlier_records + counter->reported);
    if (*stage <= before || (starts && *stage == before + 2)) {
        add_count(counter, pattern, 1);
    }
    *stage = FLINT_MAX(*stage, before + 1 + starts);
}

/* Takes the next word, in the order of starts, for clumps or coverage. */
static void cover(wgf_counter *counter, slong pattern, slong start, slong end)
{
    const counted_places *places = &counter->records[counter->reported];
    slong fresh = FLINT_MAX(counter->last_ends[pattern], places->first);
    slong added = FLINT_MIN(end, places->after_last) - FLINT_MAX(start, fresh);
    counter->last_ends[pattern] = FLINT_MAX(counter->last_ends[pattern], end);
    if (counter->clump_stages != NULL) {
        count_clump(counter, pattern, start >= fresh && start < places->after_last);
    } else if (added > 0) {
        add_count(counter, pattern, added);
    }
}

/* Takes a word from place `start` to `end` - 1 of the first record that waits. A pattern's words
 * come in the order of their ends, unless they all count or cover. */
static inline void count_word(wgf_counter *counter, slong pattern, slong start, slong end)
{
    if (counter->counting & COVERING) {
        cover(counter, pattern, start, end);
        return;
    }
    if (end <= counter->records[counter->reported].first) {
        return;
    }
    if (counter->last_ends != NULL) {
        slong unused = counter->counting & WGF_COUNT_NON_OVERLAPPING ? start : end - 1;
        if (unused < counter->last_ends[pattern]) {
            return;
        }
        counter->last_ends[pattern] = end;
    }
    add_count(counter, pattern, 1);
}

/* Takes the words of a hit: all at once, unless some of them may not count. */
static inline void count_copies(wgf_counter *counter, const wgf_hit *hit, slong start)
{
    slong end = start + hit->length;
    if (hit->copies != 1 && !(counter->counting & WGF_COUNT_NON_OVERLAPPING) &&
        end > counter->records[counter->reported].first) {
        add_count(counter, hit->pattern, __builtin_popcountll(hit->copies));
        return;
    }
    for (uint64_t copies = hit->copies; copies != 0; copies &= copies - 1) {
        int shift = __builtin_ctzll(copies);
        count_word(counter, hit->pattern, start + shift, end + shift);
    }
}

static wgf_status report_record(wgf_counter *counter, wgf_context *ctx)
{
    slong record = counter->earlier_records + counter->reported++;
    if (counter->visit == NULL) {
        return WGF_OK;
    }
    slong count = counter->touched.length;
    WGF_RESERVE(wgf_pattern_count, counter->found, counter->found_capacity, count);
    for (slong i = 0; i < count; i++) {
        wgf_id pattern = counter->touched.items[i];
        counter->found[i] = (wgf_pattern_count){pattern, counter->counts[pattern]};
        counter->counts[pattern] = 0;
    }
    counter->touched.length = 0;
    return counter->visit(counter->data, record, counter->found, count, ctx);
}

/* Reports the records that end at `place` or before it. */
static inline wgf_status report_up_to(wgf_counter *counter, slong place, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (status == WGF_OK && counter->records[counter->reported].end <= place) {
        status = report_record(counter, ctx);
    }
    return status;
}

static wgf_status count_hits(void *data, const wgf_hits *hits, wgf_context *ctx)
{
    wgf_counter *counter = data;
    for (slong i = 0; i < hits->count; i++) {
        wgf_hit hit = hits->hits[i];
        slong start = hits->origin + hit.start;
        wgf_status status = report_up_to(counter, start, ctx);
        if (status != WGF_OK) {
            return status;
        }
        count_copies(counter, &hit, start);
    }
    return report_up_to(counter, hits->done, ctx);
}

static bool have_one_length_each(const wgf_patterns *patterns)
{
    slong shortest = 0;
    slong longest = 0;
    for (slong i = 0; i < patterns->count && shortest == longest; i++) {
        if (!wgf_patterns_by_ends(patterns, i)) {
            wgf_pattern_lengths(&shortest, &longest, patterns, i);
        }
    }
    return shortest == longest;
}

/* Gives the stars among the chosen patterns searches of their own, and lists the others. */
static wgf_status set_stars_apart(wgf_ids *others, wgf_counter *counter,
                                  const wgf_patterns *patterns, const wgf_ids *chosen,
                                  wgf_context *ctx)
{
    counter->stars = WGF_NEW(wgf_end_search *, patterns->by_ends);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < (chosen != NULL ? chosen->length : patterns->count);
         i++) {
        wgf_id pattern = chosen != NULL ? chosen->items[i] : (wgf_id)i;
        if (wgf_patterns_by_ends(patterns, pattern)) {
            status = wgf_end_search_new(&counter->stars[counter->star_count++],
                                        wgf_patterns_regex(patterns, pattern), pattern,
                                        WGF_HITS_ENDS, patterns->by_ends, ctx);
        } else {
            wgf_ids_push(others, pattern);
        }
    }
    return status;
}

wgf_status wgf_counter_new(wgf_counter **counter, const wgf_patterns *patterns,
                           const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx)
{
    if (have_one_length_each(patterns)) {
        counting &= ~(unsigned)WGF_COUNT_POSITIONS; /* no two words of a pattern end together */
    }
    wgf_counter *self = new_counter(wgf_patterns_count(patterns), counting);
    wgf_hit_order order = counting & COVERING                    ? WGF_HITS_BY_START
                          : counting & WGF_COUNT_NON_OVERLAPPING ? WGF_HITS_SHORTEST
                          : counting & WGF_COUNT_POSITIONS       ? WGF_HITS_ENDS
                                                                 : WGF_HITS_BY_END;
    wgf_finder_options options = {order, count_hits, .data = self};
    wgf_ids others = {0};
    wgf_status status = WGF_OK;
    if ((counting & WGF_COUNT_CIRCULAR) && patterns->by_ends > 0) {
        status = set_stars_apart(&others, self, patterns, chosen, ctx);
        chosen = &others;
    }
    if (status == WGF_OK) {
        status = wgf_finder_new(&self->finder, patterns, chosen, options, ctx);
    }
    wgf_ids_clear(&others);
    if (status != WGF_OK) {
        wgf_counter_free(self);
        return status;
    }
    set_longest(self, wgf_finder_longest(self->finder));
    if (self->last_ends == NULL && self->head_room == 0) {
        wgf_finder_set_totals(self->finder, self->counts);
    }
    *counter = self;
    return WGF_OK;
}

wgf_counter *wgf_counter_of_words(const wgf_alphabet *alphabet, slong length, bool both_strands,
                                  wgf_counting counting)
{
    slong words = (slong)n_pow((ulong)alphabet->size, (ulong)length);
    wgf_counter *counter = new_counter(words, counting & ~(unsigned)WGF_COUNT_POSITIONS);
    set_longest(counter, length);
    counter->table = (word_table){length, alphabet->size, .words = words};
    if (both_strands) {
        counter->table.patterns = WGF_NEW(wgf_id, words);
        for (slong word = 0; word < words; word++) {
            counter->table.patterns[word] = (wgf_id)wgf_either_strand(alphabet, word, length);
        }
    }
    return counter;
}

void wgf_counter_free(wgf_counter *counter)
{
    if (counter == NULL) {
        return;
    }
    wgf_finder_free(counter->finder);
    wgf_free(counter->table.patterns);
    wgf_free(counter->counts);
    wgf_free(counter->last_ends);
    wgf_free(counter->clump_stages);
    for (slong i = 0; i < counter->star_count; i++) {
        wgf_end_search_free(counter->stars[i]);
    }
    wgf_free((void *)counter->stars);
    wgf_ids_clear(&counter->circle);
    wgf_ids_clear(&counter->touched);
    wgf_free(counter->found);
    wgf_free(counter->records);
    wgf_ids_clear(&counter->head);
    wgf_free(counter);
}

void wgf_counter_by_record(wgf_counter *counter, wgf_record_visitor *visit, void *data)
{
    counter->visit = visit;
    counter->data = data;
    if (counter->finder != NULL) {
        wgf_finder_set_totals(counter->finder, NULL);
    }
}

/* The fast path, which every fit of a Markov model takes: overlapping counts on one strand, for the
 * words that lie wholly within `letters` and do not start at the first. It saves about a quarter of
 * a fit's time. */
static void count_plainly(wgf_counter *counter, const wgf_letter *letters, slong length)
{
    const word_table table = counter->table;
    slong *counts = counter->counts;
    slong word = table.word;
    for (slong i = table.length; i < length; i++) {
        word = word * table.size + (letters[i] - table.words * letters[i - table.length]);
        if (counts[word]++ == 0) {
            wgf_ids_push(&counter->touched, (wgf_id)word);
        }
    }
    counter->table.word = word;
}

static void feed_table(wgf_counter *counter, const wgf_letter *letters, slong length)
{
    word_table *table = &counter->table;
    bool plain = counter->records[counter->reported].first <= table->place &&
                 counter->last_ends == NULL && table->patterns == NULL;
    for (slong i = 0; i < (plain ? FLINT_MIN(length, table->length) : length); i++) {
        slong word = table->word * table->size + letters[i];
        /* Division is slow, and is needed only while the letter that leaves the word was fed
         * earlier. */
        word = i < table->length ? word % table->words
                                 : word - table->words * letters[i - table->length];
        table->word = word;
        slong end = table->place + i + 1;
        if (counter->text_length + i + 1 >= table->length) {
            count_word(counter, table->patterns != NULL ? table->patterns[word] : word,
                       end - table->length, end);
        }
    }
    if (plain) {
        count_plainly(counter, letters, length);
    }
    table->place += length;
}

/* Letters that are only context come first in their record, and nothing that ends there counts. */
static wgf_status feed(wgf_counter *counter, const wgf_letter *letters, slong length,
                       bool only_context, wgf_context *ctx)
{
    if (only_context) {
        counter->records[counter->record_count - 1].first = next_place(counter) + length;
    }
    wgf_status status = WGF_OK;
    if (counter->finder != NULL) {
        status = wgf_finder_feed(counter->finder, letters, length, ctx);
    } else {
        feed_table(counter, letters, length);
    }
    counter->text_length += length;
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

wgf_status wgf_counter_feed(wgf_counter *counter, const wgf_letter *letters, slong length,
                            wgf_context *ctx)
{
    if (counter->star_count > 0) {
        double bytes = BYTES_A_HELD_LETTER * (double)(counter->circle.length + length);
        wgf_status status =
            wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "holding a circular record for a star",
                      "bound the repeats, or drop " WGF_OPTION("circular"));
        if (status != WGF_OK) {
            return status;
        }
        wgf_ids_append(&counter->circle, letters, length);
    }
    slong held =
        FLINT_MIN(length, counter->was_cut ? 0 : counter->head_room - counter->head.length);
    if (held <= 0) {
        return feed(counter, letters, length, false, ctx);
    }
    slong context = FLINT_MAX(FLINT_MIN(held, counter->lead - counter->head.length), 0);
    wgf_ids_append(&counter->head, letters, held);
    wgf_status status = context > 0 ? feed(counter, letters, context, true, ctx) : WGF_OK;
    return status == WGF_OK ? feed(counter, letters + context, length - context, false, ctx)
                            : status;
}

static void end_text(wgf_counter *counter, bool ends_record)
{
    if (counter->finder != NULL) {
        wgf_finder_cut(counter->finder, ends_record);
    }
    counter->text_length = 0;
}

void wgf_counter_cut(wgf_counter *counter)
{
    end_text(counter, false);
    counter->was_cut = true;
    if (counter->star_count > 0) {
        wgf_ids_push(&counter->circle, WGF_NONE);
    }
}

/* Feeds the head of a circular record again. A word longer than an uncut one winds round it. */
static wgf_status close_circle(wgf_counter *counter, wgf_context *ctx)
{
    const wgf_ids *head = &counter->head;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && !counter->was_cut && counter->text_length < counter->lead) {
        status = feed(counter, head->items, head->length, true, ctx);
    }
    slong after_last = next_place(counter) + FLINT_MIN(head->length, counter->lead);
    counter->records[counter->record_count - 1].after_last = after_last;
    slong end = after_last + (counter->was_cut ? 0 : counter->head_room - counter->lead);
    while (status == WGF_OK && next_place(counter) < end) {
        status = feed(counter, head->items, head->length, false, ctx);
    }
    return status;
}

/* Counts the stars in the record that is ending, once the earlier ones have been reported. */
static wgf_status count_stars(wgf_counter *counter, wgf_context *ctx)
{
    wgf_status status = counter->visit != NULL ? wgf_finder_flush(counter->finder, ctx) : WGF_OK;
    for (slong i = 0; status == WGF_OK && i < counter->star_count; i++) {
        slong count = 0;
        status = wgf_count_round_circle(&count, counter->stars[i], &counter->circle, ctx);
        if (count > 0) {
            add_count(counter, wgf_end_search_pattern(counter->stars[i]), count);
        }
    }
    counter->circle.length = 0;
    return status;
}

wgf_status wgf_counter_end_record(wgf_counter *counter, wgf_context *ctx)
{
    wgf_status status = counter->head.length > 0 ? close_circle(counter, ctx) : WGF_OK;
    end_text(counter, true);
    if (status == WGF_OK && counter->star_count > 0) {
        status = count_stars(counter, ctx);
    }
    counter->head.length = 0;
    counter->was_cut = false;
    slong place = next_place(counter);
    counter->records[counter->record_count - 1].end = place;
    open_record(counter, place);
    return status == WGF_OK && counter->finder == NULL ? report_up_to(counter, place, ctx) : status;
}

wgf_status wgf_counter_flush(wgf_counter *counter, wgf_context *ctx)
{
    wgf_status status = counter->finder != NULL ? wgf_finder_flush(counter->finder, ctx) : WGF_OK;
    return status == WGF_OK ? report_up_to(counter, next_place(counter), ctx) : status;
}

slong wgf_counter_count(const wgf_counter *counter, slong pattern)
{
    return counter->counts[pattern];
}
