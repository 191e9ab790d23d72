/* Versions, statuses, and the context: errors, limits, threads, progress and cancelling. */
#ifndef WGF_LIB_BASE_CONTEXT_H
#define WGF_LIB_BASE_CONTEXT_H

#include "lib/base/compat.h"

/* The version of this header. A program keeps working while the major number stays. */
#define WGF_VERSION_MAJOR 1
#define WGF_VERSION_MINOR 0
#define WGF_VERSION_PATCH 0
#define WGF_VERSION "1.0.0"

/* The version of the library that is running, which may be a later one. */
WGF_API const char *wgf_version(void);

/* The command line exits with the first four of these numbers. */
typedef enum {
    WGF_OK = 0,
    WGF_FAILED = 1,     /* a file could not be read or written, or a cross-check disagreed */
    WGF_BAD_INPUT = 2,  /* the question is malformed or has no meaning */
    WGF_PAST_LIMIT = 3, /* the answer would pass one of the limits below */
    WGF_CANCELLED = 4   /* wgf_context_cancel was called */
} wgf_status;

/* Work that would pass a limit is refused, as a rule before it begins. */
typedef enum {
    WGF_LIMIT_STATES,  /* states of an automaton, unknowns of a system */
    WGF_LIMIT_WORDS,   /* words that are listed one by one */
    WGF_LIMIT_NESTING, /* depth of parentheses */
    WGF_LIMIT_TERMS,   /* terms of a formula, entries of a table */
    WGF_LIMIT_DIGITS,  /* decimal digits of an answer */
    WGF_LIMIT_MEMORY,  /* bytes */
    WGF_LIMIT_WORK     /* estimated operations on machine words */
} wgf_limit;

/* What a call may spend, where its remarks go, and why it failed. */
typedef struct wgf_context wgf_context;

/* Receives a line of remark that does not stop the work, such as "probabilities rescaled". */
typedef void wgf_note_handler(void *data, const char *note);

/* Hears that `done` of `total` parts of `stage` are finished; a `total` of 0 means unknown. */
typedef void wgf_progress_handler(void *data, const char *stage, double done, double total);

/* The stage, with `done` and `total` 0, that a progress handler hears after a tenth of a second
 * without other news, so that it always has a chance to cancel. */
#define WGF_STAGE_WORKING "working"

/* Returns how messages and notes should spell the command line's option `name`, such as
 * "site-pvalue", with `value` unless that is NULL. The text is copied at once. Returning NULL keeps
 * the usual "--name value". */
typedef const char *wgf_option_speller(void *data, const char *name, const char *value);

/* A context with the default limits, which drops notes and progress. */
WGF_API wgf_context *wgf_context_new(void);

/* Frees the context, and ends its threads. */
WGF_API void wgf_context_free(wgf_context *ctx);

/* Why the last failing call failed: UTF-8, one line, valid until the next call with `ctx`. */
WGF_API const char *wgf_context_message(const wgf_context *ctx);

/* The message up to its remedy: what is wrong. It is valid as long as the message. */
WGF_API const char *wgf_context_cause(const wgf_context *ctx);

/* The rest of the message, after "; ": what to do about it. NULL if it has none. */
WGF_API const char *wgf_context_remedy(const wgf_context *ctx);

/* The first option that the message names, by its long name without dashes, or NULL. */
WGF_API const char *wgf_context_option(const wgf_context *ctx);

/* Lets `speller` spell the options in later messages and notes, on the calling thread; NULL
 * restores the usual spelling. */
WGF_API void wgf_context_on_option(wgf_context *ctx, wgf_option_speller *speller, void *data);

/* The limit behind the last WGF_PAST_LIMIT. */
WGF_API wgf_limit wgf_context_passed_limit(const wgf_context *ctx);

/* The present value of a limit, or 0 for one that the library does not know. */
WGF_API slong wgf_context_limit(const wgf_context *ctx, wgf_limit limit);

/* Sets a limit, held between 1 and the most that the library's indices can serve. One
 * that the library does not know is ignored. */
WGF_API void wgf_context_set_limit(wgf_context *ctx, wgf_limit limit, slong value);

/* Sends notes to `handler`, on the calling thread; NULL drops them. */
WGF_API void wgf_context_on_note(wgf_context *ctx, wgf_note_handler *handler, void *data);

/* Sends progress to `handler`, on the calling thread; NULL drops it. */
WGF_API void wgf_context_on_progress(wgf_context *ctx, wgf_progress_handler *handler, void *data);

/* Lets each call use at most `threads` threads, the calling one included. With 0, as at first, that
 * number is flint_get_num_threads() on the calling thread. No result depends on it. */
WGF_API void wgf_context_set_threads(wgf_context *ctx, slong threads);

/* Makes the call that is using `ctx`, and every later one, give up with WGF_CANCELLED; a call that
 * is nearly done, or has little to do, may succeed instead. Any thread may call this at any time
 * while the context lives, and so may a progress handler or a signal handler. */
WGF_API void wgf_context_cancel(wgf_context *ctx);

/* Undoes wgf_context_cancel, between calls, so that the context can be used again. */
WGF_API void wgf_context_resume(wgf_context *ctx);

#endif
