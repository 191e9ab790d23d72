#include "lib/io/motifs/reader.h"

#include <string.h>

wgf_entry *wgf_reader_add(wgf_reader *in, const char *name, const char *text, slong index)
{
    wgf_pattern_file *file = in->file;
    WGF_RESERVE(wgf_entry, file->entries, file->capacity, file->count + 1);
    wgf_entry *entry = &file->entries[file->count++];
    *entry = (wgf_entry){.name = name != NULL && *name != '\0' ? wgf_copy_text(name) : NULL,
                         .text = wgf_copy_text(text),
                         .mismatches = WGF_NONE,
                         .line = index + 1};
    return entry;
}

const char *wgf_reader_cut(wgf_reader *in, slong index, const char *also)
{
    wgf_document_cells(&in->cells, &in->document, index, also);
    return wgf_field(&in->cells, 0);
}

void wgf_reader_cut_name(wgf_reader *in, slong index)
{
    const char *line = wgf_document_line(&in->document, index);
    if (strchr(line, '"') != NULL || strpbrk(line, " \t") == NULL) {
        wgf_reader_cut(in, index, "");
    } else {
        wgf_fields_split(&in->cells, wgf_document_content(&in->document, index), ' ');
    }
}

char *wgf_join_cells(const wgf_fields *cells, slong first, slong end)
{
    wgf_buffer joined = {0};
    for (slong i = first; i < FLINT_MIN(end, cells->count); i++) {
        wgf_buffer_puts(&joined, i > first ? " " : "");
        wgf_buffer_puts(&joined, wgf_field(cells, i));
    }
    return wgf_buffer_release(&joined);
}

slong wgf_reader_next(const wgf_reader *in, slong index)
{
    return wgf_document_skip(&in->document, index + 1);
}

bool wgf_reader_has_letter(const wgf_reader *in, char c)
{
    return in->alphabet != NULL && wgf_alphabet_find(in->alphabet, (uint8_t)c) != WGF_NONE;
}

bool wgf_reader_at_header(const wgf_reader *in, slong index)
{
    return *wgf_document_content(&in->document, index) == '>';
}
