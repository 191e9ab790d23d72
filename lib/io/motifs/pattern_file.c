#include "lib/io/motifs/pattern_file.h"

#include "lib/base/ascii.h"
#include "lib/base/buffer.h"
#include "lib/pattern/matrix.h"
#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/syntax.h"

wgf_pattern_entry *wgf_pattern_file_add(wgf_pattern_file *file, const char *name, const char *text,
                                        slong index)
{
    WGF_RESERVE(wgf_pattern_entry, file->entries, file->capacity, file->count + 1);
    wgf_pattern_entry *entry = &file->entries[file->count++];
    *entry = (wgf_pattern_entry){NULL, wgf_copy_text(text), NULL, WGF_NONE, index + 1};
    name += strspn(name, " \t");
    entry->name = *name != '\0' ? wgf_trim(wgf_copy_text(name)) : NULL;
    return entry;
}

static wgf_status add_entry(wgf_patterns *patterns, const wgf_pattern_entry *entry,
                            wgf_context *ctx)
{
    if (entry->profile != NULL) {
        return wgf_patterns_add_profile(patterns, entry->name, entry->profile, ctx);
    }
    slong usual = patterns->mismatches;
    patterns->mismatches = entry->mismatches != WGF_NONE ? entry->mismatches : usual;
    wgf_status status = wgf_patterns_add(patterns, entry->name, entry->text, ctx);
    patterns->mismatches = usual;
    return status;
}

static char *place_of(const wgf_pattern_file *file, const wgf_pattern_entry *entry)
{
    wgf_buffer place = {0};
    wgf_buffer_printf(&place, "%s, line %ld", file->name, entry->line);
    if (entry->name != NULL) {
        wgf_buffer_printf(&place, ": %s", wgf_excerpt_of(entry->name).text);
    }
    return wgf_buffer_release(&place);
}

wgf_status wgf_patterns_add_file(wgf_patterns *patterns, const wgf_pattern_file *file,
                                 wgf_context *ctx)
{
    slong before = patterns->count;
    /* Catalogues of enzymes are full of cut marks. */
    unsigned cut_mark_noted = patterns->noted & WGF_READING_CUT_MARK;
    patterns->noted |= WGF_READING_CUT_MARK;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < file->count; i++) {
        const wgf_pattern_entry *entry = &file->entries[i];
        status = wgf_progress(ctx, "reading patterns", (double)i, (double)file->count);
        if (status == WGF_OK) {
            status = add_entry(patterns, entry, ctx);
        }
        if (status != WGF_OK && status != WGF_CANCELLED) {
            char *place = place_of(file, entry);
            wgf_locate(ctx, "%s", place);
            wgf_free(place);
        }
        /* The DFA of an expression may be refused later. That of a matrix names the matrix. */
        const wgf_pattern *added = status == WGF_OK ? &patterns->items[patterns->count - 1] : NULL;
        if (added != NULL && added->regex != NULL && added->cache != NULL) {
            wgf_dfa_cache_locate(added->cache, place_of(file, entry));
        }
    }
    patterns->noted = (patterns->noted & ~(unsigned)WGF_READING_CUT_MARK) | cut_mark_noted;
    if (status != WGF_OK) {
        wgf_patterns_truncate(patterns, before);
    }
    return status;
}

wgf_status wgf_pattern_file_letters(wgf_buffer *letters, const wgf_pattern_file *file,
                                    wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < file->count && (status = wgf_poll(ctx)) == WGF_OK; i++) {
        const wgf_pattern_entry *entry = &file->entries[i];
        if (entry->profile != NULL) {
            wgf_buffer_puts(letters, entry->profile->letters);
        } else {
            wgf_pattern_letters(letters, entry->text);
        }
    }
    return status;
}

void wgf_pattern_file_clear(wgf_pattern_file *file)
{
    for (slong i = 0; i < file->count; i++) {
        wgf_free(file->entries[i].name);
        wgf_free(file->entries[i].text);
        wgf_profile_free(file->entries[i].profile);
    }
    wgf_free(file->entries);
    wgf_free(file->name);
    *file = (wgf_pattern_file){0};
}
