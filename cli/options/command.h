/* Commands and their options as tables, from which parsing and help are both derived. */
#ifndef WGF_CLI_OPTIONS_COMMAND_H
#define WGF_CLI_OPTIONS_COMMAND_H

#include "lib/base/context.h"

typedef enum {
    WGF_FORMAT_TEXT,
    WGF_FORMAT_JSON,
    WGF_FORMAT_TSV,
    WGF_FORMAT_CSV,
    WGF_FORMAT_PLAIN,
    WGF_FORMAT_LATEX,
    WGF_FORMAT_SYMPY,
    WGF_FORMAT_SAGE,
    WGF_FORMAT_MAPLE,
    WGF_FORMAT_MATHEMATICA,
    WGF_FORMAT_PARI,
    WGF_FORMAT_MAXIMA,
    WGF_FORMAT_BFILE,
    WGF_FORMAT_DOT,
    WGF_FORMAT_TIKZ,
    WGF_FORMAT_BED,
    WGF_FORMAT_GFF,
    WGF_FORMAT_COUNT
} wgf_format;

#define WGF_FORMAT_BIT(format) (1U << (format))
#define WGF_BASIC_FORMATS (WGF_FORMAT_BIT(WGF_FORMAT_TEXT) | WGF_FORMAT_BIT(WGF_FORMAT_JSON))
#define WGF_TABLE_FORMATS (WGF_FORMAT_BIT(WGF_FORMAT_TSV) | WGF_FORMAT_BIT(WGF_FORMAT_CSV))
#define WGF_FORMULA_FORMATS                                                                        \
    (WGF_FORMAT_BIT(WGF_FORMAT_MAXIMA + 1) - WGF_FORMAT_BIT(WGF_FORMAT_PLAIN))

/* Whether a format is in a set of them, which has the WGF_FORMAT_BIT of each. */
static inline bool wgf_format_is(wgf_format format, unsigned formats)
{
    return (WGF_FORMAT_BIT(format) & formats) != 0;
}

/* The name of each format, as --format takes it. */
extern const char *const wgf_format_names[WGF_FORMAT_COUNT];

typedef enum {
    WGF_REPEATS = 1,     /* it may be given more than once */
    WGF_READS_FILE = 2,  /* its value names an input */
    WGF_WRITES_FILE = 4, /* its value names an output */
    WGF_REQUIRED = 8,    /* the command always needs it */
    WGF_OF_PROCESS = 16, /* the program acts on it itself, and no request has it */
    /* Its value is checked only by wgf_call_read. The first fault that is met decides the exit
     * status, and for these options a missing file or a limit is met first. */
    WGF_READ_LATE = 32
} wgf_option_trait;

/* A name or letter takes a value in every command or in none, since options may come first. */
typedef struct {       /* NOLINT(clang-analyzer-optin.performance.Padding): tables read best so */
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* its name in help, such as N, FILE or yes|no; NULL for a flag */
    const char *help;
    unsigned traits;
    slong least;
    slong most; /* unless it is 0, the value is a whole number from `least` to this */
    const char *const *choices; /* or NULL: the values that it takes, and then NULL */
} wgf_option;

typedef struct {
    const char *title;
    const wgf_option *options; /* ends with a NULL name */
} wgf_option_group;

typedef struct wgf_call wgf_call;

typedef struct {
    const char *name;
    const char *summary;     /* a line in the list of commands */
    const char *usage;       /* what follows "wordgf NAME" */
    const char *description; /* lines, as cli/process/arguments/help.h reads them */
    const char *examples;    /* lines, shown as they are */
    const wgf_option_group *groups[8];
    const wgf_option_group *refused[3]; /* not in help, but taken so that `run` can say why */
    unsigned formats;
    wgf_status (*prepare)(wgf_call *call); /* or NULL: a first step, such as wgf_read_question */
    /* Writes to call->out, or leaves the reason for a failure in call->ctx. What it reads into
     * call->question is freed for it. */
    wgf_status (*run)(wgf_call *call);
} wgf_command;

/* The options that every command has. */
extern const wgf_option_group wgf_output_options;
extern const wgf_option_group wgf_limit_options;

/* The option that sets a limit, without its dashes. */
const char *wgf_limit_option(wgf_limit limit);

/* Group `index` of a command's own and then the common ones, or NULL past the last. A NULL
 * command has only the common ones. */
const wgf_option_group *wgf_command_group(const wgf_command *command, int index);

/* Option `index` of all those groups, likewise. */
const wgf_option *wgf_command_option(const wgf_command *command, int index);

/* A command's option, even a refused one, that has this letter or, if the letter is 0, this long
 * name; NULL if there is none. */
const wgf_option *wgf_find_option(const wgf_command *command, const char *name, char letter);

/* The names of a command's formats, with `separator` between them, for wgf_free. */
char *wgf_format_list(const wgf_command *command, const char *separator);

#endif
