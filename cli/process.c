#include "cli/process.h"

#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include <jansson.h>

#include "cli/outfile.h"
#include "lib/memory.h"

enum {
    BAR_WIDTH = 24
};

static double next_redraw;
static bool bar_is_showing;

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
    raise(number);
}

void cli_guard_process(void)
{
    __flint_set_memory_functions(guarded_malloc, guarded_calloc, guarded_realloc, free);
    mp_set_memory_functions(guarded_malloc, realloc_for_gmp, NULL);
    json_set_alloc_funcs(guarded_malloc, free);

    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGABRT};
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

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void cli_end_progress(void)
{
    if (bar_is_showing) {
        fputs("\r\033[K", stderr);
        bar_is_showing = false;
    }
}

static void show_note(void *data, const char *note)
{
    (void)data;
    cli_end_progress();
    fprintf(stderr, "wordgf: note: %s\n", note);
}

/* The cursor goes back to the start of the line, so that results overwrite the bar. */
static void show_progress(void *data, const char *stage, double done, double total)
{
    (void)data;
    double now = seconds_now();
    if (now < next_redraw) {
        return;
    }
    next_redraw = now + 0.1;
    bar_is_showing = true;
    if (total <= 0) {
        fprintf(stderr, "\r\033[K%s: %.0f\r", stage, done);
        return;
    }
    int filled = (int)(BAR_WIDTH * FLINT_MIN(done / total, 1.0));
    fprintf(stderr, "\r\033[K%s [%-*.*s] %3.0f%%\r", stage, BAR_WIDTH, filled,
            "========================", 100 * done / total);
}

void cli_show_notes(wgf_context *ctx)
{
    wgf_context_on_note(ctx, show_note, NULL);
    if (isatty(STDERR_FILENO)) {
        next_redraw = seconds_now() + 1;
        wgf_context_on_progress(ctx, show_progress, NULL);
    }
}
