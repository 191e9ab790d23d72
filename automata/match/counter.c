#include "automata/match/counter.h"

#include "automata/match/matcher.h"
#include "lib/base/parallel.h"

enum {
    WORTH_THREADS = 1 << 16, /* letters times matchers */
    WORTH_POLL = 1 << 10,    /* steps of a matcher; a short read would otherwise poll for each */
    STEPS_A_POLL = 1 << 20
};

struct wgf_counter {
    slong matcher_count;
    wgf_matcher *matchers;
    wgf_tally *tallies;
    slong *counts;
    slong *spacings;
    slong *next_ends;
    slong position;    /* the letters ever fed */
    slong text_length; /* those of the present text */
    /* In a circular text an occurrence that ends in the first `head_room` letters may start in the
     * last ones. So those letters are kept, and counted when they are fed again after the end. */
    slong head_room;
    wgf_ids head;
    bool was_cut;
};

typedef struct {
    wgf_counter *counter;
    const wgf_letter *letters;
    slong length;
    bool ignores;
} feeding;

/* The counter takes over the matchers. */
static wgf_counter *new_counter(wgf_matcher *matchers, slong matcher_count, slong patterns,
                                wgf_counting counting)
{
    wgf_counter *counter = WGF_NEW(wgf_counter, 1);
    counter->matchers = matchers;
    counter->matcher_count = matcher_count;
    counter->counts = WGF_NEW(slong, patterns);
    if (counting & WGF_COUNT_NON_OVERLAPPING) {
        counter->spacings = WGF_NEW(slong, patterns);
        counter->next_ends = WGF_NEW(slong, patterns);
    }
    counter->tallies = WGF_NEW(wgf_tally, matcher_count);
    for (slong i = 0; i < matcher_count; i++) {
        counter->tallies[i] = (wgf_tally){.counts = counter->counts,
                                          .spacings = counter->spacings,
                                          .next_ends = counter->next_ends};
    }
    return counter;
}

/* Prepares for a pattern with words of these lengths. */
static void allow_for(wgf_counter *counter, slong pattern, slong shortest, slong longest,
                      wgf_counting counting)
{
    if (counter->spacings != NULL) {
        counter->spacings[pattern] = shortest;
    }
    if (counting & WGF_COUNT_CIRCULAR) {
        counter->head_room = FLINT_MAX(counter->head_room, longest - 1);
    }
}

wgf_status wgf_counter_new(wgf_counter **counter, const wgf_patterns *patterns,
                           const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx)
{
    wgf_matcher *matchers = NULL;
    slong count = 0;
    wgf_status status = wgf_plan_matchers(&matchers, &count, patterns, chosen, counting, ctx);
    if (status != WGF_OK) {
        return status;
    }
    *counter = new_counter(matchers, count, wgf_patterns_count(patterns), counting);
    for (slong i = 0; i < chosen->length; i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, patterns, chosen->items[i]);
        allow_for(*counter, chosen->items[i], shortest, longest, counting);
    }
    return WGF_OK;
}

wgf_counter *wgf_counter_of_words(const wgf_alphabet *alphabet, slong length, bool both_strands,
                                  wgf_counting counting)
{
    slong words = (slong)n_pow((ulong)alphabet->size, (ulong)length);
    wgf_matcher *matcher = WGF_NEW(wgf_matcher, 1);
    *matcher = wgf_matcher_of_words(alphabet, length, both_strands);
    wgf_counter *counter = new_counter(matcher, 1, words, counting);
    for (slong word = 0; word < words; word++) {
        allow_for(counter, word, length, length, counting);
    }
    return counter;
}

void wgf_counter_free(wgf_counter *counter)
{
    if (counter == NULL) {
        return;
    }
    for (slong i = 0; i < counter->matcher_count; i++) {
        counter->matchers[i].release(counter->matchers[i].self);
        wgf_ids_clear(&counter->tallies[i].touched);
    }
    wgf_free(counter->matchers);
    wgf_free(counter->tallies);
    wgf_free(counter->counts);
    wgf_free(counter->spacings);
    wgf_free(counter->next_ends);
    wgf_ids_clear(&counter->head);
    wgf_free(counter);
}

static wgf_status feed_matcher(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const feeding *feed = data;
    const wgf_counter *counter = feed->counter;
    const wgf_matcher *matcher = &counter->matchers[index];
    wgf_tally *tally = &counter->tallies[index];
    tally->ignores = feed->ignores;
    wgf_status status = WGF_OK;
    for (slong done = 0, block = 0; status == WGF_OK && done < feed->length; done += block) {
        block = feed->length - done;
        if (block * matcher->cost > STEPS_A_POLL) {
            block = FLINT_MAX(STEPS_A_POLL / matcher->cost, 1);
        }
        tally->position = counter->position + done;
        matcher->feed(matcher->self, tally, feed->letters + done, block,
                      counter->text_length + done);
        status = block * matcher->cost >= WORTH_POLL ? wgf_poll(ctx) : WGF_OK;
    }
    return status;
}

static wgf_status feed_matchers(feeding feed, wgf_context *ctx)
{
    wgf_counter *counter = feed.counter;
    wgf_status status = WGF_OK;
    if (counter->matcher_count > 1 && feed.length * counter->matcher_count >= WORTH_THREADS) {
        status = wgf_parallel(feed_matcher, &feed, counter->matcher_count, NULL, ctx);
    } else {
        for (slong i = 0; status == WGF_OK && i < counter->matcher_count && feed.length > 0; i++) {
            status = feed_matcher(&feed, i, 0, ctx);
        }
    }
    counter->position += feed.length;
    counter->text_length += feed.length;
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

wgf_status wgf_counter_feed(wgf_counter *counter, const wgf_letter *letters, slong length,
                            wgf_context *ctx)
{
    slong held =
        FLINT_MIN(length, counter->was_cut ? 0 : counter->head_room - counter->head.length);
    wgf_status status = WGF_OK;
    if (held > 0) {
        wgf_ids_append(&counter->head, letters, held);
        status = feed_matchers((feeding){counter, letters, held, true}, ctx);
    }
    if (status == WGF_OK) {
        status = feed_matchers((feeding){counter, letters + held, length - held, false}, ctx);
    }
    return status;
}

void wgf_counter_cut(wgf_counter *counter)
{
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
        status = feed_matchers((feeding){counter, head->items, head->length, true}, ctx);
    }
    if (status == WGF_OK) {
        status = feed_matchers((feeding){counter, head->items, head->length, false}, ctx);
    }
    counter->head.length = 0;
    counter->text_length = 0;
    counter->was_cut = false;
    return status;
}

slong wgf_counter_count(const wgf_counter *counter, slong pattern)
{
    return counter->counts[pattern];
}

void wgf_counter_empty(wgf_counter *counter, wgf_count_visitor *visit, void *data)
{
    for (slong i = 0; i < counter->matcher_count; i++) {
        wgf_ids *touched = &counter->tallies[i].touched;
        for (slong j = 0; j < touched->length; j++) {
            visit(data, touched->items[j], counter->counts[touched->items[j]]);
            counter->counts[touched->items[j]] = 0;
        }
        touched->length = 0;
    }
}
