/* REBASE's own files: after a banner, either "AatI (StuI) AGG^CCT" on each line, or records in
 * which <1> tags the enzyme and <3> or <5> its site. A site of "?" is unknown. */
#include "lib/io/motifs/formats.h"

#include "lib/io/motifs/plausibility.h"

#define BASES "ACGTRYSWKMBDHVN"
#define ANY_CASE_BASES BASES "acgtryswkmbdhvn"

enum {
    BANNER_START = 4, /* the lines in which a banner names REBASE */
    SHORTEST_SITE = 4
};

static bool has_third_tag(wgf_reader *in, slong index)
{
    return wgf_starts_with(wgf_reader_content(in, index), "<3>");
}

static bool has_tags(wgf_reader *in)
{
    return !wgf_reader_has_letter(in, '<') && wgf_reader_any_line(in, has_third_tag);
}

static bool is_site(const char *cell)
{
    const char *bases = strpbrk(cell, ANY_CASE_BASES);
    return strcmp(cell, "?") == 0 ||
           (cell[strspn(cell, ANY_CASE_BASES "^_,(/)-0123456789")] == '\0' && bases != NULL &&
            strspn(bases, ANY_CASE_BASES "^_") >= 2);
}

static wgf_status read_records(wgf_pattern_file *file, slong *unknown, const wgf_reader *in)
{
    /* The list of all enzymes has an organism under <3>, and the site under <5>. */
    wgf_status status = WGF_OK;
    slong votes = 0;
    for (slong i = 0; i < in->count && wgf_reader_poll(&status, in); i++) {
        const char *line = wgf_reader_content(in, i);
        votes += wgf_starts_with(line, "<3>") && is_site(line + 3);
        votes -= wgf_starts_with(line, "<5>") && is_site(line + 3);
    }
    const char *tag = votes >= 0 ? "<3>" : "<5>";
    const char *name = "";
    for (slong i = 0; i < in->count && wgf_reader_poll(&status, in); i++) {
        const char *line = wgf_reader_content(in, i);
        if (wgf_starts_with(line, "<1>")) {
            name = line + 3;
        } else if (wgf_starts_with(line, tag)) {
            char *site = wgf_copy_text(line + 3 + strspn(line + 3, " \t"));
            if (strcmp(wgf_trim(site), "?") == 0 || *site == '\0') {
                ++*unknown;
            } else {
                wgf_pattern_file_add(file, name, site, i);
            }
            wgf_free(site);
        }
    }
    return status;
}

/* A title that merely mentions REBASE may stand over any table; a banner has several lines without
 * a site. Sites are sought only after a mention, since that is slow on a very long line. */
bool wgf_is_rebase(wgf_reader *in)
{
    slong lines[BANNER_START];
    bool mentioned = false;
    for (int i = 0; i < BANNER_START; i++) {
        lines[i] = wgf_reader_next(in, i > 0 ? lines[i - 1] : WGF_NONE);
        mentioned |= strstr(wgf_reader_line(in, lines[i]), "REBASE") != NULL;
    }
    for (int i = 0; mentioned && i < BANNER_START; i++) {
        if (wgf_starts_with(wgf_reader_content(in, lines[i]), "REBASE version")) {
            return true;
        }
        wgf_reader_split(in, lines[i], "");
        mentioned = lines[i] < in->count && !wgf_has_clear_motif(in, SHORTEST_SITE);
    }
    return mentioned || has_tags(in);
}

/* Several sites of one enzyme have commas, and perhaps spaces, between them. */
static void add_site(wgf_pattern_file *file, const wgf_reader *in, slong column, slong index)
{
    wgf_buffer site = {0};
    do {
        wgf_buffer_puts(&site, wgf_reader_cell(in, column++));
    } while (site.bytes[site.length - 1] == ',' && column < in->cells.count);
    wgf_pattern_file_add(file, wgf_reader_cell(in, 0), site.bytes, index);
    wgf_buffer_clear(&site);
}

/* Whether a line is prose, in which "and" or "DNA" is a site by chance. An enzyme's line has just
 * two words, or a prototype in parentheses, or a site that is plainly one. */
static bool is_banner(const wgf_fields *cells, slong column)
{
    const char *site = column > 0 ? wgf_field(cells, column) : "";
    bool has_prototype = cells->count == 3 && *wgf_field(cells, 1) == '(';
    return cells->count != 2 && !has_prototype && strpbrk(site, "^/?") == NULL &&
           strspn(site, BASES) < SHORTEST_SITE;
}

static bool is_underline(const wgf_reader *in, slong index)
{
    const char *line = wgf_reader_content(in, index);
    return *line == '-' && line[strspn(line, "- \t")] == '\0';
}

static wgf_status read_lines(wgf_pattern_file *file, slong *unknown, wgf_reader *in)
{
    wgf_status status = WGF_OK;
    for (slong i = WGF_NONE; wgf_reader_advance(&i, &status, in);) {
        /* The site is the second cell, or the third after a prototype; 0 stands for none. */
        wgf_fields_split(&in->cells, wgf_reader_line(in, i), ' ');
        slong column = is_site(wgf_reader_cell(in, 1))   ? 1
                       : is_site(wgf_reader_cell(in, 2)) ? 2
                                                         : 0;
        bool at_start = file->count + *unknown == 0;
        /* The list of prototypes has an underlined heading over each type of enzyme. */
        bool is_heading = is_underline(in, i) || (column == 0 && is_underline(in, i + 1));
        if ((at_start && is_banner(&in->cells, column)) || is_heading) {
            continue;
        }
        if (column == 0) {
            return wgf_reader_fail(in, i,
                                   "'%s' has no site" WGF_REMEDY
                                   "write the enzyme and then its site, in IUPAC codes",
                                   wgf_excerpt_of(wgf_reader_content(in, i)).text);
        }
        if (strcmp(wgf_reader_cell(in, column), "?") == 0) {
            ++*unknown;
        } else {
            add_site(file, in, column, i);
        }
    }
    return status;
}

wgf_status wgf_read_rebase(wgf_pattern_file *file, wgf_reader *in)
{
    slong unknown = 0;
    wgf_status status =
        has_tags(in) ? read_records(file, &unknown, in) : read_lines(file, &unknown, in);
    if (status == WGF_OK && unknown > 0) {
        wgf_note(in->ctx, "%s: enzymes whose site is unknown are left out (%ld)", in->name,
                 unknown);
    }
    return status;
}
