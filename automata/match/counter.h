/* Counting occurrences in texts that stream past, in memory that does not depend on them. */
#ifndef WGF_AUTOMATA_MATCH_COUNTER_H
#define WGF_AUTOMATA_MATCH_COUNTER_H

#include "lib/model/query_internal.h"

typedef struct wgf_counter wgf_counter;

/* The cheapest way of counting in which the same records have an occurrence. */
static inline wgf_counting wgf_counting_for_presence(wgf_counting counting)
{
    counting &= ~(wgf_counting)(WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE);
    return counting & WGF_COUNT_NON_OVERLAPPING ? counting : counting | WGF_COUNT_POSITIONS;
}

/* A counter of the `chosen` patterns, or of all for NULL, each on its own, in the ways of
 * `counting`. It borrows the patterns. Anchors are the ends of a record, and circular records have
 * none. A star in a circular record counts by its ends, and makes the counter hold the record. Its
 * counts lag behind the letters until it is flushed. */
wgf_status wgf_counter_new(wgf_counter **counter, const wgf_patterns *patterns,
                           const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx);

/* A counter of all words of `length` letters, numbered in lexicographic order; their number must
 * have been checked against a limit. With `both_strands`, a word counts under the number that
 * wgf_either_strand gives it. Its counts never lag. */
wgf_counter *wgf_counter_of_words(const wgf_alphabet *alphabet, slong length, bool both_strands,
                                  wgf_counting counting);

/* Frees the counter; accepts NULL. */
void wgf_counter_free(wgf_counter *counter);

typedef struct {
    wgf_id pattern;
    slong count;
} wgf_pattern_count;

/* Receives, on the calling thread, the counts that are not 0 in a record, in no fixed order. It is
 * called for every record in turn, and they are numbered from 0. */
typedef wgf_status wgf_record_visitor(void *data, slong record, const wgf_pattern_count *found,
                                      slong count, wgf_context *ctx);

/* Before feeding, makes the counter pass on the counts of each record instead of summing them. */
void wgf_counter_by_record(wgf_counter *counter, wgf_record_visitor *visit, void *data);

/* Takes the next letters of the present text. After a failure, a counter can only be freed. */
WGF_MUST_CHECK wgf_status wgf_counter_feed(wgf_counter *counter, const wgf_letter *letters,
                                           slong length, wgf_context *ctx);

/* Ends the present text; the record goes on. */
void wgf_counter_cut(wgf_counter *counter);

/* Ends the record. With WGF_COUNT_CIRCULAR its end joins its start: an uncut record is a circular
 * text, and the last text of a cut one runs on into the first. */
WGF_MUST_CHECK wgf_status wgf_counter_end_record(wgf_counter *counter, wgf_context *ctx);

/* Counts in all that has been fed, and reports the records that have ended. */
WGF_MUST_CHECK wgf_status wgf_counter_flush(wgf_counter *counter, wgf_context *ctx);

/* The occurrences of a pattern that have not been passed on. */
slong wgf_counter_count(const wgf_counter *counter, slong pattern);

#endif
