/* All that a test needs to know of the sequences besides a count: the lengths of their texts. A
 * shape is a list of lengths, or one ring, and equal shapes are stored once. */
#ifndef WGF_GF_STATS_SCAN_SHAPES_H
#define WGF_GF_STATS_SCAN_SHAPES_H

#include "gf/stats/tails/texts.h"
#include "lib/base/interner.h"

/* `{0}` has no shapes. */
typedef struct {
    wgf_interner table; /* each length in two halves, then whether it is a ring */
    slong *copies;
    slong capacity;
    wgf_ids open; /* the key being made */
} wgf_shapes;

/* Shapes `first` to `end` - 1, each as often as it was met if `repeated`, else once. */
typedef struct {
    const wgf_shapes *shapes;
    slong first;
    slong end;
    bool repeated;
} wgf_sample;

/* Frees the shapes and leaves none. */
void wgf_shapes_clear(wgf_shapes *shapes);

/* Adds a text to the shape being made, unless it is empty. */
void wgf_shapes_add_text(wgf_shapes *shapes, slong length);

/* Ends the shape being made, and returns its number. */
wgf_id wgf_shapes_close(wgf_shapes *shapes, bool ring);

/* Whether a shape is a ring. */
bool wgf_shape_is_ring(const wgf_shapes *shapes, slong shape);

/* The number of texts in a shape. */
slong wgf_shape_texts(const wgf_shapes *shapes, slong shape);

/* The length of one of them. */
slong wgf_shape_length(const wgf_shapes *shapes, slong shape, slong text);

/* How often a sample holds one of its shapes. */
slong wgf_sample_copies(wgf_sample sample, slong shape);

/* The rings of a sample, or its other shapes, each as a record; NULL if they have no letters. */
wgf_status wgf_sample_texts(wgf_texts **result, wgf_sample sample, bool rings, wgf_context *ctx);

/* Appends a number that is not negative as two items. */
void wgf_ids_push_wide(wgf_ids *list, slong number);

/* The number in two such items. */
slong wgf_wide_number(const wgf_id *halves);

#endif
