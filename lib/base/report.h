/* How the library's own code reports failures, notes and progress through a context. */
#ifndef WGF_LIB_BASE_REPORT_H
#define WGF_LIB_BASE_REPORT_H

#include "lib/base/context.h"

#define WGF_PRINTF(string, first) __attribute__((format(printf, string, first)))

/* Records why a call fails and yields `status`. A message names the cause and then, after a
 * semicolon, the remedy. This is a macro so that static analysis sees the status. */
#define wgf_fail(ctx, status, ...) (wgf_set_message(ctx, __VA_ARGS__), (status))

/* Replaces the message; the old one may be among the arguments. */
WGF_PRINTF(2, 3) void wgf_set_message(wgf_context *ctx, const char *format, ...);

/* Puts a place, such as a file and line, and a colon before the message. */
WGF_PRINTF(2, 3) void wgf_locate(wgf_context *ctx, const char *format, ...);

/* Records that `what` needs `needed` of `limit`, with a cheaper way to ask or NULL. */
void wgf_set_past_limit(wgf_context *ctx, wgf_limit limit, double needed, const char *what,
                        const char *remedy);

/* WGF_OK if `needed` is within the limit. Sizes are doubles so that estimates cannot overflow. */
static inline wgf_status wgf_check(wgf_context *ctx, wgf_limit limit, double needed,
                                   const char *what, const char *remedy)
{
    if (needed <= (double)wgf_context_limit(ctx, limit)) {
        return WGF_OK;
    }
    wgf_set_past_limit(ctx, limit, needed, what, remedy);
    return WGF_PAST_LIMIT;
}

/* Refuses fewer digits than 1, more than the `most` that a method can reach, and more than the
 * limit on the digits of `what`. */
wgf_status wgf_check_digits(slong digits, slong most, const char *what, wgf_context *ctx);

/* Passes a remark to the note handler, as one line whatever it quotes. */
WGF_PRINTF(2, 3) void wgf_note(wgf_context *ctx, const char *format, ...);

/* Passes progress to its handler; cheap enough to call every millisecond. */
void wgf_progress(wgf_context *ctx, const char *stage, double done, double total);

/* A context with the limits of `ctx` and no handlers: for another thread, or for an attempt. */
wgf_context *wgf_context_child(const wgf_context *ctx);

/* Takes over the last failure of `fork`. */
void wgf_context_adopt(wgf_context *ctx, const wgf_context *fork);

/* True the first time only: a second reader of standard input would find it empty. */
bool wgf_context_take_standard_input(wgf_context *ctx);

/* A user's text cut to fit a message, with control characters and bad UTF-8 shown as escapes. */
typedef struct {
    char text[96];
} wgf_excerpt;

/* The excerpt of `text`, to use as `wgf_excerpt_of(text).text` within one call. */
wgf_excerpt wgf_excerpt_of(const char *text);

#endif
