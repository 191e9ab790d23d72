/* How the library's own code reports failures, notes and progress through a context. */
#ifndef WGF_LIB_BASE_REPORT_H
#define WGF_LIB_BASE_REPORT_H

#include "lib/base/error.h"

#define WGF_PRINTF(string, first) __attribute__((format(printf, string, first)))

/* For a function whose status may be WGF_CANCELLED even where nothing else can go wrong. */
#define WGF_MUST_CHECK __attribute__((warn_unused_result))

/* Records why a call fails and yields `status`. A message names the cause and then, after
 * WGF_REMEDY, the remedy; see error.h. This is a macro so that static analysis sees the status. */
#define wgf_fail(ctx, status, ...) (wgf_set_message(ctx, __VA_ARGS__), (status))

/* Replaces the message; the old one may be among the arguments. */
WGF_PRINTF(2, 3) void wgf_set_message(wgf_context *ctx, const char *format, ...);

/* Puts a place, such as a file and line, and a colon before the message. */
WGF_PRINTF(2, 3) void wgf_locate(wgf_context *ctx, const char *format, ...);

/* Keeps the cause of the message, and gives it another remedy. */
WGF_PRINTF(2, 3) void wgf_set_remedy(wgf_context *ctx, const char *format, ...);

/* The last error, with its marks, valid as long as the message. */
const wgf_error *wgf_context_error(const wgf_context *ctx);

/* Replaces `error` by a copy of the last error. */
void wgf_error_save(wgf_error *error, const wgf_context *ctx);

/* Makes a copy of `error` the last error. */
void wgf_set_error(wgf_context *ctx, const wgf_error *error);

/* WGF_CANCELLED once the context is cancelled, else WGF_OK. Work must come here, directly or
 * through wgf_progress or wgf_check, at least every tenth of a second. It costs a few nanoseconds,
 * and with a progress handler a look at the clock. */
WGF_MUST_CHECK wgf_status wgf_poll(wgf_context *ctx);

/* wgf_poll at every 256th step of a pass, such as one over states: a poll at each would slow the
 * passes that do little in a step. */
WGF_MUST_CHECK static inline wgf_status wgf_poll_at(wgf_context *ctx, slong step)
{
    return step % 256 == 255 ? wgf_poll(ctx) : WGF_OK;
}

/* Records that `what` needs `needed` of `limit`, with a cheaper way to ask or NULL. */
void wgf_set_past_limit(wgf_context *ctx, wgf_limit limit, double needed, const char *what,
                        const char *remedy);

/* WGF_PAST_LIMIT unless `needed` is within the limit, and otherwise as wgf_poll. Sizes are doubles
 * so that estimates cannot overflow. */
static inline wgf_status wgf_check(wgf_context *ctx, wgf_limit limit, double needed,
                                   const char *what, const char *remedy)
{
    if (needed <= (double)wgf_context_limit(ctx, limit)) {
        return wgf_poll(ctx);
    }
    wgf_set_past_limit(ctx, limit, needed, what, remedy);
    return WGF_PAST_LIMIT;
}

/* Refuses fewer digits than 1, more than the `most` that a method can reach, and more than the
 * limit on the digits of `what`. */
wgf_status wgf_check_digits(slong digits, slong most, const char *what, wgf_context *ctx);

/* Passes a remark to the note handler, as one line whatever it quotes. */
WGF_PRINTF(2, 3) void wgf_note(wgf_context *ctx, const char *format, ...);

/* Passes progress to its handler, and returns as wgf_poll; cheap enough for every millisecond. */
WGF_MUST_CHECK wgf_status wgf_progress(wgf_context *ctx, const char *stage, double done,
                                       double total);

/* Sets the time after which the progress handler hears WGF_STAGE_WORKING. With 0 it hears of every
 * poll, which lets a test cancel at each in turn. */
void wgf_context_set_longest_silence(wgf_context *ctx, double seconds);

/* A context for an attempt that may fail, on the same thread. It starts with the limits of `ctx`,
 * shares its threads, progress handler and cancelling, drops notes, and must be freed first. Only
 * WGF_PAST_LIMIT or WGF_BAD_INPUT may lead to another attempt; WGF_CANCELLED is passed on. */
wgf_context *wgf_context_child(const wgf_context *ctx);

/* Bytes that are read in place of the file with this name. */
typedef struct {
    char *name;
    const char *bytes;
    size_t length;
} wgf_memory_input;

/* A child for a whole request, whose limits it may change. It passes on notes and spells options as
 * `ctx` does, and borrows `count` inputs, which its own children see too. */
wgf_context *wgf_context_for_request(const wgf_context *ctx, const wgf_memory_input *inputs,
                                     slong count);

/* The last input in memory that has this name, or NULL. */
const wgf_memory_input *wgf_context_find_input(const wgf_context *ctx, const char *name);

/* The value that a limit has in a new context. */
slong wgf_standard_limit(wgf_limit limit);

/* Takes over the last error of `child`. */
void wgf_context_adopt(wgf_context *ctx, const wgf_context *child);

/* True the first time only: a second reader of standard input would find it empty. */
bool wgf_context_take_standard_input(wgf_context *ctx);

/* A user's text cut to fit a message, with control characters and bad UTF-8 shown as escapes. */
typedef struct {
    char text[96];
} wgf_excerpt;

/* The excerpt of `text`, to use as `wgf_excerpt_of(text).text` within one call. */
wgf_excerpt wgf_excerpt_of(const char *text);

#endif
