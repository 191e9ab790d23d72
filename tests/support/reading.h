/* Files of patterns held in strings, and what is read from them. */
#ifndef WGF_TESTS_SUPPORT_READING_H
#define WGF_TESTS_SUPPORT_READING_H

#include "lib/base/buffer.h"
#include "lib/io/motifs/pattern_file.h"

/* A child of `ctx` that reads `length` bytes, which it borrows, under the name "file". Only one may
 * live at a time. */
wgf_context *context_with_file(const char *bytes, size_t length, const wgf_context *ctx);

/* The path of a new file that holds `content`, for remove_temporary. */
char *temporary_file(const char *content);

/* Removes the file and frees its path. */
void remove_temporary(char *path);

/* Makes a context append its notes to `notes`, each on a line. */
void collect_notes(wgf_context *ctx, wgf_buffer *notes);

typedef struct {
    const char *alphabet; /* or NULL for none */
    const char *content;
    /* "name=text" for each entry, with spaces between; a matrix's text is its kind, letters and
     * numbers, as in "counts ACGT 1,0,0,2/0,3,0,0". For a refusal, words of the message. */
    const char *wanted;
    const char *note;          /* words of a note, or NULL if there must be none */
    wgf_pattern_format format; /* 0 is WGF_PATTERN_FORMAT_AUTO */
} reading;

/* Fails the test unless each file is read as wanted, and its entries make patterns. */
void assert_readings(const reading *readings, slong count);

/* Fails the test unless each file is WGF_BAD_INPUT, with the wanted words. */
void assert_refusals(const reading *readings, slong count);

#endif
