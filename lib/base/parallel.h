/* Independent tasks on the threads of a context. */
#ifndef WGF_LIB_BASE_PARALLEL_H
#define WGF_LIB_BASE_PARALLEL_H

#include "lib/base/report.h"

/* Does task `index`. No two running tasks share a `worker`, which is below wgf_worker_count and
 * so can pick scratch space. `ctx` is the worker's own, and drops notes. */
typedef wgf_status wgf_task(void *data, slong index, slong worker, wgf_context *ctx);

/* The most workers that wgf_parallel will use. */
slong wgf_worker_count(const wgf_context *ctx);

/* Runs tasks 0 to count - 1, reporting progress as `stage`; if that is NULL, the tasks on the
 * calling thread report their own. After a failure no more are started, and the failure of the
 * lowest index is returned. It polls before each task, so even tasks that cannot fail may be left
 * undone. */
WGF_MUST_CHECK wgf_status wgf_parallel(wgf_task *task, void *data, slong count, const char *stage,
                                       wgf_context *ctx);

/* Runs a job that cannot poll on a thread of its own, and polls before and meanwhile. On
 * WGF_CANCELLED, `data` goes to `discard`: at once if the job has not begun, else when it ends,
 * which may be after the return. So the job must own all that it touches. It does not use FLINT's
 * pool, which the host may close meanwhile. */
WGF_MUST_CHECK wgf_status wgf_run_detached(void (*run)(void *), void (*discard)(void *), void *data,
                                           wgf_context *ctx);

#endif
