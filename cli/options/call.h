/* One run of the program: its parsed arguments, and where results and messages go. */
#ifndef WGF_CLI_OPTIONS_CALL_H
#define WGF_CLI_OPTIONS_CALL_H

#include "cli/options/command.h"
#include "lib/base/report.h"

typedef struct {
    const wgf_option *option; /* NULL for an operand */
    const char *text;         /* the operand or value; "" for a flag */
} wgf_argument;

struct wgf_call {
    const wgf_command *command; /* NULL if none was named */
    slong argument_count;
    wgf_argument *arguments; /* in the order given, without the command's name */
    wgf_format format;
    FILE *out; /* errors on it are caught when it is closed */
    wgf_context *ctx;
};

/* Fills the command, arguments and format of a call that has its context. */
wgf_status cli_parse(wgf_call *call, int argc, char *const *argv);

/* The value of an option, by its long name; NULL if it was not given. */
const char *wgf_call_value(const wgf_call *call, const char *name);

/* Whether an option was given. */
bool wgf_call_has(const wgf_call *call, const char *name);

/* Whether an argument is the option of this long name. */
bool wgf_argument_is(const wgf_argument *argument, const char *name);

/* Operand `index`, or NULL past the last. */
const char *wgf_call_operand(const wgf_call *call, slong index);

/* Reads a whole number from `least` to `most`; leaves `value` alone if the option is absent. */
wgf_status wgf_call_size(slong *value, const wgf_call *call, const char *name, slong least,
                         slong most);

/* Reads an integer of any size, likewise. */
wgf_status wgf_call_integer(fmpz_t value, const wgf_call *call, const char *name);

/* Reads the index of a value among `count` choices, likewise. */
wgf_status wgf_call_choice(int *index, const wgf_call *call, const char *name,
                           const char *const *choices, int count);

/* Fails unless the option was given. */
wgf_status wgf_call_require(const wgf_call *call, const char *name);

/* Fails, with the reason, if both options were given. */
wgf_status wgf_call_exclude(const wgf_call *call, const char *first, const char *second,
                            const char *reason);

/* Returns `status`, having put the option's name before the message of a failure. */
wgf_status wgf_call_blame(const wgf_call *call, const char *name, wgf_status status);

#endif
