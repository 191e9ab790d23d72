/* A list of motifs: one on each row, alone or in a table of unknown layout. */
#ifndef WGF_LIB_IO_MOTIFS_LIST_LIST_H
#define WGF_LIB_IO_MOTIFS_LIST_LIST_H

#include "lib/io/motifs/formats.h"
#include "lib/io/motifs/plausibility.h"

enum {
    WGF_LAST_COLUMN = -2 /* the last cell of each row, since names before it may hold spaces */
};

typedef struct {
    char *text;  /* without its comment */
    slong index; /* of its first line */
} wgf_list_row;

typedef struct {
    char separator;     /* as wgf_fields_split takes it; '\0' if a row is one motif */
    slong motif;        /* its column, or WGF_LAST_COLUMN */
    slong name;         /* its column, or WGF_NONE for all cells on one side of the motif */
    slong headings;     /* columns that a header names */
    bool by_header;     /* the header chose the column of motifs */
    slong other_motifs; /* another column that the header calls motifs, or WGF_NONE */
    slong split_rows;   /* rows that have the separator */
    bool is_ambiguous;  /* every cell of another column is a motif too */
} wgf_list_layout;

typedef struct {
    wgf_reader *in;
    wgf_pattern_format format;
    slong count;
    slong capacity;
    wgf_list_row *rows;
    slong header;      /* its row, or WGF_NONE */
    bool plain_header; /* it has two known headings or more */
    slong first;       /* the first row of motifs */
    wgf_list_layout layout;
    unsigned warned; /* a bit for each kind of warning that has been given */
} wgf_list;

/* Fills `rows`, leaving out comments and joining the lines of a quoted cell. */
wgf_status wgf_list_read_rows(wgf_list *list);

/* Fills the reader's cells from a row, and returns their wgf_fields_width. */
slong wgf_list_split(const wgf_list *list, slong row, char separator);

/* The column of the motif among the reader's cells. A row of one cell is its own motif, unless a
 * header chose the column. */
slong wgf_list_motif_column(const wgf_list *list);

/* The length of the name in a cell such as "chi=GCTGGTGG", or 0. */
size_t wgf_list_name_length(const wgf_list *list, const char *cell);

/* The motif in one of the reader's cells, for wgf_free, without a name and an equals sign, quotes
 * as in ="0011", or the ends of 5'-ACGT-3'. Over biological alphabets, typeset dashes and arrows
 * become the signs of the pattern syntax. */
char *wgf_list_motif(const wgf_list *list, const char *cell);

/* The plausibility of that motif. */
wgf_plausibility wgf_list_plausibility(const wgf_list *list, const char *cell);

/* Sets `header`, and `first` to the row after it. */
void wgf_list_find_header(wgf_list *list);

/* Sets `layout` from the rows from `first` on. */
wgf_status wgf_list_find_layout(wgf_list *list);

/* Moves `first` past the rows that the layout shows to be titles, and notes each skipped row but
 * the header of a table. */
void wgf_list_skip_titles(wgf_list *list);

/* Warns, once for each kind, if the entry may not be what its writer meant. The reader's cells must
 * be those of its row. */
void wgf_list_warn(wgf_list *list, const wgf_pattern_entry *entry);

#endif
