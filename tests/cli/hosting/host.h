/* A host for tests, and requests that cover every command. */
#ifndef WGF_TESTS_CLI_HOSTING_HOST_H
#define WGF_TESTS_CLI_HOSTING_HOST_H

#include <jansson.h>

#include "cli/request.h"
#include "lib/base/buffer.h"

/* Command lines with long options only, each as --name or --name=value, and then NULL. They name
 * the files of host_files. */
extern const char *const host_lines[];

typedef struct {
    const char *name;
    const char *content;
} host_file;

/* Files that exist only in memory, and then one without a name. */
extern const host_file host_files[];

/* The request for such a line, with all of host_files as inputs. */
wgf_request *host_request(const char *line);

/* All that a sink has had. `{0}` is nothing. */
typedef struct {
    json_t *values;
    json_t *open[8];
    int depth;
    wgf_buffer bytes;
    wgf_buffer plot;
    wgf_buffer exact; /* "key=text " for each exact value, with "<LaTeX> " after any formula */
} host_results;

/* A wgf_sink that fills a host_results. */
void host_sink(void *data, const wgf_event *event);

/* Frees the results. */
void host_results_clear(host_results *results);

/* Runs a line, with the option "format" unless that is NULL. */
wgf_status host_run(host_results *results, const char *line, const char *format, wgf_context *ctx);

/* Whether two runs gave the same. */
bool host_results_equal(const host_results *first, const host_results *second);

/* What wgf_list_commands says of the command that a line starts with, for json_decref. */
json_t *host_command(const char *line);

#endif
