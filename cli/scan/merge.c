/* Joining the shards of a scan. Of N parts, part I holds rows I, I + N and so on. */
#include <string.h>

#include "cli/scan/report.h"
#include "lib/io/input.h"
#include "lib/memory.h"

typedef struct {
    const char *path; /* NULL while the part is missing */
    wgf_results *rows;
} shard;

typedef struct {
    wgf_input *input;
    wgf_context *ctx;
    wgf_status status;
} reading;

static size_t read_some(void *block, size_t room, void *data)
{
    reading *state = data;
    slong length = 0;
    state->status = wgf_input_read(block, &length, (slong)room, state->input, state->ctx);
    return state->status == WGF_OK ? (size_t)length : (size_t)-1;
}

static wgf_status load(json_t **document, const char *path, wgf_context *ctx)
{
    reading state = {.ctx = ctx};
    state.status = wgf_input_open(&state.input, path, ctx);
    json_error_t error = {0};
    if (state.status == WGF_OK) {
        *document = json_load_callback(read_some, &state, 0, &error);
    }
    if (state.status == WGF_OK && *document == NULL) {
        state.status = wgf_fail(ctx, WGF_BAD_INPUT,
                                "%s, line %d: this is not whole JSON; let each shard finish, with "
                                "--format json",
                                wgf_input_name(state.input), error.line);
    }
    wgf_input_free(state.input);
    return state.status;
}

/* The inverse of the "binary" that cli_write_scan_json gives a ball; null is indeterminate. */
static bool read_ball(arb_t ball, const json_t *value)
{
    arb_indeterminate(ball);
    if (json_is_null(value)) {
        return true;
    }
    const char *text = cli_summary_text(value, "binary");
    fmpz *numbers = _fmpz_vec_init(4);
    bool valid = true;
    for (int i = 0; i < 4 && valid; i++) {
        size_t length = strcspn(text, " ");
        char *digits = wgf_copy_span(text, (slong)length);
        valid = fmpz_set_str(numbers + i, digits, 10) == 0 && (text[length] == '\0') == (i == 3) &&
                (i % 2 == 0 || fmpz_bits(numbers + i) < FLINT_BITS - 2);
        wgf_free(digits);
        text += length + (text[length] != '\0');
    }
    if (valid) {
        arf_set_fmpz_2exp(arb_midref(ball), numbers, numbers + 1);
        mag_set_fmpz_2exp_fmpz(arb_radref(ball), numbers + 2, numbers + 3);
    }
    _fmpz_vec_clear(numbers, 4);
    return valid;
}

static bool read_row(wgf_results *results, const json_t *row, bool per_record)
{
    const char *labels[WGF_LABEL_NOTE + 1];
    for (int label = 0; label <= WGF_LABEL_NOTE; label++) {
        labels[label] = json_string_value(json_object_get(row, cli_label_keys[label]));
    }
    bool valid = (labels[WGF_LABEL_RECORD] != NULL) == per_record &&
                 labels[WGF_LABEL_NAME] != NULL && labels[WGF_LABEL_PATTERN] != NULL &&
                 json_is_integer(json_object_get(row, "observed")) &&
                 cli_summary_number(row, "observed") >= 0;
    arb_ptr values = _arb_vec_init(CLI_OWN_VALUES);
    for (int value = 0; valid && value < CLI_OWN_VALUES; value++) {
        valid = read_ball(values + value, json_object_get(row, cli_value_keys[value]));
    }
    if (valid) {
        wgf_results_add(results, labels, cli_summary_number(row, "observed"), values);
    }
    _arb_vec_clear(values, CLI_OWN_VALUES);
    return valid;
}

static wgf_status check_document(const json_t *document, slong files, wgf_context *ctx)
{
    const json_t *place = json_object_get(document, "shard");
    slong part = cli_summary_number(place, "part");
    slong parts = cli_summary_number(place, "parts");
    slong digits = cli_summary_number(document, "digits");
    if (strcmp(cli_summary_text(document, "format"), CLI_SCAN_FORMAT) != 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "this is not the JSON of a scan; give only its shards");
    }
    if (cli_summary_number(document, "format_version") > CLI_SCAN_FORMAT_VERSION) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a later wordgf wrote this; merge with that release");
    }
    if (part < 1 || part > parts || digits < 1 || digits > CLI_MOST_SCAN_DIGITS ||
        !json_is_array(json_object_get(document, "rows"))) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "this is not a shard; give what --shard wrote");
    }
    if (parts != files) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this is one of %ld parts, but %ld file%s given; give each part once",
                        parts, files, files > 1 ? "s are" : " is");
    }
    return WGF_OK;
}

