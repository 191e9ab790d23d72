/* A job for each part of the library. Each makes and frees all its objects and asserts nothing, so
 * it can run on any thread and under any limits. */
#ifndef WGF_TESTS_LIBRARY_JOBS_H
#define WGF_TESTS_LIBRARY_JOBS_H

#include "lib/buffer.h"
#include "lib/context.h"

/* The number of jobs. */
slong job_count(void);

/* A job's name, for messages. */
const char *job_name(slong index);

/* Runs a job, and appends its answer if it succeeds. */
wgf_status job_run(wgf_buffer *answer, slong index, wgf_context *ctx);

#endif
