/* The families that are drawn from by gf/allowed/sampler.h, and not by rank. */
#ifndef WGF_GF_ALLOWED_CLASSES_H
#define WGF_GF_ALLOWED_CLASSES_H

#include "lib/base/error.h"
#include "lib/model/query.h"
#include "lib/words/family.h"

#define WGF_WEIGHTS_ONLY_DRAW                                                                      \
    "texts are counted, listed and ranked each once, so weights have no meaning here" WGF_REMEDY   \
    "give the alphabet alone, draw by them with " WGF_OPTION(                                      \
        "sample") ", or ask series for their weight"

/* The family of a query that has weights, or is `up_to_symmetry` and has passed wgf_check_symmetry.
 * Its members are texts or the least texts of classes. With weights it can only be sampled. */
wgf_family *wgf_family_of_classes(const wgf_query *query, slong length);

#endif
