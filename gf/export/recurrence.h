/* The shortest linear recurrence of the coefficients a(n) of z^n in a rational function:
 * a(n) = c(1) a(n - 1) + ... + c(k) a(n - k) for all n from some start on. */
#ifndef WGF_GF_EXPORT_RECURRENCE_H
#define WGF_GF_EXPORT_RECURRENCE_H

#include "gf/export/export.h"

typedef struct wgf_recurrence wgf_recurrence;

/* The recurrence of a formula whose first variable is z and whose denominator does not vanish at
 * z = 0; any other is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_recurrence_new(wgf_recurrence **recurrence, const wgf_formula *function,
                                      wgf_context *ctx);

/* Frees the recurrence. */
WGF_API void wgf_recurrence_free(wgf_recurrence *recurrence);

/* The list c(1) to c(k), which is empty for a polynomial. */
WGF_API const wgf_array *wgf_recurrence_coefficients(const wgf_recurrence *recurrence);

/* The list of initial values from a(0) on. Its length is the least n, at least k, from which the
 * recurrence holds. */
WGF_API const wgf_array *wgf_recurrence_initial(const wgf_recurrence *recurrence);

/* Adds the recurrence to a script. Code defines the lists `coefficients` and `initial`, and a
 * function a(n), which has another letter if a symbol has that one. */
WGF_API void wgf_script_recurrence(wgf_script *script, const wgf_recurrence *recurrence);

#endif
