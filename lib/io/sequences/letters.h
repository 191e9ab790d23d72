/* From the symbols of records to runs of letters. */
#ifndef WGF_LIB_IO_SEQUENCES_LETTERS_H
#define WGF_LIB_IO_SEQUENCES_LETTERS_H

#include "lib/io/sequences/recognise.h"
#include "lib/io/sequences/sequences_internal.h"

/* Set the first five fields and leave the rest 0. */
typedef struct {
    const wgf_alphabet *alphabet;
    bool skip_masked;
    bool has_anchors; /* see wgf_sequences_expect_anchors */
    wgf_run_visitor *visit;
    void *data;
    slong totals[WGF_SEQUENCES_GAPS + 1]; /* by wgf_sequences_item */
    wgf_symbol_counts foreign;
    bool in_text;  /* the last run ended with its block, so the next one continues its text */
    bool just_cut; /* the last run ended at a cut, so that a row of N makes no empty runs */
    bool owes_cut; /* for a stop, unless the record ends with it */
    wgf_letter classes[256]; /* of each byte: a letter, or why it is none */
    slong start;             /* of the run in hand, in its record */
    slong gaps;              /* before it */
    slong length;
    wgf_letter letters[WGF_LONGEST_RUN];
    wgf_record_watcher *watch; /* NULL unless wgf_sequences_watch_records has set it */
    void *watch_data;
} wgf_letter_encoder;

/* The sink that feeds the encoder from a file of this format. */
wgf_symbol_sink wgf_letter_sink(wgf_letter_encoder *encoder, wgf_sequence_format format);

/* The commonest foreign symbols that the encoder has met, with their numbers, for wgf_free. */
char *wgf_foreign_symbols(const wgf_letter_encoder *encoder);

/* After reading `subject`: WGF_BAD_INPUT if it had no letter, or if it proved to be of another kind
 * than the alphabet that was `guessed`. Notes foreign symbols that are unusual, since they may mean
 * that the alphabet is wrong, and with it every result. */
wgf_status wgf_check_symbols(const wgf_letter_encoder *encoder, const char *subject, bool guessed,
                             wgf_context *ctx);

#endif
