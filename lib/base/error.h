/* Errors as values, and the marks in a message that keep its parts apart.
 *
 * A message is written as one string, with WGF_REMEDY between the cause and the remedy, and
 * WGF_OPTION wherever it names an option:
 *
 *     "a matrix weighs mismatches itself" WGF_REMEDY "leave out " WGF_OPTION("mismatches")
 *
 * The marks are replaced when the message reaches a context, whose host may spell options in its
 * own way. Every mark starts with a byte that UTF-8 never uses, so no valid text contains one. */
#ifndef WGF_LIB_BASE_ERROR_H
#define WGF_LIB_BASE_ERROR_H

#include "lib/base/context.h"

/* Ends the cause and starts the remedy. It is shown as "; ". */
#define WGF_REMEDY "\377;"

/* An option by its long name, shown as "--name" unless the host spells it otherwise. */
#define WGF_OPTION(name) "\377<" name "\377>"

/* An option with a value, shown as "--name value" unless the host spells it otherwise. */
#define WGF_OPTION_AS(name, value) "\377<" name "\377=" value "\377>"

/* Why a call failed, in a form that can be kept and reported again later. `{0}` is no error. */
typedef struct {
    char *marked;    /* the message with its marks, or NULL */
    wgf_limit limit; /* the limit that was passed, if the status was WGF_PAST_LIMIT */
} wgf_error;

/* Frees the message and leaves no error. */
void wgf_error_clear(wgf_error *error);

/* A message as it is shown, and its parts. `{0}` is the empty one. */
typedef struct {
    char *whole;
    char *cause;
    const char *remedy; /* the end of `whole`, or NULL */
    char *option;       /* the first that is named, or NULL */
} wgf_wording;

/* Replaces the marks of a message. `speller` may be NULL. */
wgf_wording wgf_wording_of(const char *marked, wgf_option_speller *speller, void *data);

/* Frees the strings and leaves the empty wording. */
void wgf_wording_clear(wgf_wording *wording);

#endif
