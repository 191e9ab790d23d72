/* Contents, in order, by the prefix of their functions:
 *
 *   Setting up     wgf_context, wgf_alphabet, wgf_patterns, wgf_source, wgf_letters, wgf_query
 *   Functions      wgf_formula, wgf_array, wgf_gf, wgf_clusters, wgf_automaton, wgf_transfer,
 *                  wgf_crosscheck
 *   Statistics     wgf_series, wgf_distribution, wgf_moments, wgf_asymptotics, wgf_growth, wgf_wait
 *   P-values       wgf_lengths, wgf_statistic, wgf_sequences, wgf_fit, wgf_scan
 *   Other counts   wgf_family, wgf_universal, wgf_distinct, wgf_subseq, wgf_corpus
 *   Writing        wgf_formula_string, wgf_decimal, wgf_script, wgf_factors, wgf_recurrence,
 *                  wgf_automaton_dot
 *   Hosting        wgf_request, wgf_list_commands
 *
 * These conventions hold throughout, and a contract says only where it departs from them.
 *
 * Arguments. Outputs come first and the context last. The caller initialises those of FLINT's and
 * Arb's types. A pointer must not be NULL unless its contract allows it. Indices start at 0, and
 * one that is out of range is the caller's fault and is not checked. Text is UTF-8.
 *
 * Errors. A function that can fail returns a status. Every status but WGF_OK is a failure, which
 * leaves its reason in the context and the outputs untouched. Messages are for people, and may be
 * reworded. The library never prints or exits, but FLINT and GMP abort if the system refuses
 * memory.
 *
 * Accuracy. A result is exact, or a ball that holds the true value. A ball "has D digits" if its
 * radius is at most 10^-D of its midpoint. Fewer than 1 are WGF_BAD_INPUT, as are more than
 * 100,000 for tails, moments and the distribution in a long text.
 *
 * Ownership. An object that is returned, or made through a `T **`, is the caller's and goes to its
 * `_free` function, which accepts NULL. A `char *` goes to flint_free. A `const` pointer is lent,
 * and lives as long as the object that it came from. An object borrows what its contract says,
 * which must outlive it; all else that is passed in is copied.
 *
 * Threads. Threads may share any object that they all pass as `const`, so each needs a context of
 * its own. One call uses as many threads as wgf_context_set_threads allows, or else as
 * flint_set_num_threads does, which is 1 at first. No result depends on that number. A child of
 * fork may use the library, and any object that no other thread was changing at the fork.
 *
 * Cancelling. Every function that takes a context may fail with WGF_CANCELLED. It then leaks
 * nothing, and the objects that it was given can still be freed. FLINT and GMP cannot be
 * interrupted, so one long call of theirs may run on in a thread that frees its memory and ends.
 *
 * Releases. Later ones add functions, statuses and other enumerators, and change none. An
 * enumerator that the library does not know is WGF_BAD_INPUT where there is a status to say so. */
#ifndef WGF_LIB_BASE_CONVENTIONS_H
#define WGF_LIB_BASE_CONVENTIONS_H

#endif
