/* The error that a context holds, and notes. */
#include "lib/base/context_internal.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

const char *wgf_context_message(const wgf_context *ctx)
{
    return ctx->wording.whole != NULL ? ctx->wording.whole : "";
}

const char *wgf_context_cause(const wgf_context *ctx)
{
    return ctx->wording.cause != NULL ? ctx->wording.cause : "";
}

const char *wgf_context_remedy(const wgf_context *ctx)
{
    return ctx->wording.remedy;
}

const char *wgf_context_option(const wgf_context *ctx)
{
    return ctx->wording.option;
}

wgf_limit wgf_context_passed_limit(const wgf_context *ctx)
{
    return ctx->error.limit;
}

static const char *marked_message(const wgf_context *ctx)
{
    return ctx->error.marked != NULL ? ctx->error.marked : "";
}

static void take_message(wgf_context *ctx, wgf_buffer *message)
{
    wgf_free(ctx->error.marked);
    ctx->error.marked = wgf_buffer_release(message);
    wgf_wording_clear(&ctx->wording);
    ctx->wording = wgf_wording_of(ctx->error.marked, ctx->speller, ctx->speller_data);
}

void wgf_set_message(wgf_context *ctx, const char *format, ...)
{
    wgf_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    take_message(ctx, &message);
}

void wgf_locate(wgf_context *ctx, const char *format, ...)
{
    wgf_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    wgf_buffer_printf(&message, ": %s", marked_message(ctx));
    take_message(ctx, &message);
}

void wgf_set_remedy(wgf_context *ctx, const char *format, ...)
{
    const char *old = marked_message(ctx);
    const char *remedy = strstr(old, WGF_REMEDY);
    wgf_buffer message = {0};
    wgf_buffer_append(&message, old, remedy != NULL ? remedy - old : (slong)strlen(old));
    wgf_buffer_puts(&message, WGF_REMEDY);
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    take_message(ctx, &message);
}

const wgf_error *wgf_context_error(const wgf_context *ctx)
{
    return &ctx->error;
}

void wgf_error_save(wgf_error *error, const wgf_context *ctx)
{
    wgf_error_clear(error);
    *error = (wgf_error){wgf_copy_text(marked_message(ctx)), ctx->error.limit};
}

void wgf_set_error(wgf_context *ctx, const wgf_error *error)
{
    ctx->error.limit = error->limit;
    wgf_set_message(ctx, "%s", error->marked != NULL ? error->marked : "");
}

void wgf_context_adopt(wgf_context *ctx, const wgf_context *child)
{
    wgf_set_error(ctx, &child->error);
}

void wgf_note(wgf_context *ctx, const char *format, ...)
{
    if (ctx->on_note == NULL) {
        return;
    }
    wgf_buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    for (slong i = 0; i < note.length; i++) {
        if ((uint8_t)note.bytes[i] < ' ') {
            note.bytes[i] = ' ';
        }
    }
    wgf_wording wording = wgf_wording_of(wgf_buffer_text(&note), ctx->speller, ctx->speller_data);
    ctx->on_note(ctx->note_data, wording.whole);
    wgf_wording_clear(&wording);
    wgf_buffer_clear(&note);
}

wgf_excerpt wgf_excerpt_of(const char *text)
{
    enum {
        LONGEST = 72
    };
    wgf_excerpt excerpt = {{0}};
    size_t used = 0;
    while (*text != '\0' && used < LONGEST) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        if (size == 0 || wgf_is_control(code)) {
            used += (size_t)snprintf(excerpt.text + used, 5, "\\x%02X", (unsigned char)*text++);
        } else {
            memcpy(excerpt.text + used, text, (size_t)size);
            used += (size_t)size;
            text += size;
        }
    }
    if (*text != '\0') {
        memcpy(excerpt.text + used, "...", 4);
    }
    return excerpt;
}
