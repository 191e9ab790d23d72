/* Vectors of rational functions over one denominator, so that sums of products need no gcds. Where
 * a function here is cancelled, its output can only be cleared. */
#ifndef WGF_GF_STATS_LINEAR_VECTOR_H
#define WGF_GF_STATS_LINEAR_VECTOR_H

#include "lib/algebra/detached.h"
#include "lib/algebra/mpoly.h"
#include "lib/base/interner.h"

/* sum += left * right, nearly at the speed of integers in a ring without variables. The sum must
 * not alias a factor. */
void wgf_polynomial_addmul(fmpz_mpoly_t sum, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                           const wgf_ring *ring);

/* Roughly the machine words that a polynomial fills. */
double wgf_polynomial_words(const fmpz_mpoly_t polynomial);

/* Polls in a loop over polynomials: after every long one, but seldom among short ones, for which a
 * look at the clock would cost as much as the arithmetic. */
WGF_MUST_CHECK static inline wgf_status wgf_poll_entry(slong index, const fmpz_mpoly_t entry,
                                                       wgf_context *ctx)
{
    bool is_long = entry->length > 1 || (entry->length == 1 && fmpz_size(entry->coeffs) > 16);
    return is_long || index % 1024 == 1023 ? wgf_poll(ctx) : WGF_OK;
}

/* Sets a formula to a quotient, in lowest terms, and polls. */
WGF_MUST_CHECK wgf_status wgf_formula_set_quotient(wgf_formula *formula,
                                                   const fmpz_mpoly_t numerator,
                                                   const fmpz_mpoly_t denominator,
                                                   wgf_context *ctx);

typedef struct {
    const wgf_ring *ring;
    slong length;
    fmpz_mpoly_struct *entries;
    fmpz_mpoly_t denominator;
} wgf_vector;

/* The zero vector, which borrows the ring. */
void wgf_vector_init(wgf_vector *vector, slong length, const wgf_ring *ring);

/* Frees the entries. */
void wgf_vector_clear(wgf_vector *vector);

/* A list of `count` zero vectors. */
wgf_vector *wgf_vectors_new(slong count, slong length, const wgf_ring *ring);

/* Frees such a list; accepts NULL. */
void wgf_vectors_free(wgf_vector *list, slong count);

/* Whether every entry is 0. */
bool wgf_vector_is_zero(const wgf_vector *vector);

/* Cancels what the denominator has in common with all the entries. */
WGF_MUST_CHECK wgf_status wgf_vector_reduce(wgf_vector *vector, wgf_context *ctx);

/* sum += factor * vector. */
WGF_MUST_CHECK wgf_status wgf_vector_addmul(wgf_vector *sum, const wgf_vector *vector,
                                            const wgf_formula *factor, wgf_context *ctx);

/* The same for an integer factor. */
WGF_MUST_CHECK wgf_status wgf_vector_addmul_si(wgf_vector *sum, const wgf_vector *vector,
                                               slong factor, wgf_context *ctx);

/* The sum of left[i] * right[i] over `count` indices i, or over i < count if `indices` is NULL. */
WGF_MUST_CHECK wgf_status wgf_vector_dot(wgf_formula *result, const wgf_vector *left,
                                         const wgf_vector *right, const wgf_id *indices,
                                         slong count, wgf_context *ctx);

/* Sets a vector to a list of formulas of its length. */
WGF_MUST_CHECK wgf_status wgf_vector_set_list(wgf_vector *vector, const wgf_array *list,
                                              wgf_context *ctx);

#endif
