/* What scripts and the command line share in writing moments: their forms in n, nearly always
 * rate * n + constant, the lengths for which those hold, and the names of their parts. */
#ifndef WGF_GF_EXPORT_LINEAR_FORM_H
#define WGF_GF_EXPORT_LINEAR_FORM_H

#include "gf/export/expression/printer.h"
#include "gf/stats/moments/result.h"

/* What programs call a part of a kind of moments: "mean", "covariance_rate". */
const char *wgf_moment_name(wgf_moment_kind kind, wgf_moment_part part);

/* The ring of the length and these symbols, for wgf_ring_release. The length comes first, and is n
 * unless a symbol has that name. */
wgf_ring *wgf_length_ring(const wgf_ring *symbols);

/* A moment's coefficient of a power of n that is at most its degree; NULL if it oscillates. */
static inline const wgf_formula *wgf_moment_coefficient(const wgf_moments *moments,
                                                        wgf_moment_index at, slong power)
{
    return wgf_array_entry(wgf_moments_power(moments, at.kind, power), at.row, at.column);
}

/* A moment's form as a new formula in such a ring. No coefficient may oscillate. */
wgf_formula *wgf_moment_form(const wgf_moments *moments, wgf_moment_index at, const wgf_ring *ring);

/* Appends a term, which may start with a minus, to a sum that may be empty. "0" is no term. */
void wgf_put_summand(wgf_buffer *sum, const char *term);

/* Adds the term in n^power whose coefficient oscillates, with a printer as below. */
void wgf_put_periodic_term(wgf_buffer *sum, const wgf_printer *printer, slong power);

/* Sets an empty buffer to a moment's form, where the printer's ring is a length ring. The highest
 * power comes first, and each term keeps its own denominator. */
void wgf_print_form(wgf_buffer *sum, const wgf_printer *printer, const wgf_moments *moments,
                    wgf_moment_index at);

/* Appends a moment's symbol, such as E[x] or Cov[x1, x2], in the printer's notation. */
void wgf_put_moment_symbol(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments,
                           wgf_moment_index at);

/* Appends the words that say for which lengths moments hold, with a printer as above. */
void wgf_put_valid_lengths(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments);

/* Where not all forms are exact, appends a sentence on those that are known to be, if any. */
void wgf_put_exact_forms(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments);

#endif
