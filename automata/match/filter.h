/* A filter that rules out most windows of a text for a matrix, many at a time.
 *
 * The text is coded as bytes below 16, so that a table of 16 losses is one byte shuffle. A window
 * survives if its losses, summed with saturation, stay within a budget. */
#ifndef WGF_AUTOMATA_MATCH_FILTER_H
#define WGF_AUTOMATA_MATCH_FILTER_H

#include "lib/base/instructions.h"
#include "lib/base/interner.h"

enum {
    WGF_CODES = 16,
    WGF_NO_CODE = 0x80,       /* loses nothing in any table */
    WGF_WINDOWS_A_ROUND = 256 /* a filter may read the codes of this many windows too many */
};

typedef struct {
    slong offset;                 /* of the code that it reads, from that of the window's start */
    uint8_t losses[2][WGF_CODES]; /* on each strand */
} wgf_filter_step;

typedef struct {
    wgf_filter_step *steps;
    slong count;
    uint8_t budget; /* below 255 */
} wgf_filter;

/* Lists, in order, the windows below `windows` that survive on either strand, and returns their
 * number. It may list some of those that it reads too many. */
typedef slong wgf_filter_kernel(wgf_id *survivors, const wgf_filter *filter, const uint8_t *codes,
                                slong windows);

/* The kernel for a set of instructions that the machine has. */
wgf_filter_kernel *wgf_filter_kernel_for(wgf_instructions instructions);

#endif
