/* Marks: the monomial x1^k1 x2^k2 ... that says how much each count grows at one position of a
 * text. A table gives equal marks one index. */
#ifndef WGF_AUTOMATA_BUILD_MARKS_H
#define WGF_AUTOMATA_BUILD_MARKS_H

#include "lib/base/interner.h"

enum {
    WGF_UNMARKED = 0,
    WGF_MARKED_FORBIDDEN = 1 /* a forbidden pattern ends here; absorbs every other mark */
};

typedef struct {
    wgf_id count;
    wgf_id times;
} wgf_mark;

typedef struct {
    wgf_interner lists;
} wgf_marks;

/* A table that holds the two marks above. */
void wgf_marks_init(wgf_marks *table);

/* A table with the same indices as `original`. */
void wgf_marks_init_copy(wgf_marks *table, const wgf_marks *original);

/* Frees the table. */
void wgf_marks_clear(wgf_marks *table);

/* The marks of one occurrence for `count`. */
wgf_id wgf_marks_single(wgf_marks *table, wgf_id count);

/* The marks of a list of pairs (count, times) in any order, which is emptied. Repeats of a count
 * add up, unless each is to count once. */
wgf_id wgf_marks_of_pairs(wgf_marks *table, wgf_ids *pairs, bool once_each);

/* Appends the pairs of `marks` to such a list. */
void wgf_marks_append_pairs(wgf_ids *pairs, const wgf_marks *table, wgf_id marks);

/* The sum of two marks or, if each count is to be raised once, their union. */
wgf_id wgf_marks_combine(wgf_marks *table, wgf_id left, wgf_id right, bool once_each);

/* The number of counts that `marks` raises; 0 for the two marks above. */
slong wgf_marks_length(const wgf_marks *table, wgf_id marks);

/* One of them, in the order of the counts. */
wgf_mark wgf_marks_at(const wgf_marks *table, wgf_id marks, slong index);

/* How much `marks` raises `count`. */
slong wgf_marks_times(const wgf_marks *table, wgf_id marks, slong count);

#endif
