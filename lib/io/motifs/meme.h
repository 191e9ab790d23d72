/* The state of reading a MEME file. */
#ifndef WGF_LIB_IO_MOTIFS_MEME_H
#define WGF_LIB_IO_MOTIFS_MEME_H

#include "lib/io/motifs/formats.h"

typedef struct {
    wgf_reader *in;
    slong at;           /* the line that is being read */
    wgf_buffer letters; /* in the order of the columns; empty if the file has not said */
    slong background;   /* the line of its keyword, or WGF_NONE */
    slong motif;        /* the line of a motif that waits for its matrix, or WGF_NONE */
} wgf_meme;

/* Whether a line starts with these words, whatever their case, and whatever a spreadsheet has put
 * between them. */
bool wgf_meme_at(const wgf_reader *in, slong index, const char *start);

/* Sets `letters` from the ALPHABET line at `at`, and moves that past a custom alphabet. */
wgf_status wgf_meme_read_alphabet(wgf_meme *file);

/* Gives a profile the frequencies that follow the line `background`. */
wgf_status wgf_meme_read_background(wgf_profile *profile, const wgf_meme *file);

#endif
