#include "cli/output/plot/file.h"

#include <string.h>
#include <strings.h>

#include "lib/base/memory.h"

wgf_status wgf_plot_open(cli_outfile *file, const wgf_call *call)
{
    static const char *const other_kinds[] = {".pdf", ".png", ".eps", ".ps", ".jpg", ".jpeg"};
    const char *path = wgf_call_value(call, "plot");
    const char *ending = strrchr(path, '.');
    for (slong i = 0; ending != NULL && i < WGF_LENGTH(other_kinds); i++) {
        if (strcasecmp(ending, other_kinds[i]) == 0) {
            return wgf_fail(call->ctx, WGF_BAD_INPUT,
                            "--plot: plots are SVG, not %s; name a .svg file, which rsvg-convert "
                            "or Inkscape can convert",
                            other_kinds[i]);
        }
    }
    if (strcmp(path, wgf_call_has(call, "output") ? wgf_call_value(call, "output") : "-") == 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--plot: the table goes to '%s' too; send it elsewhere with -o FILE",
                        wgf_excerpt_of(path).text);
    }
    return cli_outfile_open(file, path, call->ctx);
}
