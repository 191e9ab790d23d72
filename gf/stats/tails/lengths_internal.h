/* A set of lengths as the library sees it. It is built record by record, and then sorted, so that a
 * question about all the texts costs about what one about the longest does. */
#ifndef WGF_GF_STATS_TAILS_LENGTHS_INTERNAL_H
#define WGF_GF_STATS_TAILS_LENGTHS_INTERNAL_H

#include "gf/stats/tails/lengths.h"
#include "lib/base/interner.h"

/* The texts of one length. */
typedef struct {
    slong length;
    slong copies;
    slong texts_from;   /* how many texts have this length or more */
    slong letters_from; /* and their letters */
} wgf_length_group;

/* Records whose texts have the same lengths are kept once, and numbered in order of arrival. */
struct wgf_lengths {
    wgf_interner records; /* a key is a record's lengths, sorted, as wide numbers */
    slong *copies;        /* of each record */
    slong capacity;
    wgf_ids open; /* the key of the record that is being built */
    slong text_count;
    slong letter_count;
    slong longest;
    slong group_count;        /* this and the rest are set by wgf_lengths_sort */
    wgf_length_group *groups; /* by rising length */
    slong *group_of;          /* each text of each record, in the order of the keys */
};

/* Appends a number from 0 to 2^62 - 1 as two items, the high half first. */
static inline void wgf_ids_push_wide(wgf_ids *list, slong number)
{
    wgf_ids_push(list, (wgf_id)(number >> 31));
    wgf_ids_push(list, (wgf_id)(number & INT32_MAX));
}

/* The number in two such items. */
static inline slong wgf_wide_number(const wgf_id *halves)
{
    return (slong)halves[0] << 31 | halves[1];
}

/* Adds a text to the record that is being built. Unchecked: a set holds 2^60 letters at most. */
void wgf_lengths_push(wgf_lengths *lengths, slong length);

/* Ends that record, which may have no text, adds `copies` of it, and returns its number. */
wgf_id wgf_lengths_end_record(wgf_lengths *lengths, slong copies);

/* Groups the texts by length, once. From then on the set is fixed, and threads may share it. */
void wgf_lengths_sort(wgf_lengths *lengths);

/* A new sorted set with one copy of a record of `lengths` or, for WGF_NONE, with all they hold. */
wgf_lengths *wgf_lengths_select(const wgf_lengths *lengths, wgf_id record);

/* The number of texts in a record. */
static inline slong wgf_record_texts(const wgf_lengths *lengths, slong record)
{
    return wgf_interner_length(&lengths->records, record) / 2;
}

/* The groups of those texts, in a sorted set. */
static inline const slong *wgf_record_groups(const wgf_lengths *lengths, slong record)
{
    return lengths->group_of + (record > 0 ? lengths->records.ends[record - 1] / 2 : 0);
}

#endif
