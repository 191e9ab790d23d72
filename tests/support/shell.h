/* Running the built program, and other programs, from tests. */
#ifndef WGF_TESTS_SUPPORT_SHELL_H
#define WGF_TESTS_SUPPORT_SHELL_H

#include <jansson.h>

#include "lib/base/report.h"

typedef struct {
    int status;
    char *out;
    char *err;
} shell_result;

/* Runs a command line in sh, from the project's root. `wordgf` is the program under test, and
 * $SCRATCH is a folder that is empty at the start of the line and removed after it. */
WGF_PRINTF(1, 2) shell_result shell(const char *format, ...);

/* Runs a line that has no single quote on a terminal of this width. `out` has all that it shows. */
shell_result shell_on_terminal(int columns, const char *line);

/* Whether that can be done here: it takes the `script` of util-linux, and a free terminal. */
bool have_terminals(void);

/* Frees the output. */
void shell_clear(shell_result *result);

/* Fails the test unless the line succeeds and prints exactly `wanted`. */
void assert_prints(const char *line, const char *wanted);

/* Fails the test unless both lines succeed and print the same, which is not nothing. */
void assert_same_output(const char *first, const char *second);

/* Fails the test unless the line ends with `status` and its standard error holds `words`. */
void assert_fails(const char *line, int status, const char *words);

/* The output of a line that must succeed, as JSON, for json_decref. */
json_t *shell_json(const char *line);

/* Whether a program is on the PATH. */
bool have_program(const char *name);

#endif
