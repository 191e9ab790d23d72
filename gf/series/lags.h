/* How far behind y[0] each unknown may stop being stepped. */
#ifndef WGF_GF_SERIES_LAGS_H
#define WGF_GF_SERIES_LAGS_H

#include "gf/system/system.h"

/* The least sum of delays on a way from y[0] to each unknown, or `most` if that is less, for
 * wgf_free. The coefficient of z^t in y[i] has no part in those of y[0] below z^(t + lags[i]).
 * It reads each term at most `most` times, and mostly once or twice. */
slong *wgf_system_lags(const wgf_system *system, slong most);

#endif
