#include "lib/base/error.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"

enum {
    MARK_SIZE = 2
};

void wgf_error_clear(wgf_error *error)
{
    wgf_free(error->marked);
    *error = (wgf_error){0};
}

/* Appends the option that is written "name" or "name\377=value" in the `length` bytes at `inside`,
 * and returns its name, for wgf_free. */
static char *put_option(wgf_buffer *out, const char *inside, slong length,
                        wgf_option_speller *speller, void *data)
{
    char *name = wgf_copy_span(inside, length);
    char *value = strstr(name, "\377=");
    if (value != NULL) {
        *value = '\0';
        value += MARK_SIZE;
    }
    const char *spelt = speller != NULL ? speller(data, name, value) : NULL;
    if (spelt != NULL) {
        wgf_buffer_puts(out, spelt);
    } else if (value != NULL) {
        wgf_buffer_printf(out, "--%s %s", name, value);
    } else {
        wgf_buffer_printf(out, "--%s", name);
    }
    return name;
}

wgf_wording wgf_wording_of(const char *marked, wgf_option_speller *speller, void *data)
{
    wgf_wording wording = {0};
    wgf_buffer whole = {0};
    slong cause_length = -1;
    while (*marked != '\0') {
        const char *end =
            strncmp(marked, "\377<", MARK_SIZE) == 0 ? strstr(marked + MARK_SIZE, "\377>") : NULL;
        if (end != NULL) {
            marked += MARK_SIZE;
            char *name = put_option(&whole, marked, end - marked, speller, data);
            if (wording.option == NULL) {
                wording.option = name;
            } else {
                wgf_free(name);
            }
            marked = end + MARK_SIZE;
        } else if (strncmp(marked, WGF_REMEDY, MARK_SIZE) == 0) {
            cause_length = cause_length < 0 ? whole.length : cause_length;
            wgf_buffer_puts(&whole, "; ");
            marked += MARK_SIZE;
        } else {
            wgf_buffer_putc(&whole, *marked++);
        }
    }
    wording.cause =
        wgf_copy_span(wgf_buffer_text(&whole), cause_length < 0 ? whole.length : cause_length);
    wording.whole = wgf_buffer_release(&whole);
    wording.remedy = cause_length < 0 ? NULL : wording.whole + cause_length + strlen("; ");
    return wording;
}

void wgf_wording_clear(wgf_wording *wording)
{
    wgf_free(wording->whole);
    wgf_free(wording->cause);
    wgf_free(wording->option);
    *wording = (wgf_wording){0};
}
