/* The texts of one length that meet a query's conditions, as a family of words. */
#ifndef WGF_GF_ALLOWED_ALLOWED_H
#define WGF_GF_ALLOWED_ALLOWED_H

#include "lib/model/query.h"
#include "lib/words/family.h"

/* Every way of counting and kind of condition is allowed; free counts may take any value. A source
 * with weights, or an alphabet with unnamed letters, is WGF_BAD_INPUT. The family borrows the
 * query's patterns and source, but not the query. Under symmetry its members are the least texts of
 * the classes, with the demands of wgf_series.
 *
 * Counting costs what a term of wgf_series does. With n letters and S states of the automaton and
 * its counters, ranking adds some n * S integers for each letter of the alphabet and keeps
 * 2 * sqrt(n) * S of them, and listing keeps n * S bits. */
WGF_API wgf_status wgf_family_of_texts(wgf_family **family, const wgf_query *query, slong length,
                                       wgf_context *ctx);

/* The same for any source, whose weights must be numbers and not negative, but need not sum to 1.
 * wgf_family_sample then draws each member with a probability exactly proportional to its weight,
 * after some n * S operations on words for each arc of a state of the source. Unless the source
 * counts texts, every other question is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_family_by_weight(wgf_family **family, const wgf_query *query, slong length,
                                        wgf_context *ctx);

#endif
