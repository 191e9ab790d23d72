/* Uniform shuffles of a text that keep its counts of words of K letters, and its first K - 1. */
#ifndef WGF_GF_STATS_ENRICH_SHUFFLE_H
#define WGF_GF_STATS_ENRICH_SHUFFLE_H

#include "lib/base/interner.h"
#include "lib/base/random.h"
#include "lib/base/report.h"
#include "lib/model/alphabet/alphabet.h"

/* The text as a path in its de Bruijn graph, whose vertices are its words of K - 1 letters and
 * whose edges are its occurrences of words of K. `{0}` has no text, and room is used again. */
typedef struct {
    const wgf_letter *text;
    slong length;
    slong keep;        /* K */
    wgf_ids path;      /* the vertex at each position; empty if the text is its only shuffle */
    wgf_ids letters;   /* the last letter of each vertex */
    wgf_ids starts;    /* of each vertex's edges, and then their end */
    wgf_ids heads;     /* where each edge leads */
    wgf_ids next_edge; /* for each vertex */
    wgf_ids in_tree;   /* for each vertex */
} wgf_shuffler;

/* Prepares to shuffle a text of fewer than 2^31 letters, which it borrows, with K = `keep` >= 1. */
wgf_status wgf_shuffler_set_text(wgf_shuffler *shuffler, const wgf_letter *text, slong length,
                                 slong keep, wgf_context *ctx);

/* Sets `copy` to a shuffle, independent of the earlier ones. Only cancelling makes it fail. */
WGF_MUST_CHECK wgf_status wgf_shuffle(wgf_letter *copy, wgf_shuffler *shuffler, wgf_random *random,
                                      wgf_context *ctx);

/* Frees the room. */
void wgf_shuffler_clear(wgf_shuffler *shuffler);

#endif
