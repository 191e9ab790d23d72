#include "cli/output/json.h"

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    REPLACEMENT_CHARACTER = 0xFFFD
};

json_t *wgf_json_text(const char *text)
{
    if (text == NULL) {
        return json_null();
    }
    json_t *string = json_string(text);
    if (string != NULL) {
        return string;
    }
    wgf_buffer mended = {0};
    while (*text != '\0') {
        uint32_t code = REPLACEMENT_CHARACTER;
        int size = wgf_utf8_decode(&code, text);
        wgf_buffer_put_code(&mended, code);
        text += FLINT_MAX(size, 1);
    }
    string = json_string(wgf_buffer_text(&mended));
    wgf_buffer_clear(&mended);
    return string;
}

json_t *wgf_json_take(char *text)
{
    json_t *string = wgf_json_text(text);
    wgf_free(text);
    return string;
}

json_t *wgf_json_fmpz(const fmpz_t value)
{
    return wgf_json_take(fmpz_get_str(NULL, 10, value));
}

char *wgf_json_line(json_t *value)
{
    size_t length = json_dumpb(value, NULL, 0, 0);
    char *line = WGF_NEW(char, (slong)length + 1);
    json_dumpb(value, line, length, 0);
    json_decref(value);
    return line;
}

void wgf_json_write(FILE *out, json_t *document)
{
    json_dumpf(document, out, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    fputc('\n', out);
    json_decref(document);
}
