/* The site finder: it takes texts as a stream of letters, and hands out the hits of a list of
 * patterns in order. No pattern's whole DFA is built.
 *
 * Texts are packed into blocks, and the threads search a block in stretches, so that many short
 * texts and one long one go equally fast. Hits therefore come some time after their letters. */
#ifndef WGF_AUTOMATA_MATCH_FINDER_H
#define WGF_AUTOMATA_MATCH_FINDER_H

#include "automata/match/plan.h"

typedef struct wgf_finder wgf_finder;

/* The next hits. A place in the stream counts the letters and the cuts before it. */
typedef struct {
    const wgf_hit *hits;
    slong count;
    const wgf_letter *letters; /* which the starts of the hits index */
    slong origin;              /* the place of letters[0] */
    slong done; /* later hits start at this place or after it or, in the order of ends, end there */
    bool ends_round; /* if not, more follow at once, and `letters` lasts until they have */
} wgf_hits;

/* Receives hits, on the calling thread. They last for the call. */
typedef wgf_status wgf_hit_visitor(void *data, const wgf_hits *hits, wgf_context *ctx);

typedef struct {
    wgf_hit_order order;
    wgf_hit_visitor *visit;
    void *data;
    /* For tests. NULL is the best instructions, and 0 the best method, or a length of stretches
     * that suits the cache. */
    const wgf_instructions *instructions;
    wgf_match_method method;
    slong stretch;
} wgf_finder_options;

/* A finder of the `chosen` patterns, or of all for NULL. It borrows the patterns. For the hits of
 * one with a star or an anchor see by_ends.h. In the order of starts, all that follows the start of
 * a match is held until that match is complete or has failed, which may be WGF_PAST_LIMIT. */
wgf_status wgf_finder_new(wgf_finder **finder, const wgf_patterns *patterns, const wgf_ids *chosen,
                          wgf_finder_options options, wgf_context *ctx);

/* Frees the finder; accepts NULL. */
void wgf_finder_free(wgf_finder *finder);

/* Before feeding, chooses between handing out hits, as at first with NULL, and only adding their
 * number for each pattern to `totals` at each flush. Where hits are dense that takes half the time,
 * and all of it is shared among the threads. */
void wgf_finder_set_totals(wgf_finder *finder, slong *totals);

/* The length of the longest word of its patterns that have no star or anchor; at least 1. */
slong wgf_finder_longest(const wgf_finder *finder);

/* The place of the next letter. */
slong wgf_finder_place(const wgf_finder *finder);

/* Takes the next letters of the present text, perhaps none, and searches if a block is full. After
 * a failure the finder can only be freed. */
WGF_MUST_CHECK wgf_status wgf_finder_feed(wgf_finder *finder, const wgf_letter *letters,
                                          slong length, wgf_context *ctx);

/* Ends the present text, and perhaps its record, whose ends are those of anchors. That takes one
 * place. */
void wgf_finder_cut(wgf_finder *finder, bool ends_record);

/* Hands out all hits that are due. In the order of starts, and with a star or an anchor, the last
 * text must have been ended. */
WGF_MUST_CHECK wgf_status wgf_finder_flush(wgf_finder *finder, wgf_context *ctx);

#endif
