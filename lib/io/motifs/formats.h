/* What the readers of the formats of patterns share. Each format has a test of content, and a
 * reader that appends entries or fails with the file and line. */
#ifndef WGF_LIB_IO_MOTIFS_FORMATS_H
#define WGF_LIB_IO_MOTIFS_FORMATS_H

#include "lib/io/motifs/pattern_file.h"
#include "lib/io/table/cells.h"
#include "lib/model/alphabet/alphabet_internal.h"

typedef struct {
    wgf_pattern_file *file;
    wgf_document document;
    const wgf_alphabet *alphabet; /* or NULL */
    wgf_pattern_format format;    /* the one that was forced */
    wgf_fields cells;
    wgf_context *ctx;
} wgf_reader;

/* Fails with WGF_BAD_INPUT at the line of that index. */
#define wgf_reader_fail(in, index, ...)                                                            \
    (wgf_set_message((in)->ctx, __VA_ARGS__),                                                      \
     wgf_document_blame(&(in)->document, index, WGF_BAD_INPUT, (in)->ctx), WGF_BAD_INPUT)

/* Notes a remark on the line of that index. */
WGF_PRINTF(3, 4) void wgf_reader_note(const wgf_reader *in, slong index, const char *format, ...);

/* Notes that the line of that index is skipped as a title. */
void wgf_reader_note_title(const wgf_reader *in, slong index);

/* Fails at a line that breaks a matrix. */
wgf_status wgf_reader_refuse_row(const wgf_reader *in, slong index);

/* Appends an entry with copies of `name`, unless that is NULL or empty, and of `text`. */
wgf_entry *wgf_reader_add(wgf_reader *in, const char *name, const char *text, slong index);

/* Fills `cells` from a line, as wgf_document_cells does, and returns the first. */
const char *wgf_reader_cut(wgf_reader *in, slong index, const char *also);

/* Fills `cells` with the words of a header. Commas and semicolons stay, since names may hold them,
 * unless the line has quotes or has no blanks: then it is a spreadsheet's. */
void wgf_reader_cut_name(wgf_reader *in, slong index);

/* Cells `first` to `end` - 1 with spaces between them, for wgf_free. */
char *wgf_join_cells(const wgf_fields *cells, slong first, slong end);

/* The next line after `index` that is neither blank nor a comment. */
slong wgf_reader_next(const wgf_reader *in, slong index);

/* Whether the alphabet is known and has this character as a letter. */
bool wgf_reader_has_letter(const wgf_reader *in, char c);

/* Whether the alphabet is known to be DNA, RNA or protein. */
bool wgf_reader_is_biological(const wgf_reader *in);

/* Whether the alphabet is known to be DNA or RNA. */
bool wgf_reader_is_nucleic(const wgf_reader *in);

/* Whether a line starts with '>'. */
bool wgf_reader_at_header(const wgf_reader *in, slong index);

/* Whether the file is in MEME's minimal format or is one of its reports. */
bool wgf_is_meme(wgf_reader *in);

/* Appends a matrix for each of MEME's motifs. */
wgf_status wgf_read_meme(wgf_reader *in);

/* Whether the file has TRANSFAC records. */
bool wgf_is_transfac(wgf_reader *in);

/* Appends the matrices of TRANSFAC records. */
wgf_status wgf_read_transfac(wgf_reader *in);

/* Whether the file is blocks of numbers under optional headers: JASPAR, HOMER or HOCOMOCO. */
bool wgf_is_blocks(wgf_reader *in);

/* Appends a matrix for each block. */
wgf_status wgf_read_blocks(wgf_reader *in);

/* Whether the file has PROSITE entries. */
bool wgf_is_prosite(wgf_reader *in);

/* Appends the patterns of PROSITE entries, and notes the profiles and anchored patterns, which it
 * leaves out. */
wgf_status wgf_read_prosite(wgf_reader *in);

/* Whether the file is one of REBASE's lists of enzymes, with its banner or with numbered tags. */
bool wgf_is_rebase(wgf_reader *in);

/* Appends the enzymes' sites. */
wgf_status wgf_read_rebase(wgf_reader *in);

/* Whether the file is FASTA, whose records are motifs or the sites of a matrix. */
bool wgf_is_fasta(wgf_reader *in);

/* Appends an entry for each FASTA record. */
wgf_status wgf_read_fasta(wgf_reader *in);

/* Turns the entries that wgf_read_fasta made into matrices, if they are sites. */
wgf_status wgf_gather_sites(wgf_reader *in);

/* Appends the motifs of any other file: one on each line, perhaps in a table. */
wgf_status wgf_read_list(wgf_reader *in);

#endif
