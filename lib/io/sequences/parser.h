/* The formats of sequence files: which bytes name a record, and which are its symbols. */
#ifndef WGF_LIB_IO_SEQUENCES_PARSER_H
#define WGF_LIB_IO_SEQUENCES_PARSER_H

#include "lib/io/sequences/sequences.h"
#include "lib/io/text/stream.h"

/* Where a parser sends what it finds. */
typedef struct {
    /* Whole characters of a record, white space included. */
    wgf_status (*symbols)(void *data, const char *record, const char *bytes, slong length,
                          wgf_context *ctx);
    wgf_status (*end_record)(void *data, const char *record, wgf_context *ctx); /* or NULL */
    void *data;
} wgf_symbol_sink;

/* What the rest of the present line is. */
typedef enum {
    WGF_LINE_UNDECIDED,
    WGF_LINE_IGNORED,
    WGF_LINE_IDENTIFIER,
    WGF_LINE_SYMBOLS,
    WGF_LINE_QUALITY
} wgf_line_role;

/* Set the first four fields and leave the rest 0. */
typedef struct {
    wgf_sequence_format format;
    const char *file;
    const wgf_alphabet *alphabet; /* its letters never start a comment; may be NULL */
    wgf_symbol_sink sink;
    slong line;
    wgf_line_role role;
    bool in_record;
    bool in_quality;
    slong missing_qualities; /* FASTQ: symbols that have no quality yet */
    slong symbol_lines;      /* the lines that held symbols */
    slong headless_lines;    /* FASTA: the lines before the first header that were not comments */
    slong name_length;
    char name[1024]; /* a longer identifier is cut */
} wgf_sequence_parser;

/* Takes the next piece of a file, or its end. Messages name the file and line. */
wgf_status wgf_sequence_parse(wgf_sequence_parser *parser, wgf_piece piece, wgf_context *ctx);

/* The same for lines that end in '\n', the last of which may be unfinished. */
wgf_status wgf_sequence_parse_lines(wgf_sequence_parser *parser, const char *lines,
                                    wgf_context *ctx);

#endif
