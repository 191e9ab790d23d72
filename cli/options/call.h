/* One run of a command: its arguments, what has been read from them, and where results go. */
#ifndef WGF_CLI_OPTIONS_CALL_H
#define WGF_CLI_OPTIONS_CALL_H

#include "cli/options/command.h"
#include "cli/output/output.h"
#include "lib/base/interner.h"
#include "lib/model/query.h"

typedef struct {
    const wgf_option *option; /* NULL for an operand */
    const char *text;         /* the operand or value; "" for a flag */
    slong number;             /* the value of a whole number, or the index of a choice */
} wgf_argument;

/* The parts of a query, each NULL until it is read; see question/question.h. */
typedef struct {
    wgf_alphabet *alphabet;
    wgf_source *source;
    wgf_patterns *patterns;
    wgf_patterns *forbidden;
    wgf_query *query;
} wgf_question;

struct wgf_call {
    const wgf_command *command; /* NULL if none was named */
    slong argument_count;
    slong argument_capacity;
    wgf_argument *arguments; /* in the order given, without the command's name */
    wgf_ids options;         /* their places there, since a host may give a million operands */
    wgf_ids operands;
    wgf_format format;
    wgf_question question;
    wgf_output *out;
    wgf_context *ctx;
};

/* Fails with WGF_BAD_INPUT, and a message as wgf_fail takes it. */
#define wgf_refuse(call, ...) wgf_fail((call)->ctx, WGF_BAD_INPUT, __VA_ARGS__)

/* Appends an option, or for NULL an operand. The call borrows the text. */
void wgf_call_add(wgf_call *call, const wgf_option *option, const char *text);

/* Frees the arguments and the question. */
void wgf_call_clear(wgf_call *call);

/* The value of an option, by its long name; NULL if it was not given. */
const char *wgf_call_value(const wgf_call *call, const char *name);

/* Whether an option was given. */
bool wgf_call_has(const wgf_call *call, const char *name);

/* Whether an argument is the option of this long name. */
bool wgf_argument_is(const wgf_argument *argument, const char *name);

/* Operand `index`, or NULL past the last. */
const char *wgf_call_operand(const wgf_call *call, slong index);

/* The whole number that an option has, or the index of its choice; `absent` if it was not given. */
slong wgf_call_number(const wgf_call *call, const char *name, slong absent);

/* The same for an option that is WGF_READ_LATE; leaves `value` alone if it is absent. */
wgf_status wgf_call_read(slong *value, const wgf_call *call, const char *name);

/* Reads a whole number whose range depends on more than the option's row, likewise. */
wgf_status wgf_call_size(slong *value, const wgf_call *call, const char *name, slong least,
                         slong most);

/* Reads an integer of any size, likewise. */
wgf_status wgf_call_integer(fmpz_t value, const wgf_call *call, const char *name);

/* Reads the index of a value among `choices`, which end with NULL, likewise. */
wgf_status wgf_call_choice(slong *index, const wgf_call *call, const char *name,
                           const char *const *choices);

/* Checks the arguments against the rows of their options, and sets their numbers. */
wgf_status wgf_call_check_arguments(wgf_call *call);

/* Fails unless the option was given. */
wgf_status wgf_call_require(const wgf_call *call, const char *name);

/* Fails, with the reason, if both options were given. */
wgf_status wgf_call_exclude(const wgf_call *call, const char *first, const char *second,
                            const char *reason);

/* The same for each of `count` rows of two options and a reason. */
wgf_status wgf_call_exclude_all(const wgf_call *call, const char *const rows[][3], slong count);

/* Returns `status`, having put the option's name before the message of a failure. */
wgf_status wgf_call_locate(const wgf_call *call, const char *name, wgf_status status);

/* Gives a command its own default for the limit on states, unless the call or its host set one. */
void wgf_call_default_states(const wgf_call *call, slong states);

/* Tells the sink that the side output of an option will follow, and polls. */
WGF_MUST_CHECK wgf_status wgf_call_announce_file(const wgf_call *call, const char *option);

/* Sends the whole side output that an option asked for, and frees it. */
void wgf_call_send_file(const wgf_call *call, const char *option, wgf_buffer *content);

/* Sets the format of a call that has a command. One that --format names is obeyed or refused. One
 * that the ending of the output file suggests gives way to text if the answer has no such form. */
wgf_status wgf_choose_format(wgf_call *call);

/* For options that leave a command only some `formats`: takes the hint again among those, and
 * returns whether the call's format is one of them. */
bool wgf_fit_format(wgf_call *call, unsigned formats);

/* Notes it if the output file got text, though its name promises something else. */
void wgf_note_misnamed_output(const wgf_call *call);

/* Whether the first `length` bytes of a file's name end so, in either case. */
bool wgf_has_ending(const char *name, size_t length, const char *ending);

/* The length of a name without its ending .gz, or the z of .svgz; or all of it. */
size_t wgf_without_gzip_ending(const char *name);

#endif
