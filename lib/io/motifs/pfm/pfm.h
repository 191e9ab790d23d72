/* JASPAR, HOMER and HOCOMOCO are all a header and a block of numbers. They differ in which way the
 * block lies and in what its numbers mean, and both are read from the content. */
#ifndef WGF_LIB_IO_MOTIFS_PFM_PFM_H
#define WGF_LIB_IO_MOTIFS_PFM_PFM_H

#include "lib/io/motifs/raw_matrix.h"

enum {
    WGF_BASES = 4
};

typedef enum {
    WGF_ROWS_UNKNOWN,
    WGF_ROWS_ARE_LETTERS,
    WGF_ROWS_ARE_POSITIONS
} wgf_orientation;

typedef struct {
    slong header;       /* its line, or WGF_NONE */
    wgf_buffer letters; /* empty unless the file gives them */
    wgf_orientation orientation;
    slong before; /* columns before those of the letters, such as "Pos" */
    slong after;  /* and after them, such as "Consensus" */
    bool indexed; /* rows start with their number, under no heading */
    wgf_grid grid;
} wgf_block;

/* Fills the reader's cells from a line, and says whether it is a row of numbers. */
bool wgf_cut_row(wgf_reader *in, slong index);

/* Whether the first of the reader's cells is a single letter. */
bool wgf_row_has_label(const wgf_reader *in);

/* The length of the first run of cells that are single letters, which starts at `*first`. */
slong wgf_find_letters(slong *first, const wgf_fields *cells);

/* Whether a cell is this whole number. */
bool wgf_cell_equals(const char *cell, slong value);

/* Whether a line numbers the positions, from 0 or 1, over rows that start with their letters. */
bool wgf_is_ruler(wgf_reader *in, slong index);

/* Appends an entry for each block, settling how it lies and what its numbers are. */
wgf_status wgf_add_blocks(wgf_reader *in, wgf_block *blocks, slong count);

#endif
