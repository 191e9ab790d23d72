/* A list of motifs as rows, and the layout that its content shows. */
#ifndef WGF_LIB_IO_MOTIFS_LIST_H
#define WGF_LIB_IO_MOTIFS_LIST_H

#include "lib/io/motifs/likeness.h"
#include "lib/io/motifs/reader.h"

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
} wgf_list;

/* Fills `rows`, leaving out comments and joining the lines of a quoted cell. */
wgf_status wgf_list_gather(wgf_list *list);

/* Fills the reader's cells from a row, and returns how many there are up to the last that is not
 * empty. */
slong wgf_list_cut(const wgf_list *list, slong row, char separator);

/* The motif in a cell, for wgf_free, without the dress that people and spreadsheets give it:
 * 5'-ACGT-3', ="0011", 'ACGT', or a name and an equals sign. */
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

#endif
