/* REBASE's own files: after a banner, either "AatI (StuI) AGG^CCT" on each line, or records in
 * which <1> tags the enzyme and <3> or <5> its site. A site of "?" is unknown. */
#include "lib/io/motifs/formats.h"

#include <string.h>

#include "lib/io/motifs/plausibility.h"

#define BASES "ACGTRYSWKMBDHVN"
#define ANY_CASE_BASES BASES "acgtryswkmbdhvn"

enum {
    BANNER_START = 4,
    SHORTEST_SITE = 4
};

static bool has_tags(const wgf_reader *in)
{
    for (slong i = 0; i < in->document.count; i++) {
        if (wgf_starts_with(wgf_document_content(&in->document, i), "<3>")) {
            return !wgf_reader_has_letter(in, '<');
        }
    }
    return false;
}

static bool is_site(const char *cell)
{
    const char *bases = strpbrk(cell, ANY_CASE_BASES);
    return strcmp(cell, "?") == 0 ||
           (cell[strspn(cell, ANY_CASE_BASES "^_,(/)-0123456789")] == '\0' && bases != NULL &&
            strspn(bases, ANY_CASE_BASES "^_") >= 2);
}

/* The list of all enzymes has an organism, of several words, under <3>, and the site under <5>. */
static const char *tag_of_sites(const wgf_reader *in)
{
    slong lead = 0;
    for (slong i = 0; i < in->document.count; i++) {
        const char *line = wgf_document_content(&in->document, i);
        lead += wgf_starts_with(line, "<3>") && is_site(line + 3);
        lead -= wgf_starts_with(line, "<5>") && is_site(line + 3);
    }
    return lead >= 0 ? "<3>" : "<5>";
}

static void read_records(wgf_reader *in, slong *unknown)
{
    const char *tag = tag_of_sites(in);
    char *name = NULL;
    for (slong i = 0; i < in->document.count; i++) {
        const char *line = wgf_document_content(&in->document, i);
        if (wgf_starts_with(line, "<1>")) {
            wgf_free(name);
            name = wgf_copy_text(line + 3);
        } else if (wgf_starts_with(line, tag)) {
            char *copy = wgf_copy_text(line + 3);
            const char *site = wgf_trim(copy);
            if (strcmp(site, "?") == 0 || *site == '\0') {
                ++*unknown;
            } else {
                wgf_reader_add(in, name != NULL ? wgf_trim(name) : NULL, site, i);
            }
            wgf_free(copy);
        }
    }
    wgf_free(name);
}

/* The site is the second cell, or the third after a prototype; 0 if there is none. */
static slong find_site(wgf_reader *in, slong index)
{
    wgf_fields_split(&in->cells, wgf_document_line(&in->document, index), ' ');
    return is_site(wgf_field(&in->cells, 1)) ? 1 : is_site(wgf_field(&in->cells, 2)) ? 2 : 0;
}

static bool has_site(wgf_reader *in, slong index)
{
    bool found = false;
    wgf_reader_cut(in, index, "");
    for (slong i = 0; i < in->cells.count; i++) {
        found |= wgf_likeness_of(wgf_field(&in->cells, i), in->alphabet) == WGF_LIKE &&
                 strlen(wgf_field(&in->cells, i)) >= SHORTEST_SITE;
    }
    return found;
}

/* A title that merely mentions REBASE may stand over any table; a banner has several lines. */
bool wgf_is_rebase(wgf_reader *in)
{
    slong index = wgf_document_skip(&in->document, 0);
    bool mentioned = false;
    for (int i = 0; i < BANNER_START; i++, index = wgf_reader_next(in, index)) {
        const char *line = wgf_document_content(&in->document, index);
        if (wgf_starts_with(line, "REBASE version")) {
            return true;
        }
        if (index == in->document.count || has_site(in, index)) {
            return has_tags(in);
        }
        mentioned |= strstr(line, "REBASE") != NULL;
    }
    return mentioned || has_tags(in);
}

static void add_site(wgf_reader *in, slong column, slong index)
{
    wgf_buffer site = {0};
    do {
        wgf_buffer_puts(&site, wgf_field(&in->cells, column++));
    } while (site.bytes[site.length - 1] == ',' && column < in->cells.count);
    wgf_reader_add(in, wgf_field(&in->cells, 0), site.bytes, index);
    wgf_buffer_clear(&site);
}

/* A banner is prose and rules, which spell "and" or "DNA" by chance. An enzyme's line is a pair of
 * words, or has a prototype in parentheses, or a site that is plainly one. */
static bool is_banner(const wgf_fields *cells, slong column)
{
    const char *site = column > 0 ? wgf_field(cells, column) : "";
    bool has_prototype = cells->count == 3 && *wgf_field(cells, 1) == '(';
    return cells->count != 2 && !has_prototype && strpbrk(site, "^/?") == NULL &&
           strspn(site, BASES) < SHORTEST_SITE;
}

static bool is_rule(const wgf_reader *in, slong index)
{
    const char *line = wgf_document_content(&in->document, index);
    return *line == '-' && line[strspn(line, "- \t")] == '\0';
}

/* The list of prototypes has an underlined heading over each type of enzyme. */
static bool is_heading(const wgf_reader *in, slong index, slong column)
{
    return is_rule(in, index) || (column == 0 && is_rule(in, index + 1));
}

static wgf_status read_lines(wgf_reader *in, slong *unknown)
{
    for (slong i = wgf_document_skip(&in->document, 0); i < in->document.count;
         i = wgf_reader_next(in, i)) {
        slong column = find_site(in, i);
        bool at_start = in->file->count + *unknown == 0;
        if ((at_start && is_banner(&in->cells, column)) || is_heading(in, i, column)) {
            continue;
        }
        if (column == 0) {
            return wgf_reader_fail(
                in, i, "'%s' has no site; write the enzyme and then its site, in IUPAC codes",
                wgf_excerpt_of(wgf_document_content(&in->document, i)).text);
        }
        if (strcmp(wgf_field(&in->cells, column), "?") == 0) {
            ++*unknown;
        } else {
            add_site(in, column, i);
        }
    }
    return WGF_OK;
}

wgf_status wgf_read_rebase(wgf_reader *in)
{
    slong unknown = 0;
    wgf_status status = WGF_OK;
    if (has_tags(in)) {
        read_records(in, &unknown);
    } else {
        status = read_lines(in, &unknown);
    }
    if (status == WGF_OK && unknown > 0) {
        wgf_note(in->ctx, "%s: enzymes whose site is unknown are left out (%ld)", in->document.name,
                 unknown);
    }
    return status;
}
