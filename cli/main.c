/* The program: it owns the process, and runs its command line as any host runs a request. */
#include <errno.h>
#include <string.h>

#include "cli/process/arguments/arguments.h"
#include "cli/process/arguments/help.h"
#include "cli/process/outfile.h"
#include "cli/process/process.h"
#include "cli/request.h"
#include "lib/base/memory.h"

typedef struct {
    FILE *results;
    int write_errno;  /* of the first write to it that failed, or 0 */
    cli_outfile plot; /* its stream is NULL unless it is open */
    wgf_status plot_status;
    wgf_error plot_error;
    const wgf_call *call;
} destination;

static wgf_status open_plot(cli_outfile *file, const wgf_call *call)
{
    static const char *const other_kinds[] = {".pdf", ".png", ".eps", ".ps", ".jpg", ".jpeg"};
    const char *path = wgf_call_value(call, "plot");
    for (slong i = 0; i < WGF_LENGTH(other_kinds); i++) {
        if (wgf_has_ending(path, strlen(path), other_kinds[i])) {
            return wgf_refuse(call,
                              "--plot: plots are SVG, not %s" WGF_REMEDY
                              "name a .svg file, which rsvg-convert or Inkscape can convert",
                              other_kinds[i]);
        }
    }
    if (strcmp(path, wgf_call_has(call, "output") ? wgf_call_value(call, "output") : "-") == 0) {
        return wgf_refuse(
            call, "--plot: the table goes to '%s' too" WGF_REMEDY "send it elsewhere with -o FILE",
            wgf_excerpt_of(path).text);
    }
    return cli_outfile_open(file, path, call->ctx);
}

/* The plot is closed at once, so that it is kept when a reader of the results closes its pipe. */
static void receive_plot(destination *to, const wgf_event *event)
{
    wgf_context *ctx = to->call->ctx;
    if (event->kind == WGF_EVENT_FILE_AHEAD) {
        to->plot_status = open_plot(&to->plot, to->call);
    } else {
        fwrite(event->text, 1, event->length, to->plot.stream);
        to->plot_status = cli_outfile_close(&to->plot, WGF_OK, ctx);
    }
    if (to->plot_status != WGF_OK) {
        wgf_error_save(&to->plot_error, ctx);
        wgf_context_cancel(ctx);
    }
}

static void receive(void *data, const wgf_event *event)
{
    destination *to = data;
    cli_end_progress();
    if (event->kind != WGF_EVENT_BYTES) {
        receive_plot(to, event);
    } else if (to->write_errno == 0 && to->plot_status == WGF_OK &&
               fwrite(event->text, 1, event->length, to->results) < event->length) {
        to->write_errno = errno != 0 ? errno : EIO;
        wgf_context_cancel(to->call->ctx);
    }
}

static wgf_request *request_of(const wgf_call *call)
{
    wgf_request *request = wgf_request_new(call->command->name);
    for (slong i = 0; i < call->argument_count; i++) {
        const wgf_option *option = call->arguments[i].option;
        const char *text = call->arguments[i].text;
        if (option == NULL) {
            wgf_request_add_operand(request, text);
        } else if (!(option->traits & WGF_OF_PROCESS)) {
            wgf_request_add_option(request, option->name, option->value != NULL ? text : NULL);
        }
    }
    if (!wgf_call_has(call, "format") && !wgf_call_has(call, "output")) {
        wgf_request_add_option(request, "format", "text");
    }
    return request;
}

/* Stops without a failure if `results` cannot be written, and leaves that for whoever closes it. */
static wgf_status run_into(FILE *results, const wgf_call *call)
{
    destination to = {.results = results, .call = call};
    wgf_request *request = request_of(call);
    wgf_status status = wgf_request_run(request, receive, &to, call->ctx);
    wgf_request_free(request);
    if (to.plot.stream != NULL) {
        status = cli_outfile_close(&to.plot, status, call->ctx);
    } else if (to.plot_status != WGF_OK) {
        wgf_set_error(call->ctx, &to.plot_error);
        wgf_error_clear(&to.plot_error);
        status = to.plot_status;
    }
    errno = to.write_errno;
    return status == WGF_CANCELLED && to.write_errno != 0 ? WGF_OK : status;
}

static wgf_status answer(FILE *out, wgf_call *call)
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
        return wgf_refuse(call, "name one of the commands above");
    }
    wgf_status status = wgf_call_check_arguments(call);
    if (status != WGF_OK) {
        return status;
    }
    if (!wgf_call_has(call, "quiet")) {
        cli_show_notes(call->ctx);
    }
    cli_start_threads(wgf_call_number(call, "threads", cli_core_count()), call->ctx);
    return run_into(out, call);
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
        fprintf(stderr, "wordgf: %s\n", wgf_context_message(call.ctx));
    }
    if (status == WGF_PAST_LIMIT) {
        fprintf(stderr, "wordgf: --%s N raises this limit\n",
                wgf_limit_option(wgf_context_passed_limit(call.ctx)));
    }
    wgf_call_clear(&call);
    wgf_context_free(call.ctx);
    wgf_buffer_clear(&spelling);
    flint_cleanup_master();
    return (int)status;
}
