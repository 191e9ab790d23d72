/* Plain position frequency matrices. JASPAR, HOMER and HOCOMOCO all write a header and then rows of
 * numbers. They differ in whether a row is a letter or a position, and in what the numbers mean. */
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
} wgf_pfm_orientation;

typedef struct {
    slong header;       /* its line, or WGF_NONE */
    wgf_buffer letters; /* empty unless the file gives them */
    wgf_pfm_orientation orientation;
    slong before; /* columns before those of the letters, such as "Pos" */
    slong after;  /* and after them, such as "Consensus" */
    bool indexed; /* rows start with their number, under no heading */
    wgf_raw_matrix raw;
} wgf_pfm;

/* Appends an entry for each matrix, having decided its orientation and its kind. */
wgf_status wgf_pfm_interpret(wgf_pattern_file *file, wgf_reader *in, wgf_pfm *matrices,
                             slong count);

#endif
