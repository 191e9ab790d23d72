#include "lib/io/corpus/choice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static wgf_id find_column(const char *text, size_t length, wgf_headings headings)
{
    const wgf_fields *header = headings.names;
    if (headings.are_numbered && length > 0 && length < 10 &&
        strspn(text, "0123456789") >= length) {
        long number = strtol(text, NULL, 10);
        return number >= 1 && number <= header->count ? (wgf_id)(number - 1) : WGF_NONE;
    }
    wgf_id in_other_case = WGF_NONE;
    for (wgf_id i = 0; i < header->count && length > 0; i++) {
        const char *name = wgf_field(header, i);
        if (strncasecmp(name, text, length) == 0 && name[length] == '\0') {
            if (strncmp(name, text, length) == 0) {
                return i;
            }
            in_other_case = in_other_case != WGF_NONE ? in_other_case : i;
        }
    }
    return in_other_case;
}

typedef struct {
    wgf_id first;
    wgf_id last;
} range;

/* Names may hold dashes themselves, so every place to cut is tried. */
static range find_range(const char *text, wgf_headings headings)
{
    wgf_id only = find_column(text, strlen(text), headings);
    range found = {only, only};
    for (const char *cut = strpbrk(text, "-:"); cut != NULL && found.last == WGF_NONE;
         cut = strpbrk(cut + 1, "-:")) {
        found.first = find_column(text, (size_t)(cut - text), headings);
        if (found.first != WGF_NONE) {
            found.last = cut[1] == '\0' ? (wgf_id)headings.names->count - 1
                                        : find_column(cut + 1, strlen(cut + 1), headings);
        }
    }
    return found;
}

static wgf_status add_range(wgf_ids *columns, const char *text, wgf_headings headings,
                            wgf_context *ctx)
{
    const wgf_fields *header = headings.names;
    range found = find_range(text, headings);
    if (found.last == WGF_NONE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "'%s' is no column or range among the %ld, which run from '%s' to '%s'; "
                        "give numbers from 1 or names, as in 1-%ld",
                        wgf_excerpt_of(text).text, header->count,
                        wgf_excerpt_of(wgf_field(header, 0)).text,
                        wgf_excerpt_of(wgf_field(header, header->count - 1)).text, header->count);
    }
    if (found.last < found.first) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the columns '%s' run backwards; turn the range",
                        wgf_excerpt_of(text).text);
    }
    for (wgf_id column = found.first; column <= found.last; column++) {
        wgf_ids_push(columns, column);
    }
    return WGF_OK;
}

/* Ranges that overlap would count some times twice. */
static wgf_status refuse_repeats(const wgf_ids *columns, const wgf_fields *header, wgf_context *ctx)
{
    bool *is_chosen = WGF_NEW(bool, header->count);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < columns->length && status == WGF_OK; i++) {
        wgf_id column = columns->items[i];
        if (is_chosen[column]) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "column %ld (%s) is chosen twice; give ranges that do not overlap",
                              (slong)column + 1, wgf_excerpt_of(wgf_field(header, column)).text);
        }
        is_chosen[column] = true;
    }
    wgf_free(is_chosen);
    return status;
}

wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, wgf_headings headings,
                              wgf_context *ctx)
{
    wgf_fields ranges = {0};
    wgf_fields_split(&ranges, list, ',');
    wgf_status status = WGF_OK;
    for (slong i = 0; i < FLINT_MAX(ranges.count, 1) && status == WGF_OK; i++) {
        status = add_range(columns, wgf_field(&ranges, i), headings, ctx);
    }
    wgf_fields_clear(&ranges);
    return status == WGF_OK ? refuse_repeats(columns, headings.names, ctx) : status;
}
