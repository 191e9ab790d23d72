/* Markov chains given by the weight of each letter after each context. */
#ifndef WGF_LIB_MODEL_SOURCE_CHAIN_H
#define WGF_LIB_MODEL_SOURCE_CHAIN_H

#include "lib/model/source/contexts.h"
#include "lib/model/source/source_internal.h"

/* A row of a table as a list, which borrows its entries and is not to be freed. */
static inline wgf_array wgf_row_as_list(const wgf_array *table, slong row)
{
    return (wgf_array){table->ring, table->columns, 1, table->entries + row * table->columns};
}

/* The chain of a table with a row for each context, which is all NULL if it is not given. A length
 * of contexts without any row gets those of the stationary law, which are written to the table.
 * Any other missing row is WGF_BAD_INPUT if a text reaches it. If no short context has a row, and
 * the word `before` the text is a whole context or more, that starts the chain instead. */
wgf_status wgf_source_of_chain(wgf_source **source, wgf_array *table, const wgf_contexts *contexts,
                               const wgf_alphabet *alphabet, const wgf_ids *before,
                               wgf_context *ctx);

#endif
