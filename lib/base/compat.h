/* The headers of FLINT 3, or of FLINT 2.9 with Arb. */
#ifndef WGF_LIB_BASE_COMPAT_H
#define WGF_LIB_BASE_COMPAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* FLINT 3 declares its mpz functions only if GMP came first. */
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

/* Names one of Arb's headers, as in `#include WGF_ARB_HEADER(acb.h)`. */
/* clang-format off */
#if __FLINT_RELEASE >= 30000
#define WGF_ARB_HEADER(name) <flint/name> /* NOLINT(bugprone-macro-parentheses) */
#else
#define WGF_ARB_HEADER(name) <name> /* NOLINT(bugprone-macro-parentheses) */
#endif
/* clang-format on */

#include WGF_ARB_HEADER(arb.h)

#if __FLINT_RELEASE >= 30200
#include <flint/longlong.h>
#endif

/* Marks the functions that the shared library exports. */
#define WGF_API __attribute__((visibility("default")))

#endif