/* Paths may differ between machines, and the fingerprint stands for the model. */
static wgf_status check_same_scan(const json_t *document, json_t *first, wgf_context *ctx)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(first, key, value)
    {
        const json_t *other = json_object_get(document, key);
        bool is_shard = strcmp(key, "shard") == 0;
        bool same = is_shard ? strcmp(cli_summary_text(value, "fingerprint"),
                                      cli_summary_text(other, "fingerprint")) == 0
                             : json_equal(value, other);
        if (!same && strcmp(key, "files") != 0 && strcmp(key, "model") != 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "this differs from the first file in its %s; give parts of one scan",
                            is_shard ? "patterns or model" : wgf_excerpt_of(key).text);
        }
    }
    return WGF_OK;
}

static wgf_status take_rows(shard *shards, const json_t *document, const char *path,
                            wgf_context *ctx)
{
    slong number = cli_summary_number(json_object_get(document, "shard"), "part");
    shard *part = &shards[number - 1];
    if (part->path != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "this is part %ld, as %s is; give each part once",
                        number, wgf_excerpt_of(part->path).text);
    }
    *part = (shard){path, wgf_results_new(cli_summary_number(document, "digits"))};
    const json_t *rows = json_object_get(document, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (!read_row(part->rows, json_array_get(rows, i),
                      cli_summary_says(document, "per_record"))) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "row %zu is damaged; run that shard again", i + 1);
        }
    }
    return WGF_OK;
}

static wgf_status read_shard(cli_report *report, shard *shards, slong files, const char *path,
                             wgf_context *ctx)
{
    json_t *document = NULL;
    wgf_status status = load(&document, path, ctx);
    if (status != WGF_OK) {
        json_decref(document);
        return status;
    }
    status = check_document(document, files, ctx);
    if (status == WGF_OK && report->summary != NULL) {
        status = check_same_scan(document, report->summary, ctx);
    }
    if (status == WGF_OK) {
        status = take_rows(shards, document, path, ctx);
    }
    if (status == WGF_OK && report->summary == NULL) {
        json_object_del(document, "rows");
        report->summary = json_incref(document);
    }
    if (status != WGF_OK) {
        wgf_locate(ctx, "%s", wgf_excerpt_of(path).text);
    }
    json_decref(document);
    return status;
}

static void copy_row(wgf_results *to, const wgf_results *from, slong row)
{
    const char *labels[WGF_LABEL_NOTE + 1];
    for (int label = 0; label <= WGF_LABEL_NOTE; label++) {
        labels[label] = wgf_results_label(from, row, (wgf_label)label);
    }
    arb_ptr values = _arb_vec_init(CLI_OWN_VALUES);
    for (int value = 0; value < CLI_OWN_VALUES; value++) {
        wgf_results_value(values + value, from, row, (wgf_value)value);
    }
    wgf_results_add(to, labels, wgf_results_observed(from, row), values);
    _arb_vec_clear(values, CLI_OWN_VALUES);
}

static wgf_status interleave(cli_report *report, const shard *shards, slong parts, wgf_context *ctx)
{
    slong rows = 0;
    for (slong part = 0; part < parts; part++) {
        rows += wgf_results_rows(shards[part].rows);
    }
    report->results = wgf_results_new(cli_summary_number(report->summary, "digits"));
    for (slong row = 0; row < rows; row++) {
        const shard *part = &shards[row % parts];
        if (row / parts >= wgf_results_rows(part->rows)) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s lacks rows; run that shard again",
                            wgf_excerpt_of(part->path).text);
        }
        copy_row(report->results, part->rows, row / parts);
    }
    json_object_del(report->summary, "shard");
    wgf_results_adjust(report->results);
    return WGF_OK;
}

wgf_status cli_merge_shards(cli_report *report, const cli_call *call)
{
    slong files = 0;
    for (slong i = 0; i < call->argument_count; i++) {
        files += call->arguments[i].option == NULL;
    }
    if (files == 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "--merge needs files; give each shard's JSON");
    }
    shard *shards = WGF_NEW(shard, files);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < files; i++) {
        wgf_progress(call->ctx, "merging", (double)i, (double)files);
        status = read_shard(report, shards, files, cli_operand(call, i), call->ctx);
    }
    if (status == WGF_OK) {
        status = interleave(report, shards, files, call->ctx);
    }
    for (slong i = 0; i < files; i++) {
        wgf_results_free(shards[i].rows);
    }
    wgf_free(shards);
    return status;
}
