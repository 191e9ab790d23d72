#include "tests/support/reading.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"
#include "tests/support/testing.h"

wgf_context *context_with_file(const char *bytes, size_t length, const wgf_context *ctx)
{
    static char name[] = "file";
    static wgf_memory_input file;
    file = (wgf_memory_input){name, bytes, length};
    return wgf_context_for_request(ctx, &file, 1);
}

char *temporary_file(const char *content)
{
    const char *folder = getenv("TMPDIR");
    wgf_buffer path = {0};
    wgf_buffer_printf(&path, "%s/wordgf-XXXXXX", folder != NULL ? folder : "/tmp");
    int descriptor = mkstemp(path.bytes);
    assert_true(descriptor >= 0);
    FILE *file = fdopen(descriptor, "w");
    assert_true(fputs(content, file) >= 0);
    assert_int_equal(fclose(file), 0);
    return wgf_buffer_release(&path);
}

void remove_temporary(char *path)
{
    assert_int_equal(remove(path), 0);
    wgf_free(path);
}

static void append_note(void *notes, const char *note)
{
    wgf_buffer_printf(notes, "%s\n", note);
}

void collect_notes(wgf_context *ctx, wgf_buffer *notes)
{
    wgf_context_on_note(ctx, append_note, notes);
}

static void describe_profile(wgf_buffer *result, const wgf_profile *profile)
{
    static const char *const kinds[] = {"counts", "frequencies", "weights", "homer"};
    wgf_buffer_printf(result, "%s %s", kinds[profile->kind], profile->letters);
    for (slong i = 0; i < profile->width * profile->size; i++) {
        wgf_buffer_puts(result, i == 0 ? " " : i % profile->size == 0 ? "/" : ",");
        wgf_buffer_printf(result, "%g", fmpq_get_d(profile->values + i));
    }
    if (profile->kind == WGF_PROFILE_FREQUENCIES) {
        wgf_buffer_printf(result, " of %g", fmpq_get_d(profile->sites));
    } else if (profile->kind == WGF_PROFILE_HOMER) {
        wgf_buffer_printf(result, " from %g", fmpq_get_d(profile->threshold));
    }
    for (slong i = 0; !fmpq_is_one(profile->background) && i < profile->size; i++) {
        wgf_buffer_printf(result, "%s%g", i == 0 ? " against " : ",",
                          fmpq_get_d(profile->background + i));
    }
}

static void describe(wgf_buffer *result, const wgf_pattern_file *file)
{
    for (slong i = 0; i < file->count; i++) {
        const wgf_pattern_entry *entry = &file->entries[i];
        wgf_buffer_printf(result, "%s%s=", i > 0 ? " " : "", entry->name ? entry->name : "");
        if (entry->profile != NULL) {
            describe_profile(result, entry->profile);
        } else {
            wgf_buffer_puts(result, entry->text);
        }
        if (entry->mismatches >= 0) {
            wgf_buffer_printf(result, "~%ld", entry->mismatches);
        }
    }
}

/* Leaves the entries, or else the message, in `result`. */
static wgf_status read_one(wgf_buffer *result, wgf_buffer *notes, const reading *given)
{
    wgf_context *parent = wgf_context_new();
    wgf_context *ctx = context_with_file(given->content, strlen(given->content), parent);
    wgf_alphabet *alphabet = NULL;
    if (given->alphabet != NULL) {
        assert_ok(wgf_alphabet_parse(&alphabet, given->alphabet, ctx), ctx);
    }
    collect_notes(ctx, notes);
    wgf_pattern_file file = {0};
    wgf_status status = wgf_pattern_file_read(&file, "file", given->format, alphabet, ctx);
    wgf_context_on_note(ctx, NULL, NULL);
    if (status == WGF_OK && alphabet != NULL) {
        wgf_patterns *patterns = wgf_patterns_new(alphabet);
        status = wgf_patterns_add_file(patterns, &file, ctx);
        wgf_patterns_free(patterns);
    }
    if (status == WGF_OK) {
        describe(result, &file);
    } else {
        wgf_buffer_puts(result, wgf_context_message(ctx));
    }
    wgf_pattern_file_clear(&file);
    wgf_alphabet_free(alphabet);
    wgf_context_free(ctx);
    wgf_context_free(parent);
    return status;
}

static bool is_as_wanted(const reading *given, bool refused)
{
    wgf_buffer result = {0};
    wgf_buffer notes = {0};
    wgf_status status = read_one(&result, &notes, given);
    const char *found = wgf_buffer_text(&result);
    bool noted = given->note != NULL ? strstr(wgf_buffer_text(&notes), given->note) != NULL
                                     : notes.length == 0;
    bool good = refused ? status == WGF_BAD_INPUT && strstr(found, given->wanted) != NULL
                        : status == WGF_OK && strcmp(found, given->wanted) == 0 && noted;
    if (!good) {
        print_error("--- %s\nwanted: %s\nfound:  %s\n%s", given->content, given->wanted, found,
                    wgf_buffer_text(&notes));
    }
    wgf_buffer_clear(&result);
    wgf_buffer_clear(&notes);
    return good;
}

static void assert_all(const reading *readings, slong count, bool refused)
{
    slong faults = 0;
    for (slong i = 0; i < count; i++) {
        faults += !is_as_wanted(&readings[i], refused);
    }
    assert_int_equal(faults, 0);
}

void assert_readings(const reading *readings, slong count)
{
    assert_all(readings, count, false);
}

void assert_refusals(const reading *readings, slong count)
{
    assert_all(readings, count, true);
}
