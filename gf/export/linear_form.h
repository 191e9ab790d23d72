/* What scripts and the command line share in writing moments: the linear form rate * n + constant,
 * the lengths for which it holds, and the names of its parts. */
#ifndef WGF_GF_EXPORT_LINEAR_FORM_H
#define WGF_GF_EXPORT_LINEAR_FORM_H

#include "gf/export/expression/printer.h"
#include "gf/stats/moments/moments.h"

/* What programs call a part of a kind of moments: "mean", "covariance_rate". */
const char *wgf_moment_name(wgf_moment_kind kind, wgf_moment_part part);

/* The ring of the length and these symbols, for wgf_ring_release. The length comes first, and is n
 * unless a symbol has that name. */
wgf_ring *wgf_length_ring(const wgf_ring *symbols);

/* rate * n + constant as a new formula in such a ring. The constant may be NULL for 0. */
wgf_formula *wgf_linear_form(const wgf_formula *rate, const wgf_formula *constant,
                             const wgf_ring *ring);

/* Appends a term, which may start with a minus, to a sum that may be empty. "0" is no term. */
void wgf_put_summand(wgf_buffer *sum, const char *term);

/* Sets an empty buffer to rate * n + constant, where the printer's ring is a length ring. The rate
 * comes first, and each part keeps its own denominator. A NULL constant is "a periodic term". */
void wgf_print_linear(wgf_buffer *sum, const wgf_printer *printer, const wgf_formula *rate,
                      const wgf_formula *constant);

/* Appends the words that say for which lengths moments hold, with a printer as above. */
void wgf_put_valid_lengths(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments);

#endif
