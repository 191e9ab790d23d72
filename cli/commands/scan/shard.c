#include "cli/commands/scan/shard.h"

#include <string.h>

#include <flint/fmpz_vec.h>

#include "lib/base/memory.h"
#include "lib/io/input.h"

enum {
    BYTES_PER_POLL = 1 << 16,
    MOST_EXPONENT_BITS = FLINT_BITS - 3,
    MOST_EXPONENT_DIGITS = 24
};

static const char json_space[] = " \t\r\n";

static wgf_status read_whole(wgf_buffer *text, wgf_input *input, wgf_context *ctx)
{
    char block[BUFSIZ];
    wgf_status status = WGF_OK;
    for (slong length = BUFSIZ; length == BUFSIZ && status == WGF_OK;) {
        status = wgf_input_read(block, &length, BUFSIZ, input, ctx);
        wgf_buffer_append(text, block, status == WGF_OK ? length : 0);
    }
    return status;
}

static bool starts_rows(const char *text)
{
    return strncmp(text, "\"rows\"", 6) == 0 && text[6 + strspn(text + 6, json_space)] == ':';
}

/* Sets `rows` to the first byte inside the value of the top key "rows", and copies all else to
 * `outline`. That also gets the line breaks between the rows, so that its lines are the file's. */
static wgf_status set_rows_aside(wgf_shard *shard, wgf_buffer *outline, wgf_context *ctx)
{
    const char *text = wgf_buffer_text(&shard->text);
    slong depth = 0;
    bool in_string = false;
    bool is_escaped = false;
    bool under_rows = false;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < shard->text.length && status == WGF_OK; i++) {
        bool was_inside = under_rows && depth > 1;
        if (in_string) {
            in_string = is_escaped || text[i] != '"';
            is_escaped = !is_escaped && text[i] == '\\';
        } else if (text[i] == '"') {
            in_string = true;
            under_rows = depth == 1 ? starts_rows(text + i) : under_rows;
        } else {
            depth += (text[i] == '[' || text[i] == '{') - (text[i] == ']' || text[i] == '}');
        }
        if (under_rows && depth > 1 && !was_inside) {
            shard->rows = text + i + 1;
        }
        if (!was_inside || depth == 1 || text[i] == '\n') {
            wgf_buffer_putc(outline, text[i]);
        }
        status = i % BYTES_PER_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    return status;
}

static wgf_status parse(wgf_shard *shard, wgf_input *input, wgf_context *ctx)
{
    wgf_buffer outline = {0};
    wgf_status status = read_whole(&shard->text, input, ctx);
    if (status == WGF_OK) {
        status = set_rows_aside(shard, &outline, ctx);
    }
    json_error_t error = {0};
    if (status == WGF_OK) {
        shard->document = json_loadb(wgf_buffer_text(&outline), (size_t)outline.length, 0, &error);
    }
    wgf_buffer_clear(&outline);
    if (status == WGF_OK && shard->document == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s, line %d: this is not whole JSON" WGF_REMEDY
                        "let the %s finish, with %s",
                        wgf_input_name(input), error.line, wgf_report_noun(shard->kind),
                        WGF_OPTION_AS("format", "json"));
    }
    return status;
}

slong wgf_shard_number(const json_t *document, const char *key)
{
    const json_t *shard = json_object_get(document, "shard");
    return shard != NULL ? wgf_record_number(shard, key) : 1;
}

/* The first key that is missing or cannot be right, or NULL. */
static const char *damaged_key(const wgf_shard *shard)
{
    const json_t *document = shard->document;
    const wgf_report_kind *kind = shard->kind;
    for (slong i = 0; kind->keys[i].key != NULL; i++) {
        if (json_object_get(document, kind->keys[i].key) == NULL) {
            return kind->keys[i].key;
        }
    }
    slong part = wgf_shard_number(document, "part");
    slong digits = wgf_record_number(document, "digits");
    if (part < 1 || part > wgf_shard_number(document, "parts")) {
        return "shard";
    }
    if (digits < 1 || digits > WGF_MOST_SCAN_DIGITS) {
        return "digits";
    }
    return json_is_array(json_object_get(document, "rows")) && shard->rows != NULL ? NULL : "rows";
}

static wgf_status check_shard(const wgf_shard *shard, wgf_context *ctx)
{
    const wgf_report_kind *kind = shard->kind;
    slong version = wgf_record_number(shard->document, "format_version");
    if (strcmp(wgf_record_string(shard->document, "format"), kind->format) != 0 || version < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this is not the JSON of %s" WGF_REMEDY "give what %s %s wrote", kind->noun,
                        kind->command, WGF_OPTION_AS("format", "json"));
    }
    if (version > kind->version) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a later wordgf wrote this in format %ld, and this one reads formats up to "
                        "%d" WGF_REMEDY "read it with that release",
                        version, kind->version);
    }
    if (damaged_key(shard) != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the key \"%s\" is damaged" WGF_REMEDY "write that file again",
                        damaged_key(shard));
    }
    return WGF_OK;
}

