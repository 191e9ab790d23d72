/* Patterns and models from files. A path may be "-" for standard input, and a file may be gzipped
 * and in UTF-8, UTF-16 or Windows-1252. Messages name the file and line. */
#ifndef WGF_LIB_IO_FILES_H
#define WGF_LIB_IO_FILES_H

#include "lib/model/source/source.h"
#include "lib/pattern/patterns.h"

typedef enum {
    WGF_PATTERN_FORMAT_AUTO,       /* known by the content */
    WGF_PATTERN_FORMAT_LINES,      /* one pattern on each line, whatever it holds */
    WGF_PATTERN_FORMAT_NAME_MOTIF, /* a table with its columns in this order */
    WGF_PATTERN_FORMAT_MOTIF_NAME,
    WGF_PATTERN_FORMAT_FASTA,
    WGF_PATTERN_FORMAT_PROSITE,
    WGF_PATTERN_FORMAT_REBASE,
    WGF_PATTERN_FORMAT_JASPAR,
    WGF_PATTERN_FORMAT_SITES, /* FASTA whose upper-case letters are the sites of a matrix */
    WGF_PATTERN_FORMAT_MEME,
    WGF_PATTERN_FORMAT_TRANSFAC,
    WGF_PATTERN_FORMAT_HOMER,
    WGF_PATTERN_FORMAT_PCM, /* bare counts */
    WGF_PATTERN_FORMAT_PWM  /* bare weights */
} wgf_pattern_format;

/* Adds the patterns or matrices of a file, in its order. On failure the list is unchanged. */
WGF_API wgf_status wgf_patterns_read(wgf_patterns *patterns, const char *path,
                                     wgf_pattern_format format, wgf_context *ctx);

/* The characters that a file's patterns use as letters, with repeats, for flint_free. They are what
 * wgf_alphabet_of_size must name if the file is to be read over its alphabet. */
WGF_API wgf_status wgf_letters_read(char **letters, const char *path, wgf_pattern_format format,
                                    wgf_context *ctx);

typedef enum {
    WGF_MODEL_FORMAT_AUTO,     /* known by the content */
    WGF_MODEL_FORMAT_MEME,     /* a background file */
    WGF_MODEL_FORMAT_RSAT,     /* a table of oligonucleotides */
    WGF_MODEL_FORMAT_AUTOMATON /* lines "start STATE WEIGHT" and "STATE LETTER NEXT WEIGHT" */
} wgf_model_format;

/* Reads a source, exactly: a Markov chain from a file of word frequencies, as for
 * wgf_source_markov, or a weighted automaton, whose weights may have symbols. If `*alphabet` is
 * NULL it becomes the file's, for the caller to free after the source; otherwise the file must be
 * over it. */
WGF_API wgf_status wgf_source_read(wgf_source **source, wgf_alphabet **alphabet, const char *path,
                                   wgf_model_format format, wgf_context *ctx);

/* The same from the text of such a file, whose format is known by its content. */
WGF_API wgf_status wgf_source_of_string(wgf_source **source, wgf_alphabet **alphabet,
                                        const char *text, wgf_context *ctx);

/* Any source as the text of a weighted automaton, for flint_free. Read back, it gives every text
 * the same weight. Such a file cannot hold the letters #, ;, the comma, " or the space. */
WGF_API wgf_status wgf_source_string(char **text, const wgf_source *source, wgf_context *ctx);

#endif
