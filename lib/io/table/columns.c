/* The columns of a table that a user chooses, by number or by heading. */
#include "lib/io/table/fields.h"

#include <stdlib.h>
#include <strings.h>

#include "lib/base/suggest.h"

typedef struct {
    const wgf_fields *names;
    bool are_numbered; /* a number is a place, from 1; or else it is a heading, such as a year */
} column_names;

static wgf_id find_column(const char *text, size_t length, column_names headings)
{
    const wgf_fields *header = headings.names;
    if (headings.are_numbered && length > 0 && length < 10 && strspn(text, WGF_DIGITS) >= length) {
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

/* `last` is WGF_NONE if there is no such range. */
typedef struct {
    wgf_id first;
    wgf_id last;
} column_range;

/* Names may hold dashes themselves, so every place to split is tried. */
static column_range find_range(const char *text, column_names headings)
{
    wgf_id only = find_column(text, strlen(text), headings);
    column_range found = {only, only};
    for (const char *dash = strpbrk(text, "-:"); dash != NULL && found.last == WGF_NONE;
         dash = strpbrk(dash + 1, "-:")) {
        found.first = find_column(text, (size_t)(dash - text), headings);
        if (found.first != WGF_NONE) {
            found.last = dash[1] == '\0' ? (wgf_id)headings.names->count - 1
                                         : find_column(dash + 1, strlen(dash + 1), headings);
        }
    }
    return found;
}

/* The heading that the faulty end of a range was meant to be, or NULL. */
static const char *likely_heading(const char *text, column_names headings)
{
    const char *start = text;
    size_t length = strlen(text);
    for (const char *dash = strpbrk(text, "-:"); dash != NULL; dash = strpbrk(dash + 1, "-:")) {
        if (find_column(text, (size_t)(dash - text), headings) != WGF_NONE) {
            start = dash + 1;
            length = strlen(start);
        } else if (dash[1] == '\0' ||
                   find_column(dash + 1, strlen(dash + 1), headings) != WGF_NONE) {
            start = text;
            length = (size_t)(dash - text);
        }
    }
    char *typed = wgf_copy_span(start, (slong)length);
    bool is_name = strspn(typed, "0123456789-:") < length;
    wgf_suggestion suggestion = wgf_suggestion_for(typed);
    for (slong i = 0; is_name && i < headings.names->count; i++) {
        wgf_suggestion_offer(&suggestion, wgf_field(headings.names, i));
    }
    wgf_free(typed);
    return suggestion.best;
}

static wgf_status refuse_range(const char *text, column_names headings, wgf_context *ctx)
{
    const wgf_fields *header = headings.names;
    const char *likely = likely_heading(text, headings);
    wgf_set_message(ctx, "'%s' is no column or range among the %ld, which run from '%s' to '%s'",
                    wgf_excerpt_of(text).text, header->count,
                    wgf_excerpt_of(wgf_field(header, 0)).text,
                    wgf_excerpt_of(wgf_field(header, header->count - 1)).text);
    if (find_range(text, (column_names){header, false}).last != WGF_NONE) {
        wgf_set_remedy(ctx, "numbers are places, so to go by headings start the list with @");
    } else if (likely != NULL) {
        wgf_set_remedy(ctx, "did you mean '%s'?", wgf_excerpt_of(likely).text);
    } else {
        wgf_set_remedy(ctx, "give %s",
                       headings.are_numbered ? "headings, or places from 1" : "headings");
    }
    return WGF_BAD_INPUT;
}

static wgf_status add_range(wgf_ids *columns, const char *text, column_names headings,
                            wgf_context *ctx)
{
    column_range found = find_range(text, headings);
    if (found.last == WGF_NONE) {
        return refuse_range(text, headings, ctx);
    }
    if (found.last < found.first) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the columns '%s' run backwards" WGF_REMEDY "turn the range",
                        wgf_excerpt_of(text).text);
    }
    for (wgf_id column = found.first; column <= found.last; column++) {
        wgf_ids_push(columns, column);
    }
    return WGF_OK;
}

/* Ranges that overlap would read some columns twice. */
static wgf_status refuse_repeats(const wgf_ids *columns, const wgf_fields *header, wgf_context *ctx)
{
    bool *is_chosen = WGF_NEW(bool, header->count);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < columns->length && status == WGF_OK; i++) {
        wgf_id column = columns->items[i];
        if (is_chosen[column]) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "column %ld (%s) is chosen twice" WGF_REMEDY
                              "give ranges that do not overlap",
                              (slong)column + 1, wgf_excerpt_of(wgf_field(header, column)).text);
        }
        is_chosen[column] = true;
    }
    wgf_free(is_chosen);
    return status;
}

wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, const wgf_fields *header,
                              wgf_context *ctx)
{
    bool by_heading = wgf_starts_with(list, WGF_BY_HEADING);
    column_names headings = {header, !by_heading};
    wgf_fields ranges = {0};
    wgf_fields_split(&ranges, list + by_heading, ',');
    wgf_status status = WGF_OK;
    for (slong i = 0; i < FLINT_MAX(ranges.count, 1) && status == WGF_OK; i++) {
        status = add_range(columns, wgf_field(&ranges, i), headings, ctx);
    }
    wgf_fields_clear(&ranges);
    return status == WGF_OK ? refuse_repeats(columns, header, ctx) : status;
}
