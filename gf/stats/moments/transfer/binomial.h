/* The binomial moments of an expansion of the transfer matrix, in three ways, and their cumulants.
 *
 * The moments at one length are a list with a polynomial for each monomial. They lack their common
 * denominator, since the moment of order 0 stands for probability 1. The lists of several lengths
 * follow one another. `*moments` goes to wgf_polynomials_free whatever the status. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_BINOMIAL_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_BINOMIAL_H

#include "gf/stats/moments/result.h"
#include "gf/stats/moments/transfer/lasting.h"

/* The moments at lengths `first` to `last`, by multiplying a vector by T once for each letter. */
wgf_status wgf_binomial_by_iteration(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                     slong first, slong last, wgf_context *ctx);

/* An estimate of its work if there are no symbols. */
double wgf_iteration_work(const wgf_taylor *taylor, slong last);

/* The same at one length, with the `lasting` part of T for all but the first letters. */
wgf_status wgf_binomial_by_lasting(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                   const wgf_lasting *lasting, slong length, wgf_context *ctx);

/* An estimate of its work if there are no symbols. */
double wgf_lasting_work(const wgf_taylor *taylor, const wgf_lasting *lasting, slong length);

/* The moments at one length, from their linear recurrences, in O(log length) multiplications. */
wgf_status wgf_binomial_by_recurrence(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                      slong length, wgf_context *ctx);

/* An estimate of its work. `order_bound` bounds the order of the recurrence of the moment of order
 * 0, and k + 1 times it that of order k. */
double wgf_recurrence_work(const wgf_taylor *taylor, slong length, slong order_bound);

/* The part of the moments that neither decays nor oscillates, at lengths 0 to spec.order. It is a
 * polynomial in n, and comes from the principal part of their generating functions at z = 1. The
 * weights must be probabilities, and no path may be dropped by a condition. */
wgf_status wgf_binomial_principal_part(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                       wgf_context *ctx);

/* Sets `from` to the least length from which the moments are polynomials in n on each residue class
 * of `period`, or to WGF_NEVER if a part of them only decays. The test is modulo two primes, and at
 * two points for the symbols: WGF_NEVER is certain, and another answer is wrong only if a number
 * that is not 0 vanishes in both images. */
wgf_status wgf_quasipolynomial_from(slong *from, const wgf_taylor *taylor, slong period,
                                    slong order_bound, wgf_context *ctx);

/* The list of the wanted cumulants, from the moments at one length, of which the first is not 0.
 * `*cumulants` goes to wgf_array_free whatever the status. */
WGF_MUST_CHECK wgf_status wgf_cumulants_of_binomial(wgf_array **cumulants, const wgf_taylor *taylor,
                                                    const fmpz_mpoly_struct *moments,
                                                    wgf_context *ctx);

#endif
