/* The column of names, and the columns that a header picks. */
#include "lib/io/motifs/list/statistics.h"

slong wgf_survey_names(const wgf_survey *found, slong motif)
{
    slong numbered = WGF_NONE;
    for (slong i = 0; i < found->width && found->separator != ' '; i++) {
        const wgf_column *names = &found->columns[i];
        if (i != motif && names->numbers < names->filled) {
            return numbered != WGF_NONE && numbered < motif && i > motif ? numbered : i;
        }
        numbered = numbered == WGF_NONE && i != motif && names->filled > 0 ? i : numbered;
    }
    return numbered;
}

/* The column but `except` that is headed as motifs and most like them, or WGF_NONE. */
static slong headed_motifs(const wgf_survey *found, const wgf_fields *header, slong except)
{
    slong best = WGF_NONE;
    for (slong i = 0; i < FLINT_MIN(header->count, WGF_MOST_COLUMNS); i++) {
        const wgf_column *candidate = &found->columns[i];
        if (i != except && wgf_heading_of(wgf_field(header, i)) == WGF_MOTIF_HEADING &&
            candidate->filled > 0 && 2 * candidate->faults <= candidate->filled &&
            (best == WGF_NONE || candidate->likeness > found->columns[best].likeness)) {
            best = i;
        }
    }
    return best;
}

/* Of "id" and "name", the first that is not all numbers. Counts and scores are no names. */
static slong headed_names(const wgf_survey *found, const wgf_fields *header, slong motif)
{
    slong numbered = WGF_NONE;
    for (slong i = 0; i < FLINT_MIN(header->count, WGF_MOST_COLUMNS); i++) {
        if (wgf_heading_of(wgf_field(header, i)) != WGF_NAME_HEADING) {
            continue;
        }
        if (found->columns[i].numbers < found->columns[i].filled) {
            return i;
        }
        numbered = numbered == WGF_NONE ? i : numbered;
    }
    if (numbered != WGF_NONE) {
        return numbered;
    }
    slong other = wgf_survey_names(found, motif);
    bool measures = other != WGF_NONE && found->columns[other].numbers > 0 &&
                    wgf_heading_of(wgf_field(header, other)) == WGF_OTHER_HEADING;
    return measures ? WGF_NONE : other;
}

/* Spaces may also stand inside a name or a heading, as in "Motif name". So every row must have a
 * word for each heading, and no heading of motifs may stand over names. */
static bool fits_spaces(const wgf_survey *found, const wgf_list *list, slong headings, slong motif)
{
    bool fits = list->plain_header && headings == found->width &&
                found->columns[headings - 1].filled == found->cut_rows;
    for (slong i = 0; fits && i < headings; i++) {
        fits = i == motif || wgf_heading_of(wgf_field(&list->in->cells, i)) != WGF_MOTIF_HEADING ||
               found->columns[i].words + found->columns[i].faults == 0;
    }
    return fits;
}

void wgf_survey_follow_header(wgf_layout *layout, const wgf_survey *found, const wgf_list *list)
{
    const wgf_fields *header = &list->in->cells;
    slong headings =
        FLINT_MIN(wgf_list_cut(list, list->header, found->separator), WGF_MOST_COLUMNS);
    slong motif = headed_motifs(found, header, WGF_NONE);
    /* R leaves out the heading of its row names. */
    if (motif == WGF_NONE || headings < found->width ||
        (found->separator == ' ' && !fits_spaces(found, list, headings, motif))) {
        return;
    }
    slong rival = headed_motifs(found, header, motif);
    layout->motif = motif;
    layout->name = headed_names(found, header, motif);
    layout->rival = rival != WGF_NONE && found->columns[rival].motifs > 0 && rival != layout->name
                        ? rival
                        : WGF_NONE;
    layout->headings = headings;
    layout->by_header = true;
}
