/* The words in which legends describe a source. */
#ifndef WGF_GF_EXPORT_SOURCE_DESCRIPTION_H
#define WGF_GF_EXPORT_SOURCE_DESCRIPTION_H

#include "lib/base/buffer.h"
#include "lib/model/source/source_internal.h"

/* Appends a noun without its article, such as "Markov chain of order 2", for a source whose letters
 * are not independent. */
void wgf_put_kind_of_source(wgf_buffer *out, const wgf_source *source, bool probabilities);

/* Appends a clause that follows "Texts over {a, b}", and starts with a comma. */
void wgf_put_source(wgf_buffer *out, const wgf_source *source, bool probabilities);

/* Appends the lines, if any, that say more of how the source weighs a text. */
void wgf_put_source_remarks(wgf_buffer *out, const wgf_source *source, bool circular);

#endif
