/* The recurrent classes of a chain under probabilities: the sets of states that reach one another
 * and from which no weight escapes. Every other state is transient. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H

#include "gf/stats/linear/sparse.h"

typedef struct {
    wgf_ids anchors;  /* one state of each class */
    wgf_id *class_of; /* or WGF_NONE */
    slong period;     /* the least common multiple of the classes' periods, held below 2^31 */
} wgf_classes;

/* The classes of a transition matrix. */
wgf_classes wgf_classes_of(const wgf_sparse *matrix);

/* Frees the tables. */
void wgf_classes_clear(wgf_classes *classes);

#endif
