/* What a certified probability is about: a background, and the lengths of the independent texts
 * that are drawn from it. Both are prepared once, and may then be shared among threads. */
#ifndef WGF_GF_TAILS_TEXTS_H
#define WGF_GF_TAILS_TEXTS_H

#include "lib/source.h"

typedef struct wgf_background wgf_background;

/* Texts come in records, which matter only where records are counted. */
typedef struct wgf_texts wgf_texts;

/* A source read as probabilities, with its weights ready for arithmetic. Symbolic weights are
 * WGF_BAD_INPUT. The background borrows the source's alphabet. */
WGF_API wgf_status wgf_background_new(wgf_background **background, const wgf_source *source,
                                      wgf_context *ctx);

/* Frees the background. */
WGF_API void wgf_background_free(wgf_background *background);

/* A set without texts. Its memory grows only with the number of records that differ. */
WGF_API wgf_texts *wgf_texts_new(void);

/* Frees the set. */
WGF_API void wgf_texts_free(wgf_texts *texts);

/* Adds `copies` records of one text each. Negative numbers, or more than 10^15 letters or texts
 * in all, are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_texts_add(wgf_texts *texts, slong length, slong copies, wgf_context *ctx);

/* Adds one record made of `count` texts, which may be 0; fails likewise. */
WGF_API wgf_status wgf_texts_add_record(wgf_texts *texts, const slong *lengths, slong count,
                                        wgf_context *ctx);

/* Sorts and sums the lengths, after which a question about all the texts costs about what one
 * about the longest does. It must come between the last addition and any question. */
WGF_API void wgf_texts_finish(wgf_texts *texts);

#endif
