/* Recognising a Markov chain, periodic or not, in a deterministic source. */
#ifndef WGF_LIB_MODEL_SOURCE_ORDER_H
#define WGF_LIB_MODEL_SOURCE_ORDER_H

#include "lib/model/source/source_internal.h"

/* Sets the order to the least k such that the phase and the last k letters decide the history, or
 * to -1 if it finds none. Histories that merely take turns become the phases of a source without
 * any. */
WGF_MUST_CHECK wgf_status wgf_source_find_order(wgf_source *source, wgf_context *ctx);

#endif
