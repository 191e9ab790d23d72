/* Statuses, messages, limits and progress.
 *
 * Conventions of the whole library: outputs come first and the context last. A function that can
 * fail returns a status, leaves its reason in the context and leaves its outputs untouched. An
 * object made through a `T **` output belongs to the caller and goes to its `_free` function,
 * which accepts NULL. A context serves one thread at a time. Work runs on as many threads as
 * flint_set_num_threads allows, and results never depend on that number. */
#ifndef WGF_LIB_CONTEXT_H
#define WGF_LIB_CONTEXT_H

#include "lib/compat.h"

/* The version of this header. */
#define WGF_VERSION "0.1.0"

/* The version of the library that is running, which may be a later one. */
WGF_API const char *wgf_version(void);

/* The values are the exit statuses of the command line. */
typedef enum {
    WGF_OK = 0,
    WGF_FAILED = 1,    /* a file could not be read or written, or a cross-check disagreed */
    WGF_BAD_INPUT = 2, /* the question is malformed or has no meaning */
    WGF_PAST_LIMIT = 3 /* the answer would pass one of the limits below */
} wgf_status;

typedef enum {
    WGF_LIMIT_STATES,  /* states of an automaton, unknowns of a system */
    WGF_LIMIT_WORDS,   /* words that are listed one by one */
    WGF_LIMIT_NESTING, /* depth of parentheses */
    WGF_LIMIT_TERMS,   /* terms of a formula, entries of a table */
    WGF_LIMIT_DIGITS,  /* decimal digits of an answer */
    WGF_LIMIT_MEMORY,  /* bytes */
    WGF_LIMIT_WORK     /* estimated operations on machine words */
} wgf_limit;

typedef struct wgf_context wgf_context;

/* Receives a remark that does not stop the work, such as "probabilities rescaled". */
typedef void wgf_note_handler(void *data, const char *note);

/* Hears that `done` of `total` parts of `stage` are finished; a `total` of 0 means unknown. */
typedef void wgf_progress_handler(void *data, const char *stage, double done, double total);

/* A context with the default limits, which drops notes and progress. */
WGF_API wgf_context *wgf_context_new(void);

/* Frees the context. */
WGF_API void wgf_context_free(wgf_context *ctx);

/* Why the last failing call failed: UTF-8, one line, valid until the next call with `ctx`. */
WGF_API const char *wgf_context_message(const wgf_context *ctx);

/* The limit behind the last WGF_PAST_LIMIT. */
WGF_API wgf_limit wgf_context_passed_limit(const wgf_context *ctx);

/* The present value of a limit. */
WGF_API slong wgf_context_limit(const wgf_context *ctx, wgf_limit limit);

/* Sets a limit, held between 1 and the most that the library's indices can serve. */
WGF_API void wgf_context_set_limit(wgf_context *ctx, wgf_limit limit, slong value);

/* Sends notes to `handler`, on the calling thread; NULL drops them. */
WGF_API void wgf_context_on_note(wgf_context *ctx, wgf_note_handler *handler, void *data);

/* Sends progress to `handler`, on the calling thread; NULL drops it. */
WGF_API void wgf_context_on_progress(wgf_context *ctx, wgf_progress_handler *handler, void *data);

#endif
