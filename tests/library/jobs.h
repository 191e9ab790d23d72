/* A job for each part of the library. None asserts anything, so each can run on any thread and
 * under any limits. */
#ifndef WGF_TESTS_LIBRARY_JOBS_H
#define WGF_TESTS_LIBRARY_JOBS_H

#include "lib/base/buffer.h"
#include "lib/model/query.h"

/* The objects that a job asks its question about. */
typedef struct {
    slong index;
    wgf_alphabet *alphabet;
    wgf_source *source;
    wgf_patterns *patterns;
    wgf_patterns *forbidden; /* or NULL */
    wgf_query *query;
} job_setting;

/* The number of jobs. */
slong job_count(void);

/* A job's name, for messages. */
const char *job_name(slong index);

/* Makes the setting of a job, which must be cleared even after a failure. */
wgf_status job_setting_init(job_setting *setting, slong index, wgf_context *ctx);

/* Frees its objects. */
void job_setting_clear(job_setting *setting);

/* Asks a job's question, and appends the answer if it succeeds. */
wgf_status job_ask(wgf_buffer *answer, const job_setting *setting, wgf_context *ctx);

/* The same in a setting of its own. */
wgf_status job_run(wgf_buffer *answer, slong index, wgf_context *ctx);

#endif
