/* Recognising a sequence file by its first lines: its format, and the kind of its letters. */
#ifndef WGF_LIB_IO_SEQUENCES_RECOGNISE_H
#define WGF_LIB_IO_SEQUENCES_RECOGNISE_H

#include "lib/io/sequences/parser.h"

/* Fails with WGF_BAD_INPUT, naming the format, if the lines start one that is not read. */
wgf_status wgf_refuse_other_formats(const char *lines, const char *file, wgf_context *ctx);

/* FASTA, FASTQ, or else bare text. */
wgf_sequence_format wgf_recognise_sequences(const char *lines);

/* Fails with WGF_BAD_INPUT if bare text is a table, whose names would pass for sequence. */
wgf_status wgf_refuse_table(const char *lines, const char *file, wgf_context *ctx);

/* DNA, RNA or protein, by the symbols of the records in the lines; else WGF_BAD_INPUT. */
wgf_status wgf_recognise_alphabet(wgf_alphabet **alphabet, const char *lines,
                                  wgf_sequence_format format, const char *file, wgf_context *ctx);

/* How often each ASCII symbol occurs, in upper case; entry 0 counts all other characters. */
typedef struct {
    slong of[128];
} wgf_symbol_counts;

/* The occurrences of all of `symbols`. */
slong wgf_symbols_among(const wgf_symbol_counts *counts, const char *symbols);

#endif
