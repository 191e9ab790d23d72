/* What the columns of a list hold when its rows are cut at one separator. */
#ifndef WGF_LIB_IO_MOTIFS_LIST_STATISTICS_H
#define WGF_LIB_IO_MOTIFS_LIST_STATISTICS_H

#include "lib/io/motifs/list/list.h"

enum {
    WGF_MOST_COLUMNS = 64,
    WGF_LAST_PLACE = WGF_MOST_COLUMNS /* the place of WGF_LAST_COLUMN among the columns */
};

typedef struct {
    slong likeness;
    slong bytes;
    slong filled;
    slong numbers;
    slong motifs; /* cells that are plainly motifs */
    slong words;  /* cells that are plainly names */
    slong faults; /* cells that are no motifs at all */
} wgf_column;

typedef struct {
    char separator;
    slong width;
    slong cut_rows;
    slong lone;       /* the likeness of the rows that have no separator */
    slong straddling; /* cells such as "box,TATA", in which a comma is no union */
    wgf_column columns[WGF_MOST_COLUMNS + 1];
} wgf_survey;

/* The first column beside that of the motifs that can name them, or WGF_NONE. Row numbers serve
 * only if there are no other names. */
slong wgf_survey_names(const wgf_survey *found, slong motif);

/* Lets the list's header choose the columns, if it fits the rows and has a heading of motifs. */
void wgf_survey_follow_header(wgf_layout *layout, const wgf_survey *found, const wgf_list *list);

#endif
