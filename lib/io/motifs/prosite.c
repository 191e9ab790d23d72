#include "lib/io/motifs/formats.h"

#include <string.h>

typedef struct {
    wgf_buffer accession;
    wgf_buffer identifier;
    wgf_buffer pattern;
    slong first_line; /* of the pattern */
    slong skipped;
    slong anchored;
    wgf_buffer anchored_names;
} record;

static bool has_tag(const wgf_reader *in, slong index, const char *tag)
{
    const char *line = wgf_document_content(&in->document, index);
    return wgf_starts_with(line, tag) && (line[2] == ' ' || line[2] == '\t');
}

bool wgf_is_prosite(wgf_reader *in)
{
    bool has_pattern = false;
    bool has_frame = false;
    for (slong i = 0; i < in->document.count; i++) {
        const char *line = wgf_document_content(&in->document, i);
        if (has_tag(in, i, "ID") && (strstr(line, "PATTERN.") || strstr(line, "MATRIX."))) {
            return true;
        }
        has_pattern |= has_tag(in, i, "PA") && strchr(line, '-') != NULL;
        has_frame |= wgf_starts_with(line, "//") || has_tag(in, i, "AC") || has_tag(in, i, "ID") ||
                     wgf_starts_with(line, "PA   ");
    }
    return has_pattern && has_frame;
}

static bool is_anchored(const wgf_reader *in, const char *pattern)
{
    return (strchr(pattern, '<') != NULL && !wgf_reader_has_letter(in, '<')) ||
           (strchr(pattern, '>') != NULL && !wgf_reader_has_letter(in, '>'));
}

/* Dropping the anchor would count another motif under this one's name. */
static void leave_out_anchored(record *entry)
{
    const wgf_buffer *name = entry->accession.length > 0    ? &entry->accession
                             : entry->identifier.length > 0 ? &entry->identifier
                                                            : &entry->pattern;
    wgf_buffer_printf(&entry->anchored_names, "%s%s", entry->anchored++ > 0 ? ", " : "",
                      wgf_excerpt_of(name->bytes).text);
}

static wgf_status end_record(wgf_reader *in, record *entry)
{
    wgf_buffer *pattern = &entry->pattern;
    wgf_buffer *name = &entry->accession;
    if (pattern->length > 0 && pattern->bytes[pattern->length - 1] != '.') {
        return wgf_reader_fail(in, entry->first_line,
                               "the pattern '%s' lacks its final period and may be cut short; "
                               "complete it",
                               wgf_excerpt_of(pattern->bytes).text);
    }
    if (is_anchored(in, wgf_buffer_text(pattern))) {
        leave_out_anchored(entry);
    } else if (pattern->length > 0) {
        wgf_buffer_truncate(pattern, pattern->length - 1);
        wgf_buffer_printf(name, " %s", wgf_buffer_text(&entry->identifier));
        wgf_reader_add(in, wgf_trim(name->bytes), pattern->bytes, entry->first_line);
    } else {
        entry->skipped += entry->identifier.length > 0;
    }
    wgf_buffer_truncate(pattern, 0);
    wgf_buffer_truncate(name, 0);
    wgf_buffer_truncate(&entry->identifier, 0);
    return WGF_OK;
}

static void append_pattern(record *entry, const wgf_reader *in, slong index)
{
    if (entry->pattern.length == 0) {
        entry->first_line = index;
    }
    for (const char *c = wgf_document_content(&in->document, index) + 2; *c != '\0'; c++) {
        if (strchr(" \t\"", *c) == NULL) {
            wgf_buffer_putc(&entry->pattern, *c);
        }
    }
}

static wgf_status read_line(wgf_reader *in, record *entry, slong index)
{
    const wgf_buffer *pattern = &entry->pattern;
    bool complete = pattern->length > 0 && pattern->bytes[pattern->length - 1] == '.';
    bool ends = wgf_starts_with(wgf_document_content(&in->document, index), "//") ||
                (has_tag(in, index, "ID") && entry->identifier.length + pattern->length > 0) ||
                (has_tag(in, index, "PA") && complete);
    wgf_status status = ends ? end_record(in, entry) : WGF_OK;
    if (has_tag(in, index, "PA")) {
        append_pattern(entry, in, index);
    } else if (has_tag(in, index, "ID") || has_tag(in, index, "AC")) {
        wgf_buffer *part = has_tag(in, index, "ID") ? &entry->identifier : &entry->accession;
        wgf_reader_cut(in, index, "");
        wgf_buffer_truncate(part, 0);
        wgf_buffer_puts(part, wgf_field(&in->cells, 1));
    }
    return status;
}

static wgf_status report_omissions(const wgf_reader *in, const record *entry)
{
    if (entry->anchored > 0 && in->file->count == 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "%s: every pattern is anchored to an end of the sequence, which is not "
                        "supported; remove '<' and '>' to count it wherever it occurs",
                        in->document.name);
    }
    if (entry->skipped > 0) {
        wgf_note(in->ctx, "%s: entries without a PA line, such as profiles, are left out (%ld)",
                 in->document.name, entry->skipped);
    }
    if (entry->anchored > 0) {
        wgf_note(in->ctx,
                 "%s: patterns anchored to an end of the sequence by '<' or '>' are left out "
                 "(%ld): %s",
                 in->document.name, entry->anchored, entry->anchored_names.bytes);
    }
    return WGF_OK;
}

wgf_status wgf_read_prosite(wgf_reader *in)
{
    record entry = {0};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < in->document.count; i++) {
        status = read_line(in, &entry, i);
    }
    if (status == WGF_OK) {
        status = end_record(in, &entry);
    }
    if (status == WGF_OK) {
        status = report_omissions(in, &entry);
    }
    wgf_buffer_clear(&entry.anchored_names);
    wgf_buffer_clear(&entry.accession);
    wgf_buffer_clear(&entry.identifier);
    wgf_buffer_clear(&entry.pattern);
    return status;
}
