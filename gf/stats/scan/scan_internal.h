/* What the stages of a scan share. A subject is what a row is about: a pattern, a word or the
 * total. */
#ifndef WGF_GF_STATS_SCAN_SCAN_INTERNAL_H
#define WGF_GF_STATS_SCAN_SCAN_INTERNAL_H

#include "gf/stats/scan/results_internal.h"
#include "gf/stats/scan/scan.h"
#include "gf/stats/tails/phases.h"

/* The items of the key that tells one test from another. The lengths are WGF_NONE for all records,
 * 2 i for record i of the linear set, and 2 i + 1 for that of the circular set. */
typedef enum {
    WGF_QUESTION_SUBJECT,
    WGF_QUESTION_LENGTHS,
    WGF_QUESTION_OBSERVED /* a wide number, in two items */
} wgf_question_part;

typedef enum {
    WGF_SCAN_NEW,
    WGF_SCAN_READ,
    WGF_SCAN_BROKEN /* reading failed part of the way */
} wgf_scan_stage;

typedef struct wgf_given_counts wgf_given_counts;

struct wgf_scan {
    const wgf_alphabet *alphabet;
    const wgf_patterns *patterns; /* NULL where a table counts all words */
    wgf_patterns *own_patterns;
    slong pattern_count; /* when the scan was made */
    slong word_length;   /* 0 unless the subjects are all words */
    bool both_strands;
    slong subjects;
    wgf_counting counting;
    wgf_scan_unit unit;
    wgf_tails_method tails;
    slong part; /* from 0 */
    slong parts;
    wgf_scan_stage stage;
    slong period;
    bool has_offsets;    /* some text starts after its record does */
    wgf_lengths *linear; /* of the texts read, coded; sorted, unless the unit is per record */
    wgf_lengths *circular;
    wgf_interner questions; /* of each test */
    wgf_scan_rows rows;
    wgf_given_counts *given; /* NULL unless the tests are conditional */
};

/* The coding of its linear texts. */
static inline wgf_text_coding wgf_scan_coding(const wgf_scan *scan)
{
    bool has_anchors = scan->patterns != NULL && scan->patterns->anchored > 0;
    return (wgf_text_coding){scan->period, has_anchors ? WGF_KINDS_OF_CUTS : 1};
}

/* WGF_BAD_INPUT unless the scan is at that stage, and its patterns are those it was made with. */
wgf_status wgf_scan_require(const wgf_scan *scan, wgf_scan_stage stage, wgf_context *ctx);

/* Adds the word of `length` letters with this number, in lexicographic order, to a list. */
wgf_status wgf_scan_add_word(wgf_patterns *patterns, slong word, slong length, wgf_context *ctx);

/* Adds the first `words` of them. */
wgf_status wgf_add_all_words(wgf_patterns *patterns, slong length, slong words, wgf_context *ctx);

/* Notes the subjects that a fitted chain of this order leaves nothing to test. */
void wgf_scan_note_fitted_words(const wgf_scan *scan, slong order, wgf_context *ctx);

#endif
