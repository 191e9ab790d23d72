#include "cli/options/format.h"

#include <string.h>
#include <strings.h>

#include "cli/options/typed.h"
#include "cli/process/gzip.h"
#include "lib/base/memory.h"

/* The formats that an ending may stand for. Of several, a command takes the first that it has. */
typedef struct {
    const char *text;
    unsigned formats;
} file_ending;

static const file_ending endings[] = {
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

/* The known ending of the output file, before any .gz; NULL if --format overrules it. */
static const file_ending *hint_of(const cli_call *call)
{
    const char *path = cli_value(call, "output");
    if (path == NULL || cli_has(call, "format")) {
        return NULL;
    }
    size_t length = cli_without_gzip_ending(path);
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        size_t size = strlen(endings[i].text);
        if (size <= length && strncasecmp(path + length - size, endings[i].text, size) == 0) {
            return &endings[i];
        }
    }
    return NULL;
}

static cli_format first_of(unsigned formats)
{
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (formats & CLI_FORMAT(format)) {
            return (cli_format)format;
        }
    }
    return CLI_TEXT;
}

bool cli_fit_format(cli_call *call, unsigned formats)
{
    const file_ending *hint = hint_of(call);
    if (hint != NULL) {
        call->format = first_of(hint->formats & call->command->formats & formats);
    }
    return (CLI_FORMAT(call->format) & formats) != 0;
}

wgf_status cli_choose_format(cli_call *call)
{
    wgf_status status = choose_by_name(call);
    cli_fit_format(call, call->command->formats);
    return status;
}

void cli_note_misnamed_output(const cli_call *call)
{
    const file_ending *hint = hint_of(call);
    if (hint == NULL || call->format != CLI_TEXT) {
        return;
    }
    bool can_draw = strcmp(hint->text, ".svg") == 0 && cli_option_named(call->command, "plot");
    wgf_note(call->ctx, "%s holds plain text, since this answer has no %s form%s%s",
             wgf_excerpt_of(cli_value(call, "output")).text, hint->text,
             (hint->formats & call->command->formats) && cli_has(call, "digits") ? " with --digits"
                                                                                 : "",
             can_draw ? "; --plot FILE.svg draws it" : "");
}
