/* Knowing a sequence file by its first lines: its format, and the kind of its letters. */
#ifndef WGF_LIB_IO_SEQUENCES_RECOGNISE_H
#define WGF_LIB_IO_SEQUENCES_RECOGNISE_H

#include "lib/io/sequences/parser.h"

/* Fails with WGF_BAD_INPUT, naming the format, if the lines start one that is not read. */
wgf_status wgf_refuse_other_formats(const char *lines, const char *file, wgf_context *ctx);

/* FASTA, FASTQ, or else bare text. */
wgf_sequence_format wgf_recognise_sequences(const char *lines);

/* Fails with WGF_BAD_INPUT if bare text is a table, whose names would pass for sequence. */
wgf_status wgf_refuse_table(const char *lines, const char *file, wgf_context *ctx);

/* How often each ASCII symbol occurs, in upper case; entry 0 counts all other characters. */
typedef struct {
    slong of[128];
} wgf_census;

/* The census of the symbols in the first lines of a file. */
wgf_status wgf_census_of_lines(wgf_census *census, const char *lines, wgf_sequence_format format,
                               const char *file, wgf_context *ctx);

typedef struct {
    const char *name; /* "dna", "rna" or "protein"; NULL for none of them */
    bool doubtful;    /* the symbols would suit another kind too */
} wgf_guess;

/* The biological alphabet that has such symbols. */
wgf_guess wgf_guess_alphabet(const wgf_census *census);

/* The occurrences of all of `symbols`. */
slong wgf_census_count(const wgf_census *census, const char *symbols);

#endif
