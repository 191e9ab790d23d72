/* Joining the shards of a scan or an enrichment. Of N parts, part I holds rows I, I + N and so on.
 */
#include "cli/commands/scan/shard.h"
#include "lib/base/memory.h"

/* Where a part's rows lie among all that have been read. */
typedef struct {
    const char *path; /* NULL while the part is missing */
    slong first;
    slong rows;
} shard_rows;

typedef struct {
    wgf_scan_report *report;
    json_t *first; /* the first shard, without its rows */
    shard_rows *parts;
    slong files;
} merger;

static wgf_status check_place(const merger *self, const wgf_shard *shard, wgf_context *ctx)
{
    const json_t *document = shard->document;
    slong number = wgf_shard_number(document, "part");
    slong parts = wgf_shard_number(document, "parts");
    if (parts == 1 && self->files > 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this is a whole %s" WGF_REMEDY "give it alone, or only shards",
                        wgf_report_noun(shard->kind));
    }
    if (parts != self->files) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this is one of %ld parts, but %ld file%s given" WGF_REMEDY
                        "give each part once",
                        parts, self->files, self->files > 1 ? "s are" : " is");
    }
    if (self->parts[number - 1].path != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this is part %ld, as %s is" WGF_REMEDY "give each part once", number,
                        wgf_excerpt_of(self->parts[number - 1].path).text);
    }
    return self->first != NULL ? wgf_shard_compare(shard, self->first, ctx) : WGF_OK;
}

static wgf_status take_shard(merger *self, const wgf_shard *shard, const char *path,
                             wgf_context *ctx)
{
    json_t *document = shard->document;
    wgf_status status = check_place(self, shard, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_scan_report *report = self->report;
    if (self->first == NULL) {
        self->first = json_incref(document);
        report->summary = wgf_shard_summary(shard);
        report->results = wgf_scan_results_new(wgf_record_number(document, "digits"));
        report->results->has_controls = report->kind->has_controls;
    }
    slong first = wgf_scan_results_rows(report->results);
    status = wgf_shard_rows(report->results, shard, ctx);
    self->parts[wgf_shard_number(document, "part") - 1] =
        (shard_rows){path, first, wgf_scan_results_rows(report->results) - first};
    return status;
}

static wgf_status read_shard(merger *self, const char *path, wgf_context *ctx)
{
    wgf_shard shard = {.kind = self->report->kind};
    wgf_status status = wgf_shard_load(&shard, path, ctx);
    if (status == WGF_OK) {
        status = take_shard(self, &shard, path, ctx);
        if (status != WGF_OK) {
            wgf_locate(ctx, "%s", wgf_excerpt_of(path).text);
        }
    }
    json_decref(shard.document);
    wgf_buffer_clear(&shard.text);
    return status;
}

static wgf_status interleave(const merger *self, wgf_context *ctx)
{
    wgf_scan_rows *rows = &self->report->results->rows;
    wgf_scan_row *ordered = WGF_NEW(wgf_scan_row, rows->count);
    for (slong row = 0; row < rows->count; row++) {
        const shard_rows *holder = &self->parts[row % self->files];
        if (row / self->files >= holder->rows) {
            wgf_free(ordered);
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s lacks rows" WGF_REMEDY "write that file again",
                            wgf_excerpt_of(holder->path).text);
        }
        ordered[row] = rows->items[holder->first + row / self->files];
    }
    wgf_free(rows->items);
    rows->items = ordered;
    rows->capacity = rows->count;
    return WGF_OK;
}

wgf_status wgf_merge_shards(wgf_scan_report *report, const wgf_call *call)
{
    merger self = {.report = report, .files = call->operands.length};
    if (self.files == 0) {
        return wgf_refuse(call,
                          WGF_OPTION("merge") " needs files" WGF_REMEDY
                                              "give the JSON of each shard, or of a whole %s",
                          wgf_report_noun(report->kind));
    }
    self.parts = WGF_NEW(shard_rows, self.files);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < self.files; i++) {
        status = wgf_progress(call->ctx, "merging", (double)i, (double)self.files);
        if (status == WGF_OK) {
            status = read_shard(&self, wgf_call_operand(call, i), call->ctx);
        }
    }
    if (status == WGF_OK) {
        status = interleave(&self, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_scan_results_adjust(report->results, call->ctx);
    }
    json_decref(self.first);
    wgf_free(self.parts);
    return status;
}