wgf_status wgf_shard_load(wgf_shard *shard, const char *path, wgf_context *ctx)
{
    wgf_input *input = NULL;
    wgf_status status = wgf_input_open(&input, path, ctx);
    if (status == WGF_OK) {
        status = parse(shard, input, ctx);
    }
    wgf_input_free(input);
    if (status == WGF_OK && check_shard(shard, ctx) != WGF_OK) {
        wgf_locate(ctx, "%s", wgf_excerpt_of(path).text);
        return WGF_BAD_INPUT;
    }
    return status;
}

static const char *fingerprint_of(const json_t *document)
{
    return wgf_record_string(json_object_get(document, "shard"), "fingerprint");
}

static const char *differing_key(const wgf_report_kind *kind, const json_t *document,
                                 const json_t *first)
{
    for (slong i = 0; kind->keys[i].key != NULL; i++) {
        const char *key = kind->keys[i].key;
        if (kind->keys[i].compared &&
            !json_equal(json_object_get(document, key), json_object_get(first, key))) {
            return key;
        }
    }
    for (const char *const *key = kind->optional_keys; key != NULL && *key != NULL; key++) {
        const json_t *own = json_object_get(document, *key);
        const json_t *other = json_object_get(first, *key);
        if ((own != NULL || other != NULL) && !json_equal(own, other)) {
            return *key;
        }
    }
    return NULL;
}

wgf_status wgf_shard_compare(const wgf_shard *shard, const json_t *first, wgf_context *ctx)
{
    const json_t *document = shard->document;
    const wgf_report_kind *kind = shard->kind;
    const char *key = differing_key(kind, document, first);
    if (key != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this differs from the first file in \"%s\"" WGF_REMEDY
                        "give parts of one %s",
                        key, wgf_report_noun(kind));
    }
    if (strcmp(fingerprint_of(document), fingerprint_of(first)) != 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this differs from the first file in its %s" WGF_REMEDY
                        "give parts of one %s",
                        kind->fingerprinted, wgf_report_noun(kind));
    }
    return WGF_OK;
}

json_t *wgf_shard_summary(const wgf_shard *shard)
{
    const wgf_report_kind *kind = shard->kind;
    json_t *summary = json_object();
    for (slong i = 0; kind->keys[i].key != NULL; i++) {
        const char *key = kind->keys[i].key;
        json_object_set(summary, key, json_object_get(shard->document, key));
    }
    for (const char *const *key = kind->optional_keys; key != NULL && *key != NULL; key++) {
        if (json_object_get(shard->document, *key) != NULL) {
            json_object_set(summary, *key, json_object_get(shard->document, *key));
        }
    }
    json_object_set_new(summary, "format_version", json_integer(kind->version));
    return summary;
}

/* Reads an integer that `end` follows, and moves `*text` past both. */
static bool read_integer(fmpz_t number, const char **text, char end)
{
    size_t length = strcspn(*text, " ");
    char *digits = wgf_copy_span(*text, (slong)length);
    bool valid = (*text)[length] == end && fmpz_set_str(number, digits, 10) == 0;
    wgf_free(digits);
    *text += length + ((*text)[length] != '\0');
    return valid;
}

/* The inverse of the "binary" that wgf_write_scan_json gives a shard's ball. */
static bool read_binary(arb_t ball, const char *text)
{
    enum {
        MIDPOINT,
        MIDPOINT_EXPONENT,
        RADIUS,
        RADIUS_EXPONENT,
        PARTS
    };
    fmpz *parts = _fmpz_vec_init(PARTS);
    bool valid = true;
    for (int i = 0; i < PARTS && valid; i++) {
        valid = read_integer(parts + i, &text, i + 1 < PARTS ? ' ' : '\0');
    }
    if (valid) {
        arf_set_fmpz_2exp(arb_midref(ball), parts + MIDPOINT, parts + MIDPOINT_EXPONENT);
        mag_set_fmpz_2exp_fmpz(arb_radref(ball), parts + RADIUS, parts + RADIUS_EXPONENT);
    }
    _fmpz_vec_clear(parts, PARTS);
    return valid;
}

/* Arb's reader would also take a ball, "inf", or an exponent that takes minutes to apply. */
static bool read_decimal(arb_t number, const char *text, slong prec)
{
    return text[strspn(text, "0123456789.e-")] == '\0' &&
           strlen(text + strcspn(text, "e")) <= MOST_EXPONENT_DIGITS &&
           arb_set_str(number, text, prec) == 0;
}

static bool read_decimals(arb_t ball, const json_t *value, slong prec)
{
    arb_t radius;
    arb_init(radius);
    bool valid = read_decimal(ball, wgf_record_string(value, "mid"), prec) &&
                 read_decimal(radius, wgf_record_string(value, "rad"), prec);
    arb_add_error(ball, radius);
    arb_clear(radius);
    return valid;
}

