/* Decimals for the eye, beside exact values. */
#ifndef WGF_GF_EXPORT_DECIMAL_H
#define WGF_GF_EXPORT_DECIMAL_H

#include "gf/export/export.h"
#include "lib/buffer.h"

/* Appends " ≈ 0.143555", or " = 0.125" where that is exact, if the formula is a fraction whose
 * size cannot be seen at a glance. Accepts NULL. */
void wgf_put_decimal_beside(wgf_buffer *out, const wgf_formula *formula);

#endif
