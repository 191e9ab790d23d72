/* The formats of files of patterns. For each, wgf_is_X tests the content of a loaded file, and
 * wgf_read_X appends its entries or fails with the file and line. A test may give a false answer
 * once the context is cancelled; see wgf_reader_any_line. */
#ifndef WGF_LIB_IO_MOTIFS_FORMATS_H
#define WGF_LIB_IO_MOTIFS_FORMATS_H

#include "lib/io/motifs/pattern_file.h"
#include "lib/io/table/reader.h"

/* MEME's minimal format, and the reports of its programs. */
bool wgf_is_meme(wgf_reader *in);
wgf_status wgf_read_meme(wgf_pattern_file *file, wgf_reader *in);

/* TRANSFAC's records of matrices. */
bool wgf_is_transfac(wgf_reader *in);
wgf_status wgf_read_transfac(wgf_pattern_file *file, wgf_reader *in);

/* Plain matrices under optional headers, as of JASPAR, HOMER and HOCOMOCO. */
bool wgf_is_pfm(wgf_reader *in);
wgf_status wgf_read_pfm(wgf_pattern_file *file, wgf_reader *in);

/* PROSITE's entries. Profiles are left out, with a note. */
bool wgf_is_prosite(wgf_reader *in);
wgf_status wgf_read_prosite(wgf_pattern_file *file, wgf_reader *in);

/* REBASE's lists of restriction enzymes. */
bool wgf_is_rebase(wgf_reader *in);
wgf_status wgf_read_rebase(wgf_pattern_file *file, wgf_reader *in);

/* FASTA, whose records are motifs or the sites of a matrix. */
bool wgf_is_fasta(wgf_reader *in);
wgf_status wgf_read_fasta(wgf_pattern_file *file, wgf_reader *in);

/* Any other file: a motif on each line, perhaps in a table. */
wgf_status wgf_read_list(wgf_pattern_file *file, wgf_reader *in);

#endif
