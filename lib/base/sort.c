#include "lib/base/sort.h"

#include <string.h>

#include "lib/base/memory.h"

typedef struct {
    wgf_precedes *precedes;
    const void *data;
    slong *spare; /* room for half the items */
    slong steps;
} merge_sort;

static wgf_status sort_part(slong *items, slong count, merge_sort *self, wgf_context *ctx)
{
    if (count < 2) {
        return wgf_poll_at(ctx, self->steps++);
    }
    slong half = count / 2;
    wgf_status status = sort_part(items, half, self, ctx);
    status = status == WGF_OK ? sort_part(items + half, count - half, self, ctx) : status;
    if (status != WGF_OK || !self->precedes(items[half], items[half - 1], self->data)) {
        return status;
    }
    memcpy(self->spare, items, (size_t)half * sizeof *items);
    for (slong left = 0, right = half; status == WGF_OK && left < half;) {
        bool takes_right =
            right < count && self->precedes(items[right], self->spare[left], self->data);
        slong place = left + right - half;
        items[place] = takes_right ? items[right++] : self->spare[left++];
        status = wgf_poll_at(ctx, self->steps++);
    }
    return status;
}

wgf_status wgf_sort(slong *items, slong count, wgf_precedes *precedes, const void *data,
                    wgf_context *ctx)
{
    merge_sort self = {precedes, data, .spare = WGF_NEW(slong, count / 2)};
    wgf_status status = sort_part(items, count, &self, ctx);
    wgf_free(self.spare);
    return status;
}
