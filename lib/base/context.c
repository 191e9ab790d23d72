#include "lib/base/report.h"

#include <stdarg.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/compat_internal.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    LIMIT_COUNT = WGF_LIMIT_WORK + 1
};

struct wgf_context {
    char *message;
    wgf_limit passed;
    slong limits[LIMIT_COUNT];
    wgf_note_handler *on_note;
    void *note_data;
    wgf_progress_handler *on_progress;
    void *progress_data;
    bool standard_input_taken;
};

/* States and words are indexed in 32 bits, and nesting uses the stack. */
static const struct {
    const char *unit;
    slong standard;
    slong ceiling;
} limit_table[LIMIT_COUNT] = {
    [WGF_LIMIT_STATES] = {"states", 5000000, 1000000000},
    [WGF_LIMIT_WORDS] = {"words", 2000000, 1000000000},
    [WGF_LIMIT_NESTING] = {"levels of nesting", 200, 5000},
    [WGF_LIMIT_TERMS] = {"terms", 30000000, WORD_MAX},
    [WGF_LIMIT_DIGITS] = {"digits", 500000000, WORD_MAX},
    [WGF_LIMIT_MEMORY] = {"bytes of memory", 3000000000, WORD_MAX},
    [WGF_LIMIT_WORK] = {"steps of work", 300000000000, WORD_MAX},
};

const char *wgf_version(void)
{
    return WGF_VERSION;
}

wgf_context *wgf_context_new(void)
{
    wgf_prepare_flint();
    wgf_context *ctx = WGF_NEW(wgf_context, 1);
    for (int i = 0; i < LIMIT_COUNT; i++) {
        ctx->limits[i] = limit_table[i].standard;
    }
    return ctx;
}

wgf_context *wgf_context_child(const wgf_context *ctx)
{
    wgf_context *fork = WGF_NEW(wgf_context, 1);
    memcpy(fork->limits, ctx->limits, sizeof ctx->limits);
    return fork;
}

void wgf_context_adopt(wgf_context *ctx, const wgf_context *fork)
{
    wgf_set_message(ctx, "%s", wgf_context_message(fork));
    ctx->passed = fork->passed;
}

void wgf_context_free(wgf_context *ctx)
{
    if (ctx != NULL) {
        wgf_free(ctx->message);
        wgf_free(ctx);
    }
}

const char *wgf_context_message(const wgf_context *ctx)
{
    return ctx->message != NULL ? ctx->message : "";
}

wgf_limit wgf_context_passed_limit(const wgf_context *ctx)
{
    return ctx->passed;
}

static bool is_known(wgf_limit limit)
{
    return (unsigned)limit < LIMIT_COUNT;
}

slong wgf_context_limit(const wgf_context *ctx, wgf_limit limit)
{
    return is_known(limit) ? ctx->limits[limit] : 0;
}

void wgf_context_set_limit(wgf_context *ctx, wgf_limit limit, slong value)
{
    if (is_known(limit)) {
        ctx->limits[limit] = FLINT_MAX(1, FLINT_MIN(value, limit_table[limit].ceiling));
    }
}

void wgf_context_on_note(wgf_context *ctx, wgf_note_handler *handler, void *data)
{
    ctx->on_note = handler;
    ctx->note_data = data;
}

void wgf_context_on_progress(wgf_context *ctx, wgf_progress_handler *handler, void *data)
{
    ctx->on_progress = handler;
    ctx->progress_data = data;
}

static void take_message(wgf_context *ctx, wgf_buffer *message)
{
    wgf_free(ctx->message);
    ctx->message = wgf_buffer_release(message);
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
    wgf_buffer_printf(&message, ": %s", wgf_context_message(ctx));
    take_message(ctx, &message);
}

static void append_amount(wgf_buffer *message, double amount)
{
    if (amount < 1e7) {
        wgf_buffer_printf(message, "%.0f", amount);
    } else {
        wgf_buffer_printf(message, "%.3g", amount);
    }
}

void wgf_set_past_limit(wgf_context *ctx, wgf_limit limit, double needed, const char *what,
                        const char *remedy)
{
    wgf_buffer message = {0};
    double allowed = (double)ctx->limits[limit];
    wgf_buffer_printf(&message, "%s passes the limit of ", what);
    append_amount(&message, allowed);
    wgf_buffer_printf(&message, " %s", limit_table[limit].unit);
    /* A size just past the limit is only where the counting stopped. */
    if (needed > 1.5 * allowed && needed < 1e300) {
        wgf_buffer_puts(&message, " (it needs about ");
        append_amount(&message, needed);
        wgf_buffer_puts(&message, " or more)");
    }
    if (remedy != NULL) {
        wgf_buffer_printf(&message, "; %s", remedy);
    }
    take_message(ctx, &message);
    ctx->passed = limit;
}

wgf_status wgf_check_digits(slong digits, slong most, const char *what, wgf_context *ctx)
{
    if (digits < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%ld digits say nothing; ask for 1 or more", digits);
    }
    if (digits > most) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s cannot have %ld digits; ask for %ld or fewer", what,
                        digits, most);
    }
    return wgf_check(ctx, WGF_LIMIT_DIGITS, (double)digits, what, "ask for fewer digits");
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
    ctx->on_note(ctx->note_data, wgf_buffer_text(&note));
    wgf_buffer_clear(&note);
}

void wgf_progress(wgf_context *ctx, const char *stage, double done, double total)
{
    if (ctx->on_progress != NULL) {
        ctx->on_progress(ctx->progress_data, stage, done, total);
    }
}

bool wgf_context_take_standard_input(wgf_context *ctx)
{
    bool free_to_take = !ctx->standard_input_taken;
    ctx->standard_input_taken = true;
    return free_to_take;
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
