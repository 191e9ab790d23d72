#include "automata/build/marks.h"

void wgf_marks_init(wgf_marks *table)
{
    /* Marks are stored as pairs, so a key of one item is like no other and reads as no pairs. */
    const wgf_id forbidden = WGF_NONE;
    *table = (wgf_marks){0};
    wgf_intern(&table->lists, &forbidden, 0);
    wgf_intern(&table->lists, &forbidden, 1);
}

void wgf_marks_init_copy(wgf_marks *table, const wgf_marks *original)
{
    wgf_marks_init(table);
    for (slong id = table->lists.count; id < original->lists.count; id++) {
        wgf_intern(&table->lists, wgf_interner_key(&original->lists, id),
                   wgf_interner_length(&original->lists, id));
    }
}

void wgf_marks_clear(wgf_marks *table)
{
    wgf_interner_clear(&table->lists);
}

wgf_id wgf_marks_single(wgf_marks *table, wgf_id count)
{
    const wgf_id pair[] = {count, 1};
    return wgf_intern(&table->lists, pair, 2);
}

wgf_id wgf_marks_of_pairs(wgf_marks *table, wgf_ids *pairs, bool once_each)
{
    wgf_ids_sort(pairs, 2);
    wgf_id *items = pairs->items;
    slong kept = 0;
    for (slong i = 0; i < pairs->length; i += 2) {
        if (kept > 0 && items[kept - 2] == items[i]) {
            items[kept - 1] += once_each ? 0 : items[i + 1];
        } else {
            items[kept++] = items[i];
            items[kept++] = once_each ? 1 : items[i + 1];
        }
    }
    pairs->length = 0;
    return kept == 0 ? WGF_UNMARKED : wgf_intern(&table->lists, items, kept);
}

void wgf_marks_append_pairs(wgf_ids *pairs, const wgf_marks *table, wgf_id marks)
{
    wgf_ids_append(pairs, wgf_interner_key(&table->lists, marks),
                   2 * wgf_marks_length(table, marks));
}

wgf_id wgf_marks_combine(wgf_marks *table, wgf_id left, wgf_id right, bool once_each)
{
    if (left == WGF_MARKED_FORBIDDEN || right == WGF_UNMARKED) {
        return left;
    }
    if (right == WGF_MARKED_FORBIDDEN || left == WGF_UNMARKED) {
        return right;
    }
    wgf_ids pairs = {0};
    wgf_marks_append_pairs(&pairs, table, left);
    wgf_marks_append_pairs(&pairs, table, right);
    wgf_id marks = wgf_marks_of_pairs(table, &pairs, once_each);
    wgf_ids_clear(&pairs);
    return marks;
}

slong wgf_marks_length(const wgf_marks *table, wgf_id marks)
{
    return wgf_interner_length(&table->lists, marks) / 2;
}

wgf_mark wgf_marks_at(const wgf_marks *table, wgf_id marks, slong index)
{
    const wgf_id *pair = wgf_interner_key(&table->lists, marks) + 2 * index;
    return (wgf_mark){pair[0], pair[1]};
}

slong wgf_marks_times(const wgf_marks *table, wgf_id marks, slong count)
{
    for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
        wgf_mark mark = wgf_marks_at(table, marks, i);
        if (mark.count == count) {
            return mark.times;
        }
    }
    return 0;
}
