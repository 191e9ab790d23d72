/* Lists of small integers, and a table that numbers distinct lists in order of arrival. Every
 * construction that discovers states (subsets, products, signatures) is a loop over an interner. */
#ifndef WGF_LIB_BASE_INTERNER_H
#define WGF_LIB_BASE_INTERNER_H

#include "lib/base/memory.h"

/* A state, letter or other index into a table. */
typedef int32_t wgf_id;

enum {
    WGF_NONE = -1
};

/* A growing list. `{0}` is the empty one. */
typedef struct {
    wgf_id *items;
    slong length;
    slong capacity;
} wgf_ids;

/* Appends an item. */
static inline void wgf_ids_push(wgf_ids *list, wgf_id item)
{
    if (list->length >= list->capacity) {
        WGF_RESERVE(wgf_id, list->items, list->capacity, list->length + 1);
    }
    list->items[list->length++] = item;
}

/* Appends `count` items, which must not lie in the list. */
void wgf_ids_append(wgf_ids *list, const wgf_id *items, slong count);

/* Sorts a list of records, of `width` items each, lexicographically. */
void wgf_ids_sort(wgf_ids *list, int width);

/* Sorts a list and drops repeats. */
void wgf_ids_make_set(wgf_ids *list);

/* Frees the items and leaves the empty list. */
void wgf_ids_clear(wgf_ids *list);

/* `{0}` is the empty table. */
typedef struct {
    slong count;
    wgf_ids items; /* the keys, end to end */
    slong *ends;
    slong ends_capacity;
    uint64_t *slots; /* half of a key's hash above its number plus 1, or 0 */
    slong slot_count;
} wgf_interner;

/* The number of `key`, which is `count` before the call if the key is new. The key must not lie
 * in the table. */
wgf_id wgf_intern(wgf_interner *table, const wgf_id *key, slong length);

/* The number of `key`, or WGF_NONE. */
wgf_id wgf_interner_find(const wgf_interner *table, const wgf_id *key, slong length);

/* The items of key `id`, valid until the next new key. */
static inline const wgf_id *wgf_interner_key(const wgf_interner *table, slong id)
{
    return table->items.items + (id > 0 ? table->ends[id - 1] : 0);
}

/* The length of key `id`. */
static inline slong wgf_interner_length(const wgf_interner *table, slong id)
{
    return table->ends[id] - (id > 0 ? table->ends[id - 1] : 0);
}

/* The memory that the table holds. */
double wgf_interner_bytes(const wgf_interner *table);

/* Frees the table and leaves the empty one. */
void wgf_interner_clear(wgf_interner *table);

/* Stirs `item` into `hash`. */
static inline uint64_t wgf_hash_step(uint64_t hash, uint64_t item)
{
    hash = (hash + item + 1) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 29);
}

#endif
