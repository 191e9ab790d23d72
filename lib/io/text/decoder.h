/* From a file's bytes to clean UTF-8, block by block, by the rules of stream.h. */
#ifndef WGF_LIB_IO_TEXT_DECODER_H
#define WGF_LIB_IO_TEXT_DECODER_H

#include "lib/base/compat.h"

enum {
    WGF_DECODER_GROWTH = 3, /* the most bytes of UTF-8 for one byte of a file */
    WGF_DECODER_LONGEST = 4 /* the most bytes of a file for one character */
};

typedef struct {
    int unit; /* bytes: 1 for UTF-8 and Windows-1252, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
    bool after_return;  /* the last character was CR, so that LF ends no further line */
    bool saw_code_page; /* a byte was not UTF-8, so the rest is Windows-1252 */
    const char *fault;  /* the message if decoding has stopped, or NULL */
} wgf_decoder;

/* The decoder for a file that starts with these bytes. */
wgf_decoder wgf_decoder_for(const char *bytes, slong length);

/* Decodes `length` bytes, which a zero byte must follow, into `*written` bytes at `out`. Returns
 * how many it used. It stops at a fault and, unless the block is the `last`, before the final few
 * bytes, which may be part of a character. */
slong wgf_decode(char *out, slong *written, wgf_decoder *decoder, const char *bytes, slong length,
                 bool last);

#endif
