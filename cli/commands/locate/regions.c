#include "cli/commands/locate/regions.h"

#include <string.h>

#include "lib/base/memory.h"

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
