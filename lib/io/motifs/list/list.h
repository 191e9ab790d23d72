/* A list of motifs as rows, and the layout that its content shows. */
#ifndef WGF_LIB_IO_MOTIFS_LIST_LIST_H
#define WGF_LIB_IO_MOTIFS_LIST_LIST_H

#include "lib/io/motifs/formats.h"
#include "lib/io/motifs/plausibility.h"

enum {
    WGF_LAST_COLUMN = -2 /* beside WGF_NONE: names before the motif may hold spaces */
};

typedef struct {
    char *text; /* without its comment */
    slong index;
} wgf_row;

typedef struct {
    char separator; /* as wgf_fields_split takes it; '\0' if a row is one motif */
    slong motif;
    slong name;     /* or WGF_NONE for all cells on one side of the motif */
    slong headings; /* columns that a header names */
    bool by_header; /* the header chose the column of motifs */
    slong rival;    /* another column that the header calls motifs, or WGF_NONE */
    slong cut_rows; /* rows that have the separator */
    bool by_rule;   /* another column is as much like motifs */
} wgf_layout;

typedef struct {
    wgf_reader *in;
    slong count;
    slong capacity;
    wgf_row *rows;
    slong header;      /* or WGF_NONE */
    bool plain_header; /* it has two known headings or more */
    slong first;       /* the first row of motifs */
    wgf_layout layout;
    unsigned doubts; /* a bit for each kind that has been noted */
} wgf_list;

/* Fills `rows`, leaving out comments and joining the lines of a quoted cell. */
wgf_status wgf_list_gather(wgf_list *list);

/* Fills the reader's cells from a row, and returns how many there are up to the last that is not
 * empty. */
slong wgf_list_cut(const wgf_list *list, slong row, char separator);

/* The length of the name in a cell such as "chi=GCTGGTGG", or 0. */
size_t wgf_list_name_length(const wgf_list *list, const char *cell);

/* The motif in one of the reader's cells, for wgf_free, without a name and an equals sign, quotes
 * as in ="0011", or the ends of 5'-ACGT-3'. Over biological alphabets, typeset dashes and arrows
 * become the signs of the pattern syntax. */
char *wgf_list_motif(const wgf_list *list, const char *cell);

/* The likeness of that motif. */
wgf_likeness wgf_list_likeness(const wgf_list *list, const char *cell);

/* The column of motifs among the reader's cells; unless a header rules, a row without a
 * separator is its own motif. */
slong wgf_list_motif_column(const wgf_list *list, const wgf_layout *layout);

/* Sets `header`, and `first` to the row after it. */
void wgf_list_find_header(wgf_list *list);

/* Sets `layout` from the rows from `first` on. */
void wgf_list_find_layout(wgf_list *list);

/* Moves `first` past the rows that the layout shows to be titles, and notes each skipped row but
 * the header of a table. */
void wgf_list_skip_titles(wgf_list *list);

/* Notes, once for each kind, a reading that rests on a rule rather than on the content. The
 * reader's cells are those of the entry's row. */
void wgf_list_note_doubt(wgf_list *list, const wgf_entry *entry);

#endif
