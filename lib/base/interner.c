#include "lib/base/interner.h"

/* Most tables stay this small, and growing them would cost more than filling them. */
enum {
    FIRST_KEYS = 32,
    FIRST_ITEMS = 3 * FIRST_KEYS,
    FIRST_SLOTS = 2 * FIRST_KEYS
};

void wgf_ids_append(wgf_ids *list, const wgf_id *items, slong count)
{
    if (list->length + count >= list->capacity) {
        WGF_RESERVE(wgf_id, list->items, list->capacity, list->length + count);
    }
    for (slong i = 0; i < count; i++) {
        list->items[list->length++] = items[i];
    }
}

static int compare_records(const wgf_id *left, const wgf_id *right, int width)
{
    for (int i = 0; i < width; i++) {
        if (left[i] != right[i]) {
            return left[i] < right[i] ? -1 : 1;
        }
    }
    return 0;
}

static void swap_records(wgf_id *left, wgf_id *right, int width)
{
    for (int i = 0; i < width; i++) {
        wgf_id item = left[i];
        left[i] = right[i];
        right[i] = item;
    }
}

/* Shell sort: most lists here are tiny or nearly sorted, and qsort cannot be told a width. */
void wgf_ids_sort(wgf_ids *list, int width)
{
    slong count = list->length / width;
    slong gap = 1;
    while (gap < count / 9) {
        gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
        slong stride = gap * width;
        for (slong i = stride; i < list->length; i += width) {
            wgf_id *record = list->items + i;
            while (record - list->items >= stride &&
                   compare_records(record - stride, record, width) > 0) {
                swap_records(record - stride, record, width);
                record -= stride;
            }
        }
    }
}

void wgf_ids_make_set(wgf_ids *list)
{
    wgf_ids_sort(list, 1);
    slong kept = 0;
    for (slong i = 0; i < list->length; i++) {
        if (kept == 0 || list->items[kept - 1] != list->items[i]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->length = kept;
}

void wgf_ids_clear(wgf_ids *list)
{
    wgf_free(list->items);
    *list = (wgf_ids){0};
}

static uint32_t hash_key(const wgf_id *key, slong length)
{
    uint64_t hash = 0;
    for (slong i = 0; i < length; i++) {
        hash = wgf_hash_step(hash, (uint32_t)key[i]);
    }
    return (uint32_t)(wgf_hash_step(hash, 0) >> 32);
}

static wgf_id id_in_slot(uint64_t slot)
{
    return (wgf_id)(slot & UINT32_MAX) - 1;
}

/* The slot that holds `key`, or else the empty one where it belongs. */
static inline uint64_t *find_slot(const wgf_interner *table, const wgf_id *key, slong length,
                                  uint32_t hash)
{
    slong mask = table->slot_count - 1;
    for (slong i = hash & mask;; i = (i + 1) & mask) {
        uint64_t slot = table->slots[i];
        wgf_id id = id_in_slot(slot);
        if (slot == 0 || (slot >> 32 == hash && wgf_interner_length(table, id) == length &&
                          compare_records(wgf_interner_key(table, id), key, (int)length) == 0)) {
            return &table->slots[i];
        }
    }
}

static void double_room(wgf_interner *table)
{
    slong count = FLINT_MAX(FIRST_SLOTS, 2 * table->slot_count);
    uint64_t *slots = WGF_NEW(uint64_t, count);
    for (slong old = 0; old < table->slot_count; old++) {
        if (table->slots[old] != 0) {
            slong i = (slong)(table->slots[old] >> 32) & (count - 1);
            while (slots[i] != 0) {
                i = (i + 1) & (count - 1);
            }
            slots[i] = table->slots[old];
        }
    }
    wgf_free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    WGF_RESERVE(slong, table->ends, table->ends_capacity, count / 2);
    WGF_RESERVE(wgf_id, table->items.items, table->items.capacity, FIRST_ITEMS);
}

wgf_id wgf_intern(wgf_interner *table, const wgf_id *key, slong length)
{
    if (2 * table->count >= table->slot_count) {
        double_room(table);
    }
    uint32_t hash = hash_key(key, length);
    uint64_t *slot = find_slot(table, key, length, hash);
    if (*slot == 0) {
        wgf_ids_append(&table->items, key, length);
        table->ends[table->count++] = table->items.length;
        *slot = (uint64_t)hash << 32 | (uint64_t)table->count;
    }
    return id_in_slot(*slot);
}

wgf_id wgf_interner_find(const wgf_interner *table, const wgf_id *key, slong length)
{
    if (table->count == 0) {
        return WGF_NONE;
    }
    return id_in_slot(*find_slot(table, key, length, hash_key(key, length)));
}

double wgf_interner_bytes(const wgf_interner *table)
{
    return 4.0 * (double)table->items.capacity +
           8.0 * (double)(table->ends_capacity + table->slot_count);
}

void wgf_interner_clear(wgf_interner *table)
{
    wgf_ids_clear(&table->items);
    wgf_free(table->ends);
    wgf_free(table->slots);
    *table = (wgf_interner){0};
}
