/* Commands and their options as tables, from which parsing and help are both derived. */
#ifndef WGF_CLI_OPTIONS_COMMAND_H
#define WGF_CLI_OPTIONS_COMMAND_H

#include "lib/base/context.h"

typedef enum {
    CLI_TEXT,
    CLI_JSON,
    CLI_TSV,
    CLI_CSV,
    CLI_PLAIN,
    CLI_LATEX,
    CLI_SYMPY,
    CLI_SAGE,
    CLI_MAPLE,
    CLI_MATHEMATICA,
    CLI_PARI,
    CLI_MAXIMA,
    CLI_BFILE,
    CLI_DOT,
    CLI_TIKZ,
    CLI_FORMAT_COUNT
} cli_format;

#define CLI_FORMAT(format) (1U << (format))
#define CLI_BASIC_FORMATS (CLI_FORMAT(CLI_TEXT) | CLI_FORMAT(CLI_JSON))
#define CLI_TABLE_FORMATS (CLI_FORMAT(CLI_TSV) | CLI_FORMAT(CLI_CSV))
#define CLI_FORMULA_FORMATS (CLI_FORMAT(CLI_MAXIMA + 1) - CLI_FORMAT(CLI_PLAIN))

/* The name of each format, as --format takes it. */
extern const char *const cli_format_names[CLI_FORMAT_COUNT];

/* A name or letter takes a value in every command or in none, since options may come first. */
typedef struct {       /* NOLINT(clang-analyzer-optin.performance.Padding): tables read best so */
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* its name in help, such as N, FILE or yes|no; NULL for a flag */
    const char *help;
    bool repeats;
} cli_option;

typedef struct {
    const char *title;
    const cli_option *options; /* ends with a NULL name */
} cli_group;

typedef struct cli_call cli_call;

typedef struct {
    const char *name;
    const char *summary;     /* a line in the list of commands */
    const char *usage;       /* what follows "wordgf NAME" */
    const char *description; /* lines, as cli/options/description.h reads them */
    const char *examples;    /* lines, shown as they are */
    const cli_group *groups[8];
    const cli_group *refused; /* or NULL: left out of help, and parsed for `run` to say why */
    unsigned formats;
    /* Writes to call->out, or leaves the reason for a failure in call->ctx. */
    wgf_status (*run)(cli_call *call);
} cli_command;

/* All commands, in the order of help, and then NULL. */
extern const cli_command *const cli_commands[];

/* The options that every command has. */
extern const cli_group cli_output_options;
extern const cli_group cli_limit_options;

/* The option that sets a limit, without its dashes. */
const char *cli_limit_option(wgf_limit limit);

/* Group `index` of a command's own and then the common ones, or NULL past the last. A NULL
 * command has only the common ones. */
const cli_group *cli_command_group(const cli_command *command, int index);

/* Option `index` of all those groups, likewise. */
const cli_option *cli_command_option(const cli_command *command, int index);

/* The names of a command's formats, with `separator` between them, for wgf_free. */
char *cli_format_list(const cli_command *command, const char *separator);

#endif
