/* The program: it owns the process, and runs its command line as any host runs a request. */
#include "cli/process/arguments/help.h"
#include "cli/process/arguments/option_word.h"
#include "cli/process/arguments/parse.h"
#include "cli/process/destination.h"
#include "cli/process/guard.h"
#include "cli/process/outfile.h"
#include "cli/process/progress.h"
#include "cli/process/threads.h"
#include "lib/base/memory.h"

enum {
    MOST_THREADS = 1024
};

static wgf_status answer(FILE *out, const wgf_call *call)
{
    if (wgf_call_has(call, "help")) {
        cli_write_help(out, call->command);
        return WGF_OK;
    }
    if (wgf_call_has(call, "version")) {
        fprintf(out, "wordgf %s (FLINT %s)\n", wgf_version(), FLINT_VERSION);
        return WGF_OK;
    }
    if (call->command == NULL) {
        cli_write_help(stderr, NULL);
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "name one of the commands above");
    }
    slong threads = cli_core_count();
    wgf_status status = wgf_call_size(&threads, call, "threads", 1, MOST_THREADS);
    if (status != WGF_OK) {
        return status;
    }
    if (!wgf_call_has(call, "quiet")) {
        cli_show_notes(call->ctx);
    }
    cli_start_threads(threads, call->ctx);
    return cli_run_into(out, call);
}

static void complain(const wgf_context *ctx, wgf_status status)
{
    fprintf(stderr, "wordgf: %s\n", wgf_context_message(ctx));
    if (status == WGF_PAST_LIMIT) {
        fprintf(stderr, "wordgf: --%s N raises this limit\n",
                wgf_limit_option(wgf_context_passed_limit(ctx)));
    }
}

int main(int argc, char **argv)
{
    cli_guard_process();
    wgf_call call = {.ctx = wgf_context_new()};
    wgf_buffer spelling = {0};
    wgf_context_on_option(call.ctx, cli_spell_option, &spelling);
    cli_outfile output;
    wgf_status status = cli_parse(&call, argc, argv);
    if (status == WGF_OK) {
        status = cli_outfile_open(&output, wgf_call_value(&call, "output"), call.ctx);
    }
    if (status == WGF_OK) {

        status = answer(output.stream, &call);
        cli_end_progress();
        status = cli_outfile_close(&output, status, call.ctx);
    }
    if (status != WGF_OK) {
        complain(call.ctx, status);
    }
    wgf_free(call.arguments);
    wgf_context_free(call.ctx);
    wgf_buffer_clear(&spelling);
    flint_cleanup_master();
    return (int)status;
}
