/* Sinks: where a command sends its results, as a stream of events. */
#ifndef WGF_CLI_OUTPUT_SINK_H
#define WGF_CLI_OUTPUT_SINK_H

#include "lib/algebra/formula.h"

/* Values come as the parts of the JSON document that the command line would write, in its order.
 * All numbers are text in decimal. A sink ignores the kinds that it does not know. */
typedef enum {
    WGF_EVENT_OBJECT,    /* starts an object, whose members follow, each with a key */
    WGF_EVENT_LIST,      /* starts a list, whose items follow */
    WGF_EVENT_BALL,      /* starts an object with the strings "mid" and "rad" of a ball */
    WGF_EVENT_END,       /* ends the innermost of those */
    WGF_EVENT_NULL,      /* "null" */
    WGF_EVENT_BOOLEAN,   /* "true" or "false" */
    WGF_EVENT_NUMBER,    /* a JSON number, such as a length */
    WGF_EVENT_STRING,    /* any text, without quotes or escapes */
    WGF_EVENT_EXACT,     /* an integer of any size, a fraction or a formula, as in "3/8" or "p^2" */
    WGF_EVENT_QUOTIENT,  /* no JSON: the formula whose "variables", "numerator" and so on follow */
    WGF_EVENT_BYTES,     /* the next piece of results in a format that the request names */
    WGF_EVENT_FILE,      /* a whole side output, such as the SVG of the option "plot" */
    WGF_EVENT_FILE_AHEAD /* that output is about to be made: the time to open a file for it */
} wgf_event_kind;

/* An event and all that it points to are valid only while the sink has it. Later releases may add
 * fields at the end. */
typedef struct {
    wgf_event_kind kind;
    const char *key;  /* of an object's member; for a file, the option that asked for it; or NULL */
    const char *text; /* never NULL, and terminated in every kind but WGF_EVENT_BYTES */
    size_t length;    /* of the text, in bytes */
    const wgf_formula *formula; /* of a quotient, and of an exact value that has one; or NULL */
} wgf_event;

/* Receives an event, on the calling thread. To stop the command, it cancels the context. */
typedef void wgf_sink(void *data, const wgf_event *event);

#endif
