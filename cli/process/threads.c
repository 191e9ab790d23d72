/* The threads that the work runs on. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "cli/process/process.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

slong cli_core_count(void)
{
#ifdef __linux__
    /* A job on a cluster is often allowed only a few of its machine's cores. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return FLINT_MAX(cores, 1);
}

static void *wait_at_gate(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

/* FLINT would wait for ever for a thread that failed to start, so they are tried out first. */
static slong count_possible_helpers(slong wanted)
{
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_t *threads = WGF_NEW(pthread_t, wanted);
    slong started = 0;
    pthread_mutex_lock(&gate);
    while (started < wanted && pthread_create(&threads[started], NULL, wait_at_gate, &gate) == 0) {
        started++;
    }
    pthread_mutex_unlock(&gate);
    for (slong i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    wgf_free(threads);
    return started;
}

void cli_start_threads(slong wanted, wgf_context *ctx)
{
    slong threads = 1 + count_possible_helpers(wanted - 1);
    if (threads < wanted) {
        /* Their stacks used up the memory that the process may have, and the work needs some. */
        threads = 1 + threads / 4;
        wgf_note(ctx, "the system does not allow %ld threads; using %ld", wanted, threads);
    }
    wgf_context_set_threads(ctx, threads);
    /* FLINT's products and gcds of large polynomials run on a pool of its own. */
    flint_set_num_threads((int)threads);
}
