#include "automata/match/counter.h"

#include "automata/match/finder.h"

/* The places in the stream at which a record's occurrences count, by their last letters. */
typedef struct {
    slong first;
    slong end; /* WORD_MAX until the record has ended */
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
    wgf_ids touched;  /* the patterns whose counts are not 0 */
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
    /* In a circular text an occurrence that ends in the first `head_room` letters may start in the
     * last ones. So those letters are kept, and counted when they are fed again after the end. */
    slong head_room;
    wgf_ids head;
    bool was_cut;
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
    counter->records[counter->record_count++] = (counted_places){place, WORD_MAX};
}

static wgf_counter *new_counter(slong patterns, wgf_counting counting)
{
    wgf_counter *counter = WGF_NEW(wgf_counter, 1);
    counter->counting = counting;
    counter->counts = WGF_NEW(slong, patterns);
    if (counting & (WGF_COUNT_NON_OVERLAPPING | WGF_COUNT_POSITIONS)) {
        counter->last_ends = WGF_NEW(slong, patterns);
    }
    open_record(counter, 0);
    return counter;
}

static inline void add_count(wgf_counter *counter, slong pattern, slong count)
{
    if (counter->counts[pattern] == 0) {
        wgf_ids_push(&counter->touched, (wgf_id)pattern);
    }
    counter->counts[pattern] += count;
}

/* Takes a word from place `start` to `end` - 1 of the first record that waits. A pattern's words
 * come in the order of their ends, unless they all count. */
static inline void count_word(wgf_counter *counter, slong pattern, slong start, slong end)
{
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
        wgf_pattern_lengths(&shortest, &longest, patterns, i);
    }
    return shortest == longest;
}

wgf_status wgf_counter_new(wgf_counter **counter, const wgf_patterns *patterns,
                           const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx)
{
    if (have_one_length_each(patterns)) {
        counting &= ~(unsigned)WGF_COUNT_POSITIONS; /* no two words of a pattern end together */
    }
    wgf_counter *self = new_counter(wgf_patterns_count(patterns), counting);
    wgf_hit_order order = counting & WGF_COUNT_NON_OVERLAPPING ? WGF_HITS_SHORTEST
                          : counting & WGF_COUNT_POSITIONS     ? WGF_HITS_ENDS
                                                               : WGF_HITS_BY_END;
    wgf_finder_options options = {order, count_hits, .data = self};
    wgf_status status = wgf_finder_new(&self->finder, patterns, chosen, options, ctx);
    if (status != WGF_OK) {
        wgf_counter_free(self);
        return status;
    }
    self->head_room = counting & WGF_COUNT_CIRCULAR ? wgf_finder_longest(self->finder) - 1 : 0;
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
    counter->head_room = counting & WGF_COUNT_CIRCULAR ? length - 1 : 0;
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
    slong held =
        FLINT_MIN(length, counter->was_cut ? 0 : counter->head_room - counter->head.length);
    if (held <= 0) {
        return feed(counter, letters, length, false, ctx);
    }
    wgf_ids_append(&counter->head, letters, held);
    wgf_status status = feed(counter, letters, held, true, ctx);
    return status == WGF_OK ? feed(counter, letters + held, length - held, false, ctx) : status;
}

void wgf_counter_cut(wgf_counter *counter)
{
    if (counter->finder != NULL) {
        wgf_finder_cut(counter->finder);
    }
    counter->text_length = 0;
    counter->was_cut = true;
}

wgf_status wgf_counter_end_record(wgf_counter *counter, wgf_context *ctx)
{
    const wgf_ids *head = &counter->head;
    wgf_status status = WGF_OK;
    /* A word longer than a circular text winds round it. */
    while (status == WGF_OK && !counter->was_cut && head->length > 0 &&
           counter->text_length < counter->head_room) {
        status = feed(counter, head->items, head->length, true, ctx);
    }
    if (status == WGF_OK) {
        status = feed(counter, head->items, head->length, false, ctx);
    }
    wgf_counter_cut(counter);
    counter->head.length = 0;
    counter->was_cut = false;
    slong place = next_place(counter);
    counter->records[counter->record_count - 1].end = place;
    open_record(counter, place);
    return status == WGF_OK && counter->finder == NULL ? report_up_to(counter, place, ctx) : status;
}

wgf_status wgf_counter_flush(wgf_counter *counter, wgf_context *ctx)
{
    return counter->finder != NULL ? wgf_finder_flush(counter->finder, ctx) : WGF_OK;
}

slong wgf_counter_count(const wgf_counter *counter, slong pattern)
{
    return counter->counts[pattern];
}
