/* Reading sequences as letters. */
#ifndef WGF_LIB_IO_SEQUENCES_SEQUENCES_INTERNAL_H
#define WGF_LIB_IO_SEQUENCES_SEQUENCES_INTERNAL_H

#include "lib/io/sequences/sequences.h"

/* What ends a run of letters. */
typedef enum {
    WGF_END_OF_BLOCK, /* nothing: the text may go on */
    WGF_END_AT_CUT,   /* a symbol that is no letter, which ends the text */
    WGF_END_OF_RECORD
} wgf_run_end;

enum {
    WGF_LONGEST_RUN = 1 << 16
};

/* Letters of one text, with no gap between them. A run may be empty. */
typedef struct {
    const char *record; /* its identifier, which may be empty */
    const wgf_letter *letters;
    slong length;
    wgf_run_end end;
    slong start; /* the symbols of the record before it: letters, foreign symbols and gaps */
    slong gaps;  /* those among them, which take no place in the sequence itself */
} wgf_letter_run;

/* The phase of a run's first letter. Foreign and masked symbols advance it, and gaps do not. */
static inline slong wgf_run_phase(const wgf_letter_run *run, slong period)
{
    return (run->start - run->gaps) % period;
}

/* Receives a run, which lasts for the call. */
typedef wgf_status wgf_run_visitor(void *data, const wgf_letter_run *run, wgf_context *ctx);

/* Says before the reading whether patterns with anchors are sought. If so, the `*` with which many
 * files end a protein is no cut, so that the protein's last letter ends the record. */
void wgf_sequences_expect_anchors(wgf_sequences *sequences, bool has_anchors);

/* Refuses a reading that could not even start, such as a second one. */
wgf_status wgf_sequences_check_reading(const wgf_sequences *sequences, const wgf_alphabet *alphabet,
                                       wgf_context *ctx);

/* Makes that check, and passes all the runs of all the files to `visit`. Files without any letter
 * are WGF_BAD_INPUT. */
wgf_status wgf_sequences_read(wgf_sequences *sequences, const wgf_alphabet *alphabet,
                              wgf_run_visitor *visit, void *data, wgf_context *ctx);

/* Receives a record's identifier, and its length as written: letters, foreign symbols and gaps. */
typedef wgf_status wgf_record_watcher(void *data, const char *record, slong length,
                                      wgf_context *ctx);

/* Has the reading show each record to `visit`, before the record's last run is passed on. */
void wgf_sequences_watch_records(wgf_sequences *sequences, wgf_record_watcher *visit, void *data);

/* Has the reading refuse a later file that looks like another biological alphabet, if the first
 * looks like the one that is read. Foreign symbols alone would not tell, since DNA can be read as
 * protein, and a large file hides those of a small one. */
void wgf_sequences_require_one_kind(wgf_sequences *sequences);

#endif
