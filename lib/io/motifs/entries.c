#include "lib/io/motifs/formats.h"

#include <string.h>

static wgf_excerpt excerpt_of_line(const wgf_reader *in, slong index)
{
    return wgf_excerpt_of(wgf_document_content(&in->document, index));
}

void wgf_reader_note(const wgf_reader *in, slong index, const char *format, ...)
{
    wgf_buffer remark = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&remark, format, arguments);
    va_end(arguments);
    wgf_note(in->ctx, "%s, line %ld: %s", in->document.name, index + 1, remark.bytes);
    wgf_buffer_clear(&remark);
}

void wgf_reader_note_title(const wgf_reader *in, slong index)
{
    wgf_reader_note(in, index, "'%s' is skipped as a title", excerpt_of_line(in, index).text);
}

wgf_status wgf_reader_refuse_row(const wgf_reader *in, slong index)
{
    return wgf_reader_fail(in, index, "cannot read '%s' as a row of numbers; correct it",
                           excerpt_of_line(in, index).text);
}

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

bool wgf_reader_is_biological(const wgf_reader *in)
{
    return in->alphabet != NULL && in->alphabet->kind != WGF_ALPHABET_PLAIN;
}

bool wgf_reader_is_nucleic(const wgf_reader *in)
{
    return in->alphabet != NULL && wgf_alphabet_is_nucleic(in->alphabet);
}

bool wgf_reader_at_header(const wgf_reader *in, slong index)
{
    return *wgf_document_content(&in->document, index) == '>';
}
