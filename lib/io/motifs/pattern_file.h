/* The patterns of a file before they are compiled, for a caller that has no alphabet yet. */
#ifndef WGF_LIB_IO_MOTIFS_PATTERN_FILE_H
#define WGF_LIB_IO_MOTIFS_PATTERN_FILE_H

#include "lib/base/buffer.h"
#include "lib/io/files.h"
#include "lib/pattern/profile.h"

typedef struct {
    char *name;           /* or NULL */
    char *text;           /* NULL for a matrix */
    wgf_profile *profile; /* NULL for a text */
    slong mismatches;     /* that the file allows this entry, or WGF_NONE */
    slong line;           /* from 1 */
} wgf_pattern_entry;

/* `{0}` is the empty file. */
typedef struct {
    char *name;
    wgf_pattern_format format; /* as the caller gave it */
    slong count;
    slong capacity;
    wgf_pattern_entry *entries;
} wgf_pattern_file;

/* Fills an empty `file`, which is to be cleared whatever the status.
 * `alphabet` may be NULL, but helps to tell names and headers from motifs.
 * A file without patterns is WGF_BAD_INPUT. */
wgf_status wgf_pattern_file_read(wgf_pattern_file *file, const char *path,
                                 wgf_pattern_format format, const wgf_alphabet *alphabet,
                                 wgf_context *ctx);

/* Adds the entries in order. A failure names the file and line, and adds none. */
wgf_status wgf_patterns_add_file(wgf_patterns *patterns, const wgf_pattern_file *file,
                                 wgf_context *ctx);

/* Appends the characters that the entries use as letters. */
wgf_status wgf_pattern_file_letters(wgf_buffer *letters, const wgf_pattern_file *file,
                                    wgf_context *ctx);

/* Appends an entry for the line of that index, from 0, with copies of `text` and of `name`,
 * trimmed; a blank name is none. The result is valid until the next is added. */
wgf_pattern_entry *wgf_pattern_file_add(wgf_pattern_file *file, const char *name, const char *text,
                                        slong index);

/* Frees the entries and leaves the empty file. */
void wgf_pattern_file_clear(wgf_pattern_file *file);

#endif
