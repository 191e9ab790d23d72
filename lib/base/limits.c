/* The limits of a context, and the messages for work that would pass them. */
#include "lib/base/context_internal.h"

#include "lib/base/buffer.h"

/* States and words are indexed in 32 bits, and nesting uses the stack. */
static const struct {
    const char *unit;
    slong standard;
    slong ceiling;
} limit_table[WGF_LIMIT_COUNT] = {
    [WGF_LIMIT_STATES] = {"states", 5000000, 1000000000},
    [WGF_LIMIT_WORDS] = {"words", 2000000, 1000000000},
    [WGF_LIMIT_NESTING] = {"levels of nesting", 200, 5000},
    [WGF_LIMIT_TERMS] = {"terms", 30000000, WORD_MAX},
    [WGF_LIMIT_DIGITS] = {"digits", 500000000, WORD_MAX},
    [WGF_LIMIT_MEMORY] = {"bytes of memory", 3000000000, WORD_MAX},
    [WGF_LIMIT_WORK] = {"steps of work", 300000000000, WORD_MAX},
};

slong wgf_standard_limit(wgf_limit limit)
{
    return limit_table[limit].standard;
}

static bool is_known(wgf_limit limit)
{
    return (unsigned)limit < WGF_LIMIT_COUNT;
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
        wgf_buffer_printf(&message, WGF_REMEDY "%s", remedy);
    }
    wgf_set_message(ctx, "%s", message.bytes);
    wgf_buffer_clear(&message);
    ctx->error.limit = limit;
}

wgf_status wgf_check_digits(slong digits, slong most, const char *what, wgf_context *ctx)
{
    if (digits < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%ld digits say nothing" WGF_REMEDY "ask for 1 or more",
                        digits);
    }
    if (digits > most) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s cannot have %ld digits" WGF_REMEDY "ask for %ld or fewer", what, digits,
                        most);
    }
    return wgf_check(ctx, WGF_LIMIT_DIGITS, (double)digits, what, "ask for fewer digits");
}
