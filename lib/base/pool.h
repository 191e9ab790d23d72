/* The helper threads of a context. They start when first needed and wait between jobs.
 *
 * FLINT's own pool cannot serve: a process has only one, its size cannot change while any thread
 * uses it, and it waits for ever for a thread that failed to start. Only the thread that called the
 * library may call these functions. */
#ifndef WGF_LIB_BASE_POOL_H
#define WGF_LIB_BASE_POOL_H

#include <sys/types.h>

#include "lib/base/compat.h"

typedef struct wgf_helper wgf_helper;

/* `{0}` is the empty pool. */
typedef struct {
    wgf_helper **helpers;
    slong started;
    slong capacity;
    slong in_use;  /* helpers 0 to in_use - 1 are taken */
    pid_t process; /* in which they started */
} wgf_pool;

/* Ends the threads, none of which may be in use, and leaves the empty pool. */
void wgf_pool_clear(wgf_pool *pool);

/* Takes up to `wanted` more helpers, those from `in_use` on, and returns how many. They are fewer
 * only if the system refuses threads. Lowering `in_use` gives them back. */
slong wgf_pool_take(wgf_pool *pool, slong wanted);

/* A helper of no pool, or NULL if the system refuses another thread. */
wgf_helper *wgf_helper_new(void);

/* Ends a helper whose job has ended. */
void wgf_helper_free(wgf_helper *helper);

/* Leaves a helper to finish its job alone, pass the job's data to `discard`, and free itself. */
void wgf_helper_abandon(wgf_helper *helper, void (*discard)(void *));

/* Makes an idle helper call `job(data)`. */
void wgf_helper_start(wgf_helper *helper, void (*job)(void *), void *data);

/* Waits a twentieth of a second at most for the helper's job to end, and says whether it has. */
bool wgf_helper_wait(wgf_helper *helper);

#endif
