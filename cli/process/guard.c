/* Allocators and signal handlers that leave no half-written file. */
#include "cli/process/process.h"

#include <signal.h>
#include <stdlib.h>

#include <jansson.h>

#include "cli/process/outfile.h"
#include "lib/base/memory.h"

static void *allocated(void *pointer)
{
    if (pointer == NULL) {
        cli_outfile_abandon_all();
        cli_end_progress();
        fputs("wordgf: out of memory; ask a smaller question, or allow the process more\n", stderr);
        _Exit(WGF_PAST_LIMIT);
    }
    return pointer;
}

static void *guarded_malloc(size_t size)
{
    return allocated(malloc(FLINT_MAX(size, 1)));
}

static void *guarded_calloc(size_t count, size_t size)
{
    return allocated(calloc(FLINT_MAX(count, 1), FLINT_MAX(size, 1)));
}

static void *guarded_realloc(void *pointer, size_t size)
{
    return allocated(realloc(pointer, FLINT_MAX(size, 1)));
}

static void *realloc_for_gmp(void *pointer, size_t old_size, size_t size)
{
    (void)old_size;
    return guarded_realloc(pointer, size);
}

static void end_on_signal(int number)
{
    cli_outfile_abandon_all();
    cli_end_progress();
    raise(number);
}

void cli_guard_process(void)
{
    __flint_set_memory_functions(guarded_malloc, guarded_calloc, guarded_realloc, free);
    mp_set_memory_functions(guarded_malloc, realloc_for_gmp, NULL);
    json_set_alloc_funcs(guarded_malloc, free);

    static const int endings[] = {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE, SIGXCPU, SIGABRT};
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = end_on_signal;
            action.sa_flags = (int)SA_RESETHAND;
            sigaction(endings[i], &action, NULL);
        }
    }
    /* A file past its size limit is then an ordinary failed write. */
    signal(SIGXFSZ, SIG_IGN);
}
