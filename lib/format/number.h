/* Numbers as people write them, read exactly. */
#ifndef WGF_LIB_FORMAT_NUMBER_H
#define WGF_LIB_FORMAT_NUMBER_H

#include "lib/base/context.h"

/* Reads an unsigned decimal such as 12, 0.25, .5, 5_000 or 1.5e-3 at the start of `text`.
 * Returns where it ends, or NULL if there is none or its exponent is beyond a million. */
const char *wgf_scan_decimal(fmpq_t value, const char *text);

/* Reads the whole of `text` as a signed sum of decimals and their powers, with an optional
 * divisor each: -3, 5e6, 10^18, 10^9+7, 1/3. Fails with WGF_BAD_INPUT. */
wgf_status wgf_parse_rational(fmpq_t value, const char *text, wgf_context *ctx);

/* As wgf_parse_rational, for a value that must be whole. */
wgf_status wgf_parse_integer(fmpz_t value, const char *text, wgf_context *ctx);

/* As wgf_parse_integer, for a value from `least` to `most`. */
wgf_status wgf_parse_size(slong *value, const char *text, slong least, slong most,
                          wgf_context *ctx);

#endif
