#include "cli/commands/locate/regions.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

/* Reads digits, which commas may group, and returns what follows them. NULL stands for failure. */
static const char *read_coordinate(slong *number, const char *text)
{
    const char *first = text;
    for (*number = 0; (*text >= '0' && *text <= '9') || (*text == ',' && text > first); text++) {
        if (*number > WORD_MAX / 100) {
            return NULL;
        }
        *number = *text == ',' ? *number : 10 * *number + (*text - '0');
    }
    return text > first ? text : NULL;
}

bool wgf_parse_region(wgf_region *region, const char *name, slong first)
{
    static const char *const endings[] = {"(-)", "/rc", "", "(+)", "(.)", "()"};
    const char *label_end = strstr(name, "::");
    for (; label_end != NULL; label_end = strstr(name, "::")) {
        name = label_end + 2;
    }
    const char *colon = strrchr(name, ':');
    if (colon == NULL || colon == name) {
        return false;
    }
    *region = (wgf_region){name, .chromosome_length = colon - name};
    const char *rest = read_coordinate(&region->start, colon + 1);
    rest = rest != NULL && *rest == '-' ? read_coordinate(&region->end, rest + 1) : NULL;
    region->start -= first;
    for (slong i = 0; rest != NULL && i < WGF_LENGTH(endings); i++) {
        if (strcmp(rest, endings[i]) == 0) {
            region->reverse = i < 2;
            return region->start >= 0 && region->start < region->end;
        }
    }
    return false;
}

wgf_site wgf_site_in_genome(const wgf_site *site, const wgf_region *region)
{
    wgf_site moved = *site;
    moved.start = region->reverse ? region->end - site->end : region->start + site->start;
    moved.end = moved.start + site->end - site->start;
    moved.reverse = site->reverse != region->reverse;
    return moved;
}

/* samtools leaves a record shorter than its name says if the chromosome ends first. */
wgf_status wgf_check_region(void *check, const char *record, slong length, wgf_context *ctx)
{
    wgf_region_check *self = check;
    wgf_region region;
    if (length == 0 || !wgf_parse_region(&region, record, self->first)) {
        return WGF_OK;
    }
    slong excess = length - (region.end - region.start);
    if (excess == (self->first == 0 ? 1 : -1)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "record '%s' has %ld symbols, so its name counts from %ld" WGF_REMEDY
                        "give %s",
                        wgf_excerpt_of(record).text, length, 1 - self->first,
                        self->first == 0 ? WGF_OPTION_AS("regions", "samtools")
                                         : WGF_OPTION_AS("regions", "bedtools"));
    }
    if (excess > 0) {
        return wgf_refuse_long_record(record, ctx);
    }
    if (excess < 0 && !self->has_noted) {
        self->has_noted = true;
        wgf_note(ctx,
                 "record '%s' has only %ld symbols; if records were trimmed or spliced after they "
                 "were named, the coordinates are wrong",
                 wgf_excerpt_of(record).text, length);
    }
    return WGF_OK;
}

wgf_status wgf_refuse_long_record(const char *record, wgf_context *ctx)
{
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "record '%s' is longer than its region" WGF_REMEDY
                    "check which program named it, or drop " WGF_OPTION("regions"),
                    wgf_excerpt_of(record).text);
}