static bool is_plausible(const arb_t ball)
{
    return !arb_is_negative(ball) &&
           fmpz_bits(ARF_EXPREF(arb_midref(ball))) <= MOST_EXPONENT_BITS &&
           fmpz_bits(MAG_EXPREF(arb_radref(ball))) <= MOST_EXPONENT_BITS;
}

/* Null leaves the ball as it is. */
static bool read_ball(arb_t ball, const json_t *value, slong digits)
{
    if (json_is_null(value)) {
        return true;
    }
    bool valid = json_object_get(value, "binary") != NULL
                     ? read_binary(ball, wgf_record_string(value, "binary"))
                     : read_decimals(ball, value, wgf_scan_precision(digits));
    return valid && is_plausible(ball);
}

static bool read_estimate(wgf_estimate *estimate, const json_t *object, slong digits)
{
    const json_t *binary = json_object_get(object, "binary");
    slong prec = wgf_scan_precision(digits);
    bool valid = json_is_object(object);
    for (int value = 0; valid && value < WGF_OWN_VALUES; value++) {
        const char *key = wgf_scan_value_keys[value];
        arb_ptr number = estimate->values + value;
        if (!json_is_null(json_object_get(object, key))) {
            valid = binary != NULL ? read_binary(number, wgf_record_string(binary, key))
                                   : read_decimal(number, wgf_record_string(object, key), prec);
            valid = valid && is_plausible(number);
        }
    }
    if (valid && !json_is_null(json_object_get(object, "log10_error"))) {
        arb_t error;
        arb_init(error);
        valid = read_decimal(error, wgf_record_string(object, "log10_error"), prec);
        estimate->log10_error = arf_get_d(arb_midref(error), ARF_RND_NEAR);
        arb_clear(error);
    }
    return valid;
}

static const char *label_of(const json_t *row, wgf_scan_label label)
{
    return json_string_value(json_object_get(row, wgf_scan_label_keys[label]));
}

static bool read_row(wgf_scan_results *results, const json_t *row, bool per_record)
{
    wgf_scan_row added = {.test = results->test_count};
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        added.labels[label] = wgf_scan_rows_store(&results->rows, label_of(row, label));
    }
    wgf_scan_rows_add(&results->rows, added);
    wgf_test *test = wgf_scan_results_add_test(results, wgf_record_number(row, "observed"));
    test->note = wgf_copy_text(label_of(row, WGF_SCAN_LABEL_NOTE));
    bool valid = (label_of(row, WGF_SCAN_LABEL_RECORD) != NULL) == per_record &&
                 label_of(row, WGF_SCAN_LABEL_NAME) != NULL &&
                 label_of(row, WGF_SCAN_LABEL_PATTERN) != NULL &&
                 json_is_integer(json_object_get(row, "observed")) && test->observed >= 0;
    if (results->has_controls) {
        const json_t *controls = json_object_get(row, "control_observed");
        test->control_observed = json_integer_value(controls);
        valid = valid && json_is_integer(controls) && test->control_observed >= 0;
        arb_ptr shares = wgf_test_add_shares(test);
        for (int i = 0; valid && i < WGF_SHARES; i++) {
            const char *key = wgf_scan_value_keys[WGF_SCAN_VALUE_TARGET_SHARE + i];
            valid = read_ball(shares + i, json_object_get(row, key), results->digits);
        }
    }
    for (int value = 0; valid && value < WGF_OWN_VALUES; value++) {
        valid = read_ball(test->values + value, json_object_get(row, wgf_scan_value_keys[value]),
                          results->digits);
    }
    results->names_methods |= json_object_get(row, "method") != NULL;
    if (valid && strcmp(wgf_record_string(row, "method"), "estimated") == 0) {
        valid = read_estimate(wgf_test_add_estimate(test), json_object_get(row, "estimate"),
                              results->digits);
    }
    return valid;
}

wgf_status wgf_shard_rows(wgf_scan_results *results, const wgf_shard *shard, wgf_context *ctx)
{
    const char *end = shard->text.bytes + shard->text.length;
    const char *next = shard->rows + strspn(shard->rows, json_space);
    bool per_record = wgf_record_says(shard->document, "per_record");
    bool has_more = *next != ']';
    wgf_status status = WGF_OK;
    for (slong number = 1; has_more && status == WGF_OK; number++) {
        json_error_t read;
        json_t *row = json_loadb(next, (size_t)(end - next), JSON_DISABLE_EOF_CHECK, &read);
        bool valid = row != NULL && read_row(results, row, per_record);
        json_decref(row);
        next += valid ? read.position + strspn(next + read.position, json_space) : 0;
        if (!valid || (*next != ',' && *next != ']')) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "row %ld is damaged" WGF_REMEDY "write that file again", number);
        }
        has_more = *next++ == ',';
        status = wgf_poll(ctx);
    }
    return status;
}
