/* Scanning sequences: count patterns in one pass, then test each count against a source.
 *
 * Make a scan, set its unit and shard if need be, read once, and test against any number of
 * sources. A call out of that order is WGF_BAD_INPUT. */
#ifndef WGF_GF_STATS_SCAN_SCAN_H
#define WGF_GF_STATS_SCAN_SCAN_H

#include "gf/stats/scan/fit.h"
#include "gf/stats/scan/results.h"
#include "lib/model/query.h"

typedef struct wgf_scan wgf_scan;

/* What a row counts. */
typedef enum {
    WGF_SCAN_OCCURRENCES, /* the occurrences in all records */
    WGF_SCAN_PER_RECORD,  /* the occurrences in one record; rows go record by record */
    WGF_SCAN_PRESENCE     /* the records that have an occurrence */
} wgf_scan_unit;

/* How a row gets its tails. One that cannot be estimated is certified, as far as limits allow. */
typedef enum {
    WGF_TAILS_CERTIFIED,
    WGF_TAILS_AUTO, /* certified if that is cheap, and else estimated */
    WGF_TAILS_ESTIMATED
} wgf_tails_method;

/* A scan with a row for each pattern, or one for their total. It borrows the list, which must not
 * grow from then on. `counting` is as for wgf_query_new, without WGF_COUNT_AVOID. With
 * WGF_COUNT_CIRCULAR each record is a circular text, and one that is cut becomes the linear texts
 * between its cuts. Anchors hold at the ends of a record, and not at its cuts. */
WGF_API wgf_status wgf_scan_new(wgf_scan **scan, const wgf_patterns *patterns,
                                wgf_counting counting, wgf_context *ctx);

/* A scan with a row for every word of `length` letters, in lexicographic order. It borrows the
 * alphabet. `mismatches` and `both_strands` are as for wgf_patterns_set_widening, and `counting` is
 * as above, without WGF_COUNT_TOTAL. */
WGF_API wgf_status wgf_scan_of_all_words(wgf_scan **scan, const wgf_alphabet *alphabet,
                                         slong length, slong mismatches, bool both_strands,
                                         wgf_counting counting, wgf_context *ctx);

/* Frees the scan. */
WGF_API void wgf_scan_free(wgf_scan *scan);

/* Sets what a row counts, which is WGF_SCAN_OCCURRENCES at first. */
WGF_API wgf_status wgf_scan_set_unit(wgf_scan *scan, wgf_scan_unit unit, wgf_context *ctx);

/* Sets how later tests find tails, which is WGF_TAILS_CERTIFIED at first. Estimates are repeatable,
 * and are read with wgf_scan_results_estimate. It may be called at any stage. */
WGF_API wgf_status wgf_scan_set_tails(wgf_scan *scan, wgf_tails_method method, wgf_context *ctx);

/* Keeps only rows `part`, `part` + `parts` and so on, for 0 <= `part` < `parts`. Their q needs the
 * other parts: gather the tails of all, and call wgf_scan_q_values. */
WGF_API wgf_status wgf_scan_set_shard(wgf_scan *scan, slong part, slong parts, wgf_context *ctx);

/* Makes the scan keep the phase in which each text starts, so that a record that is cut can be
 * tested against a source whose period divides this one. It is 1 at first, and wgf_scan_read sets
 * that of a periodic fit. */
WGF_API wgf_status wgf_scan_set_period(wgf_scan *scan, slong period, wgf_context *ctx);

/* Makes the tests conditional on the sequences' own counts of the words of `order` + 1 letters, to
 * which a Markov chain of that order would be fitted. Their results are estimates, and
 * wgf_scan_test then ignores the method for tails and its source, which may be NULL. WGF_BAD_INPUT
 * unless each row counts all the occurrences, in all records, of words of one length. A row takes
 * time in proportion to the square of its number of words. */
WGF_API wgf_status wgf_scan_set_conditional(wgf_scan *scan, slong order, wgf_context *ctx);

/* Counts in the sequences, and feeds them to `fit` unless that is NULL. Notes the patterns that the
 * fit's order leaves nothing to test. After a failure part of the way, the scan and the fit can
 * only be freed. */
WGF_API wgf_status wgf_scan_read(wgf_scan *scan, wgf_sequences *sequences, wgf_fit *fit,
                                 wgf_context *ctx);

/* Tests the counts against `source`, to `digits` digits, from 1 to 1000. A row past a limit keeps
 * what can be had and a note, and does not make the call fail. A row takes time in proportion to
 * the states of its automaton, which for a wide matrix may be millions: lower WGF_LIMIT_STATES to
 * bound it. */
WGF_API wgf_status wgf_scan_test(wgf_scan_results **results, const wgf_scan *scan,
                                 const wgf_source *source, slong digits, wgf_context *ctx);

#endif
