/* Hosting: running any command of the command line inside another program. A command never prints,
 * exits, writes a file or touches signals, and reads standard input only for a file named "-". */
#ifndef WGF_CLI_REQUEST_H
#define WGF_CLI_REQUEST_H

#include "cli/output/sink.h"

/* A command with its options, operands and inputs. Nothing in it is checked until it runs. */
typedef struct wgf_request wgf_request;

/* A request for the command of this name, such as "scan". */
WGF_API wgf_request *wgf_request_new(const char *command);

/* Frees the request. */
WGF_API void wgf_request_free(wgf_request *request);

/* Adds an option by its long name without dashes, with its value as it would be typed, or with
 * NULL if it takes none. The context does the work of "threads" and "quiet", which are refused. */
WGF_API void wgf_request_add_option(wgf_request *request, const char *name, const char *value);

/* Adds an operand, such as a pattern. */
WGF_API void wgf_request_add_operand(wgf_request *request, const char *text);

/* Has `length` bytes, which may be gzipped, read wherever an option or operand names the file
 * `name`. A later input of one name replaces an earlier. The request borrows the bytes. */
WGF_API void wgf_request_add_input(wgf_request *request, const char *name, const void *bytes,
                                   size_t length);

/* Runs the command. Its results go to `sink` as values, or as bytes if the request has the option
 * "format", or "output", whose ending suggests a format. Notes, progress and errors go through the
 * context, whose limits options such as "max-states" replace for this run. After a failure, what
 * the sink has had is incomplete, except that "check" reports in full before it returns WGF_FAILED
 * for a disagreement. */
WGF_API wgf_status wgf_request_run(const wgf_request *request, wgf_sink *sink, void *data,
                                   wgf_context *ctx);

/* Sends the tables of commands and options to `sink` as values: an object with the lists "limits",
 * which names the option for each wgf_limit, and "commands". A command has "name", "summary",
 * "usage", "description", "examples", "formats" and "options". An option has "name", "type" (flag,
 * integer, text, or input or output for the name of a file), "value" (what help calls it, or null),
 * "help", "repeats", "required" and "choices" (empty if it is free). */
WGF_API void wgf_list_commands(wgf_sink *sink, void *data);

#endif
