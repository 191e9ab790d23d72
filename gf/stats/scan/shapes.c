#include "gf/stats/scan/shapes.h"

enum {
    HALF_BITS = 31
};

void wgf_ids_push_wide(wgf_ids *list, slong number)
{
    wgf_ids_push(list, (wgf_id)(number >> HALF_BITS));
    wgf_ids_push(list, (wgf_id)(number & INT32_MAX));
}

slong wgf_wide_number(const wgf_id *halves)
{
    return (slong)halves[0] << HALF_BITS | halves[1];
}

void wgf_shapes_clear(wgf_shapes *shapes)
{
    wgf_interner_clear(&shapes->table);
    wgf_ids_clear(&shapes->open);
    wgf_free(shapes->copies);
    *shapes = (wgf_shapes){0};
}

void wgf_shapes_add_text(wgf_shapes *shapes, slong length)
{
    if (length > 0) {
        wgf_ids_push_wide(&shapes->open, length);
    }
}

wgf_id wgf_shapes_close(wgf_shapes *shapes, bool ring)
{
    if (shapes->open.length > 2) {
        wgf_ids_sort(&shapes->open, 2);
    }
    wgf_ids_push(&shapes->open, ring);
    wgf_id shape = wgf_intern(&shapes->table, shapes->open.items, shapes->open.length);
    WGF_RESERVE(slong, shapes->copies, shapes->capacity, shape + 1);
    shapes->copies[shape]++;
    shapes->open.length = 0;
    return shape;
}

slong wgf_shape_texts(const wgf_shapes *shapes, slong shape)
{
    return wgf_interner_length(&shapes->table, shape) / 2;
}

bool wgf_shape_is_ring(const wgf_shapes *shapes, slong shape)
{
    return wgf_interner_key(&shapes->table, shape)[2 * wgf_shape_texts(shapes, shape)];
}

slong wgf_shape_length(const wgf_shapes *shapes, slong shape, slong text)
{
    return wgf_wide_number(wgf_interner_key(&shapes->table, shape) + 2 * text);
}

slong wgf_sample_copies(wgf_sample sample, slong shape)
{
    return sample.repeated ? sample.shapes->copies[shape] : 1;
}

static wgf_status add_shape(wgf_lengths *lengths, wgf_sample sample, slong shape, wgf_context *ctx)
{
    slong count = wgf_shape_texts(sample.shapes, shape);
    slong *pieces = WGF_NEW(slong, count);
    for (slong i = 0; i < count; i++) {
        pieces[i] = wgf_shape_length(sample.shapes, shape, i);
    }
    wgf_status status =
        wgf_lengths_add_record(lengths, pieces, count, wgf_sample_copies(sample, shape), ctx);
    wgf_free(pieces);
    return status;
}

wgf_status wgf_sample_texts(wgf_texts **result, wgf_sample sample, bool rings, wgf_context *ctx)
{
    wgf_lengths *lengths = NULL;
    wgf_status status = WGF_OK;
    for (slong shape = sample.first; status == WGF_OK && shape < sample.end; shape++) {
        if (wgf_shape_texts(sample.shapes, shape) > 0 &&
            wgf_shape_is_ring(sample.shapes, shape) == rings) {
            lengths = lengths != NULL ? lengths : wgf_lengths_new();
            status = add_shape(lengths, sample, shape, ctx);
        }
    }
    if (status == WGF_OK) {
        *result = lengths != NULL ? wgf_texts_new(lengths) : NULL;
    }
    wgf_lengths_free(lengths);
    return status;
}
