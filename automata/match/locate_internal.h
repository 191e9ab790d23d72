/* Sites in batches, so that the threads can share what is done with them. */
#ifndef WGF_AUTOMATA_MATCH_LOCATE_INTERNAL_H
#define WGF_AUTOMATA_MATCH_LOCATE_INTERNAL_H

#include "automata/match/locate.h"

/* Receives the next sites, at least one, on the calling thread. They last for the call. */
typedef wgf_status wgf_batch_visitor(void *data, const wgf_site *sites, slong count,
                                     wgf_context *ctx);

/* Visits the sites of wgf_find_sites, or only the `maximal` ones. Where one batch ends depends on
 * the number of threads. Its sites are limited in number, and their letters and all their names in
 * total length. */
wgf_status wgf_find_batches_of_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                                     bool maximal, wgf_batch_visitor *visit, void *data,
                                     wgf_context *ctx);

#endif
