#include "cli/options/question/unconditioned.h"

#include "lib/base/report.h"
#include "lib/model/query_internal.h"

void wgf_note_unconditioned(const wgf_query *query, wgf_context *ctx)
{
    wgf_ids free_counts = {0};
    wgf_query_free_counts(&free_counts, query);
    if (free_counts.length == wgf_query_counts(query)) {
        wgf_note(ctx, "without --avoid or --where every text counts, whatever the patterns");
    } else if (free_counts.length > 0) {
        wgf_note(ctx, "no condition names %s%s, which may occur any number of times",
                 wgf_excerpt_of(wgf_query_name(query, free_counts.items[0])).text,
                 free_counts.length > 1 ? " and other patterns" : "");
    }
    wgf_ids_clear(&free_counts);
}
