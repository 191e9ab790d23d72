/* Finding where patterns occur in sequences. No pattern's whole deterministic automaton is built.
 */
#ifndef WGF_AUTOMATA_MATCH_LOCATE_H
#define WGF_AUTOMATA_MATCH_LOCATE_H

#include "lib/io/sequences/sequences.h"
#include "lib/pattern/patterns.h"

/* An occurrence on one strand. It and all that it points to are valid only while the visitor has
 * it. Later releases may add fields at the end. */
typedef struct {
    const char *record;  /* its identifier, which may be empty */
    slong record_number; /* from 0, through all files */
    /* It covers symbols `start` to `end` - 1 of the record as written, on either strand. They are
     * counted from 0, and include foreign symbols, masked letters and gaps. */
    slong start;
    slong end;
    bool reverse;              /* it lies on the other strand */
    slong pattern;             /* the index in the list */
    const wgf_letter *letters; /* as read along its own strand */
    slong length;
    /* For a matrix: the score, in the unit of its threshold, and the probability that a word drawn
     * from its background scores at least that. The true probability lies within `p_value_error` of
     * `p_value`. For other patterns all three are NaN. */
    double score;
    double p_value;
    double p_value_error;
} wgf_site;

/* Receives a site, on the calling thread, and returns whether to go on. */
typedef bool wgf_site_visitor(void *data, const wgf_site *site);

/* Reads the sequences, and visits every occurrence of every pattern: by record, start, pattern, end
 * and strand. The other strand is searched for the patterns that were added with `both_strands`,
 * and a word that matches on both gives two sites. Memory does not grow with the sequences. A
 * visitor that stops the search does not make it fail.
 *
 * A pattern with a star or an anchor has a site for each `end` and strand: the longest match there.
 * Anchors are the ends of a record. The letters of a match are held until it ends or fails. */
WGF_API wgf_status wgf_find_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                                  wgf_site_visitor *visit, void *data, wgf_context *ctx);

/* The same, without the sites that lie within another site of their pattern on their strand. */
WGF_API wgf_status wgf_find_maximal_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                                          wgf_site_visitor *visit, void *data, wgf_context *ctx);

#endif
