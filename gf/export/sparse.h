/* From the entries of a sparse matrix to all of it. */
#ifndef WGF_GF_EXPORT_SPARSE_H
#define WGF_GF_EXPORT_SPARSE_H

#include "lib/algebra/formula.h"

/* The square matrix of `size` rows that is 0 but for entries placed as in wgf_script_sparse. */
wgf_array *wgf_array_from_entries(const wgf_array *entries, const slong *places, slong size);

#endif
