/* Cancelling a call at each of its polls in turn. */
#ifndef WGF_TESTS_SUPPORT_CANCELLING_H
#define WGF_TESTS_SUPPORT_CANCELLING_H

#include "lib/base/report.h"

/* Does some work with `ctx`, and checks the result if it succeeds. */
typedef wgf_status test_work(void *data, wgf_context *ctx);

/* Cancels the work at its first poll, at its second, and so on in growing steps, until it succeeds.
 * Fails the test unless every earlier run returns WGF_CANCELLED. Returns how many there were. */
slong cancel_at_each_poll(test_work *work, void *data, wgf_context *ctx);

/* The same in steps that grow by one part in `fineness`, which there is 8. */
slong cancel_at_polls(test_work *work, void *data, slong fineness, wgf_context *ctx);

#endif
