#include "cli/parse/format.h"

#include <string.h>
#include <strings.h>

#include "lib/memory.h"

/* The formats that a file's ending may stand for. Of several, a command takes the first it has. */
static const struct {
    const char *ending;
    unsigned formats;
} endings[] = {
    {".json", CLI_FORMAT(CLI_JSON)},
    {".tsv", CLI_FORMAT(CLI_TSV)},
    {".csv", CLI_FORMAT(CLI_CSV)},
    {".tex", CLI_FORMAT(CLI_LATEX) | CLI_FORMAT(CLI_TIKZ)},
    {".py", CLI_FORMAT(CLI_SYMPY)},
    {".sage", CLI_FORMAT(CLI_SAGE)},
    {".mpl", CLI_FORMAT(CLI_MAPLE)},
    {".wl", CLI_FORMAT(CLI_MATHEMATICA)},
    {".m", CLI_FORMAT(CLI_MATHEMATICA)},
    {".gp", CLI_FORMAT(CLI_PARI)},
    {".mac", CLI_FORMAT(CLI_MAXIMA)},
    {".dot", CLI_FORMAT(CLI_DOT)},
    {".gv", CLI_FORMAT(CLI_DOT)},
    {".tikz", CLI_FORMAT(CLI_TIKZ)},
    {".svg", 0},
    {".pdf", 0},
    {".png", 0},
    {".xlsx", 0},
    {".gz", 0},
};

static wgf_status choose_by_name(cli_call *call)
{
    const char *names[CLI_FORMAT_COUNT];
    cli_format formats[CLI_FORMAT_COUNT] = {CLI_TEXT};
    int count = 0;
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (call->command->formats & CLI_FORMAT(format)) {
            formats[count] = (cli_format)format;
            names[count++] = cli_format_names[format];
        }
    }
    int chosen = 0;
    wgf_status status = cli_choice(&chosen, call, "format", names, count);
    call->format = formats[chosen];
    return status;
}

static wgf_status choose_among(cli_call *call, unsigned formats, const char *ending)
{
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (call->command->formats & formats & CLI_FORMAT(format)) {
            call->format = (cli_format)format;
            return WGF_OK;
        }
    }
    char *names = cli_format_list(call->command, ", ");
    wgf_set_message(call->ctx,
                    "-o: %s does not write %s files; change the name, or give --format with one "
                    "of %s",
                    call->command->name, ending, names);
    wgf_free(names);
    return WGF_BAD_INPUT;
}

wgf_status cli_choose_format(cli_call *call)
{
    const char *path = cli_has(call, "format") ? NULL : cli_value(call, "output");
    const char *ending = path != NULL ? strrchr(path, '.') : NULL;
    for (slong i = 0; ending != NULL && i < WGF_LENGTH(endings); i++) {
        if (strcasecmp(ending, endings[i].ending) == 0) {
            return choose_among(call, endings[i].formats, endings[i].ending);
        }
    }
    return choose_by_name(call);
}
