/* Listing the texts of a graph. */
#ifndef WGF_GF_ALLOWED_LIST_H
#define WGF_GF_ALLOWED_LIST_H

#include "gf/allowed/graph.h"
#include "lib/words/family.h"

/* See wgf_family_list. It tries only prefixes that some text has, so the time between two texts is
 * linear in their length. */
wgf_status wgf_list_texts(const wgf_text_graph *graph, wgf_word_visitor *visit, void *data,
                          wgf_context *ctx);

#endif
