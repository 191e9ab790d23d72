/* Patterns and models from files. A path may be "-" for standard input, and a file may be gzipped
 * and in UTF-8, UTF-16 or Windows-1252. Messages name the file and line. */
#ifndef WGF_LIB_IO_FILES_H
#define WGF_LIB_IO_FILES_H

#include "lib/pattern/patterns.h"
#include "lib/source.h"

/* Adds the patterns or matrices of a file. `format` is NULL to know it by its content, or one of
 * "lines", "name-motif", "motif-name", "fasta", "prosite", "rebase", "jaspar", "sites", "meme",
 * "transfac", "homer", "pcm" and "pwm". On failure the list keeps those before the fault. */
WGF_API wgf_status wgf_patterns_read(wgf_patterns *patterns, const char *path, const char *format,
                                     wgf_context *ctx);

/* Reads a Markov chain, exactly, from a MEME background or an RSAT table of word frequencies; see
 * wgf_source_markov. If `*alphabet` is NULL it becomes the file's, for the caller to free after the
 * source; otherwise the file must be over it. `format` is NULL, "meme" or "rsat". */
WGF_API wgf_status wgf_source_read(wgf_source **source, wgf_alphabet **alphabet, const char *path,
                                   const char *format, wgf_context *ctx);

#endif
