/* Notes and the progress bar, on standard error. */
#include "cli/process/process.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

enum {
    BAR_WIDTH = 24,
    LONGEST_LINE = 160
};

static const double seconds_before_bar = 1;
static const double seconds_between_redraws = 0.1;

static double next_redraw;
static volatile sig_atomic_t bar_is_showing;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int cli_terminal_width(FILE *stream)
{
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

void cli_end_progress(void)
{
    if (bar_is_showing) {
        bar_is_showing = write(STDERR_FILENO, WIPE_LINE, sizeof WIPE_LINE - 1) < 0;
    }
}

static void show_note(void *data, const char *note)
{
    (void)data;
    cli_end_progress();
    fprintf(stderr, "wordgf: note: %s\n", note);
}

/* The numbers come first, since a narrow terminal cuts off the end. */
static void describe(char line[LONGEST_LINE], const char *stage, double done, double total)
{
    if (total <= 0) {
        snprintf(line, LONGEST_LINE, "%s: %.0f", stage, done);
        return;
    }
    double share = FLINT_MIN(done / total, 1.0);
    snprintf(line, LONGEST_LINE, "%3d%% [%-*.*s] %s", (int)(100 * share), BAR_WIDTH,
             (int)(BAR_WIDTH * share), "========================", stage);
}

/* A line that wrapped could not be wiped, so it stops short of the last column. */
static void show_progress(void *data, const char *stage, double done, double total)
{
    (void)data;
    double now = seconds_now();
    if (now < next_redraw || strcmp(stage, WGF_STAGE_WORKING) == 0) {
        return;
    }
    next_redraw = now + seconds_between_redraws;
    char line[LONGEST_LINE];
    describe(line, stage, done, total);
    int width = cli_terminal_width(stderr);
    bar_is_showing = true;
    fprintf(stderr, WIPE_LINE "%.*s\r", width > 0 ? width - 1 : LONGEST_LINE, line);
}

/* A job in the background would draw over what the user is typing. */
static bool may_draw(void)
{
    const char *terminal = getenv("TERM");
    return tcgetpgrp(STDERR_FILENO) == getpgrp() &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

void cli_show_notes(wgf_context *ctx)
{
    wgf_context_on_note(ctx, show_note, NULL);
    if (may_draw()) {
        next_redraw = seconds_now() + seconds_before_bar;
        wgf_context_on_progress(ctx, show_progress, NULL);
    }
}
