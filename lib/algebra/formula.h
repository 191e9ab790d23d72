/* Exact results. A formula is a quotient of integer polynomials in named variables, in lowest
 * terms; a number is a formula in which no variable occurs. */
#ifndef WGF_LIB_ALGEBRA_FORMULA_H
#define WGF_LIB_ALGEBRA_FORMULA_H

#include "lib/base/context.h"

typedef struct wgf_formula wgf_formula;

/* A matrix of formulas in the same variables. A list has one column. */
typedef struct wgf_array wgf_array;

/* Frees the formula. */
WGF_API void wgf_formula_free(wgf_formula *formula);

/* FLINT's context for the numerator and denominator: lexicographic, with z first if present. */
WGF_API const fmpz_mpoly_ctx_struct *wgf_formula_mpoly_ctx(const wgf_formula *formula);

/* The numerator, which lives as long as the formula. */
WGF_API const fmpz_mpoly_struct *wgf_formula_numerator(const wgf_formula *formula);

/* The denominator, whose lowest term is positive. It lives as long as the formula. */
WGF_API const fmpz_mpoly_struct *wgf_formula_denominator(const wgf_formula *formula);

/* The number of variables, whether or not they occur. */
WGF_API slong wgf_formula_variables(const wgf_formula *formula);

/* The name of a variable, such as "z", "x1" or "p". */
WGF_API const char *wgf_formula_variable(const wgf_formula *formula, slong index);

/* Sets `value` and returns true if the formula is a number. */
WGF_API bool wgf_formula_get_fmpq(fmpq_t value, const wgf_formula *formula);

/* Whether two formulas are equal, with their variables matched by name. */
WGF_API bool wgf_formula_equal(const wgf_formula *left, const wgf_formula *right);

/* A polynomial as a formula in z, so that it can be written as any other. */
WGF_API wgf_formula *wgf_formula_of_polynomial(const fmpz_poly_t polynomial);

/* Frees the array and its entries. */
WGF_API void wgf_array_free(wgf_array *array);

/* The number of rows, which is the length of a list. */
WGF_API slong wgf_array_rows(const wgf_array *array);

/* The number of columns. */
WGF_API slong wgf_array_columns(const wgf_array *array);

/* An entry, which lives as long as the array; NULL where its producer says that there is none. */
WGF_API const wgf_formula *wgf_array_entry(const wgf_array *array, slong row, slong column);

#endif
