/* PROSITE's entries: lines that start with a tag, such as ID and AC for the name and PA for the
 * pattern, which may go on over several lines up to a period. An entry ends with //. */
#include "lib/io/motifs/formats.h"

/* The entry that is being read, and those that were left out. */
typedef struct {
    wgf_buffer accession;
    wgf_buffer identifier;
    wgf_buffer pattern;
    slong first_line; /* of the pattern */
    slong skipped;    /* entries without a pattern */
} prosite_state;

static bool has_tag(const wgf_reader *in, slong index, const char *tag)
{
    const char *line = wgf_reader_content(in, index);
    return wgf_starts_with(line, tag) && (line[2] == ' ' || line[2] == '\t');
}

static bool is_typed_identifier(wgf_reader *in, slong index)
{
    const char *line = wgf_reader_content(in, index);
    return has_tag(in, index, "ID") && (strstr(line, "PATTERN.") || strstr(line, "MATRIX."));
}

static bool is_pattern(wgf_reader *in, slong index)
{
    return has_tag(in, index, "PA") && strchr(wgf_reader_content(in, index), '-') != NULL;
}

/* "PA C-x-C" alone could be a name and a motif in a list. */
static bool is_unlike_list(wgf_reader *in, slong index)
{
    const char *line = wgf_reader_content(in, index);
    return wgf_starts_with(line, "//") || has_tag(in, index, "AC") || has_tag(in, index, "ID") ||
           wgf_starts_with(line, "PA   ");
}

bool wgf_is_prosite(wgf_reader *in)
{
    return wgf_reader_any_line(in, is_typed_identifier) ||
           (wgf_reader_any_line(in, is_pattern) && wgf_reader_any_line(in, is_unlike_list));
}

static wgf_status end_entry(wgf_pattern_file *file, const wgf_reader *in, prosite_state *state)
{
    wgf_buffer *pattern = &state->pattern;
    wgf_buffer *name = &state->accession;
    if (pattern->length > 0 && pattern->bytes[pattern->length - 1] != '.') {
        return wgf_reader_fail(
            in, state->first_line,
            "the pattern '%s' lacks its final period and may be cut short" WGF_REMEDY "complete it",
            wgf_excerpt_of(pattern->bytes).text);
    }
    if (pattern->length > 0) {
        wgf_buffer_truncate(pattern, pattern->length - 1);
        wgf_buffer_printf(name, " %s", wgf_buffer_text(&state->identifier));
        wgf_pattern_file_add(file, name->bytes, pattern->bytes, state->first_line);
    } else {
        state->skipped += state->identifier.length > 0;
    }
    wgf_buffer_truncate(pattern, 0);
    wgf_buffer_truncate(name, 0);
    wgf_buffer_truncate(&state->identifier, 0);
    return WGF_OK;
}

static wgf_status read_line(wgf_pattern_file *file, wgf_reader *in, prosite_state *state,
                            slong index)
{
    const wgf_buffer *pattern = &state->pattern;
    bool complete = pattern->length > 0 && pattern->bytes[pattern->length - 1] == '.';
    bool ends = wgf_starts_with(wgf_reader_content(in, index), "//") ||
                (has_tag(in, index, "ID") && state->identifier.length + pattern->length > 0) ||
                (has_tag(in, index, "PA") && complete);
    wgf_status status = ends ? end_entry(file, in, state) : WGF_OK;
    if (has_tag(in, index, "PA")) {
        state->first_line = pattern->length == 0 ? index : state->first_line;
        wgf_put_unpadded(&state->pattern, wgf_reader_content(in, index) + 2, NULL);
    } else if (has_tag(in, index, "ID") || has_tag(in, index, "AC")) {
        wgf_buffer *part = has_tag(in, index, "ID") ? &state->identifier : &state->accession;
        wgf_reader_split(in, index, "");
        wgf_buffer_truncate(part, 0);
        wgf_buffer_puts(part, wgf_reader_cell(in, 1));
    }
    return status;
}

wgf_status wgf_read_prosite(wgf_pattern_file *file, wgf_reader *in)
{
    prosite_state state = {0};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < in->count && wgf_reader_poll(&status, in); i++) {
        status = read_line(file, in, &state, i);
    }
    if (status == WGF_OK) {
        status = end_entry(file, in, &state);
    }
    if (status == WGF_OK && state.skipped > 0) {
        wgf_note(in->ctx, "%s: entries without a PA line, such as profiles, are left out (%ld)",
                 in->name, state.skipped);
    }
    wgf_buffer_clear(&state.accession);
    wgf_buffer_clear(&state.identifier);
    wgf_buffer_clear(&state.pattern);
    return status;
}
