/* Enrichment: do more of the target records hold a pattern than of comparable controls?
 *
 * Records fall into strata, and within each every choice of the targets is taken to be equally
 * likely. No model of the letters is needed, nor any pattern's automaton.
 *
 * Make an enrichment, set its shard if need be, read once in either way, and test. A call out of
 * that order is WGF_BAD_INPUT, and after a failed reading the enrichment can only be freed. */
#ifndef WGF_GF_STATS_ENRICH_ENRICHMENT_H
#define WGF_GF_STATS_ENRICH_ENRICHMENT_H

#include "gf/stats/scan/results.h"
#include "lib/io/sequences/sequences.h"
#include "lib/pattern/patterns.h"

typedef struct wgf_enrichment wgf_enrichment;

/* What is known of a stratum. Ranges are those of its records. */
typedef enum {
    WGF_STRATUM_TARGETS,
    WGF_STRATUM_CONTROLS,
    WGF_STRATUM_LEAST_GC, /* from 0 to 1; 0 unless the letters are nucleotides */
    WGF_STRATUM_MOST_GC,
    WGF_STRATUM_LEAST_LENGTH, /* without the symbols that cut a record */
    WGF_STRATUM_MOST_LENGTH
} wgf_stratum_item;

/* An enrichment with a row for each pattern. It borrows the list, which must not grow from then
 * on. Strands are searched as wgf_patterns_set_widening has set. */
WGF_API wgf_status wgf_enrichment_new(wgf_enrichment **enrichment, const wgf_patterns *patterns,
                                      wgf_context *ctx);

/* Frees the enrichment. */
WGF_API void wgf_enrichment_free(wgf_enrichment *enrichment);

/* As wgf_scan_set_shard. For q, call wgf_scan_q_values without `at_most`. */
WGF_API wgf_status wgf_enrichment_set_shard(wgf_enrichment *enrichment, slong part, slong parts,
                                            wgf_context *ctx);

/* Reads targets and controls, and chooses strata with at most `bins` bins of GC content and as many
 * of length, or for 0 as many as the data need. With 1 the test is Fisher's. Otherwise,
 * controls that are too long to be compared are cut to the targets' lengths. Records without a
 * letter are left out. It notes repeated records and targets without comparable controls. Controls
 * in another biological alphabet are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_enrichment_read_matched(wgf_enrichment *enrichment, wgf_sequences *targets,
                                               wgf_sequences *controls, slong bins,
                                               wgf_context *ctx);

/* Reads targets, and makes each a stratum with `shuffles` copies of itself as controls. Each piece
 * between cuts is shuffled uniformly among the texts with its first `keep` - 1 letters and its
 * counts of words of `keep` letters. The copies depend only on these numbers, the seed, the record
 * and its place among the targets. */
WGF_API wgf_status wgf_enrichment_read_shuffled(wgf_enrichment *enrichment, wgf_sequences *targets,
                                                slong shuffles, slong keep, ulong seed,
                                                wgf_context *ctx);

/* The number of strata that wgf_enrichment_read_matched chose; 0 if it was not called. */
WGF_API slong wgf_enrichment_strata(const wgf_enrichment *enrichment);

/* An item of one of those strata, or -1 if there is no such stratum or item. */
WGF_API double wgf_enrichment_stratum(const wgf_enrichment *enrichment, slong stratum,
                                      wgf_stratum_item item);

/* Tests the number of targets that hold each pattern, to `digits` digits, from 1 to 1000. Rows are
 * in the order of the patterns, and their q adjusts the upper tail alone. If fewer than 5 % of
 * the targets have comparable controls, the rows have only counts and a note. */
WGF_API wgf_status wgf_enrichment_test(wgf_scan_results **results, const wgf_enrichment *enrichment,
                                       slong digits, wgf_context *ctx);

#endif
