/* The differences between versions of FLINT that programs need not see. */
#ifndef WGF_LIB_BASE_COMPAT_INTERNAL_H
#define WGF_LIB_BASE_COMPAT_INTERNAL_H

#include "lib/base/compat.h"

/* Makes FLINT safe for threads and for fork. Any thread may call it, at any time. */
void wgf_prepare_flint(void);

#endif
