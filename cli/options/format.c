/* The format of a call's results, from --format or from the ending of the output file. */
#include "cli/options/call.h"

#include <string.h>
#include <strings.h>

#include "lib/base/memory.h"

/* The formats that an ending may stand for. Of several, a command takes the first that it has. */
typedef struct {
    const char *text;
    unsigned formats;
} file_ending;

static const file_ending endings[] = {
    {".json", WGF_FORMAT_BIT(WGF_FORMAT_JSON)},
    {".tsv", WGF_FORMAT_BIT(WGF_FORMAT_TSV)},
    {".csv", WGF_FORMAT_BIT(WGF_FORMAT_CSV)},
    {".tex", WGF_FORMAT_BIT(WGF_FORMAT_LATEX) | WGF_FORMAT_BIT(WGF_FORMAT_TIKZ)},
    {".py", WGF_FORMAT_BIT(WGF_FORMAT_SYMPY)},
    {".sage", WGF_FORMAT_BIT(WGF_FORMAT_SAGE)},
    {".mpl", WGF_FORMAT_BIT(WGF_FORMAT_MAPLE)},
    {".wl", WGF_FORMAT_BIT(WGF_FORMAT_MATHEMATICA)},
    {".m", WGF_FORMAT_BIT(WGF_FORMAT_MATHEMATICA)},
    {".gp", WGF_FORMAT_BIT(WGF_FORMAT_PARI)},
    {".mac", WGF_FORMAT_BIT(WGF_FORMAT_MAXIMA)},
    {".dot", WGF_FORMAT_BIT(WGF_FORMAT_DOT)},
    {".gv", WGF_FORMAT_BIT(WGF_FORMAT_DOT)},
    {".tikz", WGF_FORMAT_BIT(WGF_FORMAT_TIKZ)},
    {".bed", WGF_FORMAT_BIT(WGF_FORMAT_BED)},
    {".gff", WGF_FORMAT_BIT(WGF_FORMAT_GFF)},
    {".gff3", WGF_FORMAT_BIT(WGF_FORMAT_GFF)},
    {".svg", 0},
    {".pdf", 0},
    {".png", 0},
    {".xlsx", 0},
};

bool wgf_has_ending(const char *name, size_t length, const char *ending)
{
    size_t size = strlen(ending);
    return size <= length && strncasecmp(name + length - size, ending, size) == 0;
}

size_t wgf_without_gzip_ending(const char *name)
{
    size_t length = strlen(name);
    return wgf_has_ending(name, length, ".gz") ? length - strlen(".gz")
                                               : length - wgf_has_ending(name, length, ".svgz");
}

/* The known ending of the output file, before any .gz; NULL if --format overrules it. */
static const file_ending *hint_of(const wgf_call *call)
{
    const char *path = wgf_call_value(call, "output");
    if (path == NULL || wgf_call_has(call, "format")) {
        return NULL;
    }
    size_t length = wgf_without_gzip_ending(path);
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        if (wgf_has_ending(path, length, endings[i].text)) {
            return &endings[i];
        }
    }
    return NULL;
}

static wgf_format first_of(unsigned formats)
{
    for (wgf_format format = 0; format < WGF_FORMAT_COUNT; format++) {
        if (wgf_format_is(format, formats)) {
            return format;
        }
    }
    return WGF_FORMAT_TEXT;
}

bool wgf_fit_format(wgf_call *call, unsigned formats)
{
    const file_ending *hint = hint_of(call);
    if (hint != NULL) {
        call->format = first_of(hint->formats & call->command->formats & formats);
    }
    return wgf_format_is(call->format, formats);
}

wgf_status wgf_choose_format(wgf_call *call)
{
    const char *names[WGF_FORMAT_COUNT + 1] = {NULL};
    wgf_format formats[WGF_FORMAT_COUNT] = {WGF_FORMAT_TEXT};
    int count = 0;
    for (wgf_format format = 0; format < WGF_FORMAT_COUNT; format++) {
        if (wgf_format_is(format, call->command->formats)) {
            formats[count] = format;
            names[count++] = wgf_format_names[format];
        }
    }
    slong chosen = 0;
    wgf_status status = wgf_call_choice(&chosen, call, "format", names);
    call->format = formats[chosen];
    wgf_fit_format(call, call->command->formats);
    return status;
}

void wgf_note_misnamed_output(const wgf_call *call)
{
    const file_ending *hint = hint_of(call);
    if (hint == NULL || call->format != WGF_FORMAT_TEXT) {
        return;
    }
    bool can_draw = strcmp(hint->text, ".svg") == 0 && wgf_find_option(call->command, "plot", 0);
    wgf_note(call->ctx, "%s holds plain text, since this answer has no %s form%s%s",
             wgf_excerpt_of(wgf_call_value(call, "output")).text, hint->text,
             (hint->formats & call->command->formats) && wgf_call_has(call, "digits")
                 ? " with " WGF_OPTION("digits")
                 : "",
             can_draw ? "; " WGF_OPTION_AS("plot", "FILE.svg") " draws it" : "");
}
