/* Mending what FLINT does wrong with threads and fork. */
#include "lib/base/context_internal.h"

#include <pthread.h>

#include <flint/thread_pool.h>

#if __FLINT_RELEASE >= 30000 && __FLINT_RELEASE < 30100

#include <flint/gr.h>

/* FLINT 3.0 fills the table of a ring's methods on first use, without a lock, and a second thread
 * may call a method that is not yet the right one. These are the rings behind its polynomials. */
static void fill_tables(void)
{
    const fmpz_t two = {2};
    gr_ctx_t rings[4];
    gr_ctx_init_nmod(rings[0], 2);
    gr_ctx_init_fmpz_mod(rings[1], two);
    gr_ctx_init_real_arb(rings[2], FLINT_BITS);
    gr_ctx_init_complex_acb(rings[3], FLINT_BITS);
    for (size_t i = 0; i < sizeof rings / sizeof rings[0]; i++) {
        gr_ctx_clear(rings[i]);
    }
}

#else

static void fill_tables(void)
{
}

#endif

/* A child of fork has none of the threads of FLINT's pool, and would wait for them for ever.
 * Without a pool FLINT's routines run on one thread, until flint_set_num_threads makes another. */
static void forget_thread_pool(void)
{
    global_thread_pool_initialized = 0;
}

static void prepare(void)
{
    fill_tables();
    pthread_atfork(NULL, NULL, forget_thread_pool);
}

void wgf_prepare_flint(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare);
}
