#include "lib/base/pool.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "lib/base/memory.h"

enum {
    NANOSECONDS = 1000000000,
    LONGEST_WAIT = NANOSECONDS / 20
};

struct wgf_helper {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    void (*job)(void *); /* NULL while there is none */
    void *data;
    bool must_end;
    void (*discard)(void *); /* NULL unless it was abandoned */
};

static void free_record(wgf_helper *helper)
{
    pthread_cond_destroy(&helper->changed);
    pthread_mutex_destroy(&helper->lock);
    wgf_free(helper);
}

static void *serve(void *argument)
{
    wgf_helper *self = argument;
    pthread_mutex_lock(&self->lock);
    while (!self->must_end || self->job != NULL) {
        if (self->job == NULL) {
            pthread_cond_wait(&self->changed, &self->lock);
            continue;
        }
        pthread_mutex_unlock(&self->lock);
        self->job(self->data);
        pthread_mutex_lock(&self->lock);
        self->job = NULL;
        pthread_cond_signal(&self->changed);
    }
    pthread_mutex_unlock(&self->lock);
    if (self->discard != NULL) {
        self->discard(self->data);
        free_record(self);
    }
    flint_cleanup();
    return NULL;
}

wgf_helper *wgf_helper_new(void)
{
    wgf_helper *helper = WGF_NEW(wgf_helper, 1);
    pthread_mutex_init(&helper->lock, NULL);
    pthread_cond_init(&helper->changed, NULL);
    if (pthread_create(&helper->thread, NULL, serve, helper) != 0) {
        free_record(helper);
        return NULL;
    }
    return helper;
}

static void ask_to_end(wgf_helper *helper, void (*discard)(void *))
{
    pthread_mutex_lock(&helper->lock);
    helper->must_end = true;
    helper->discard = discard;
    pthread_cond_signal(&helper->changed);
    pthread_mutex_unlock(&helper->lock);
}

void wgf_helper_free(wgf_helper *helper)
{
    ask_to_end(helper, NULL);
    pthread_join(helper->thread, NULL);
    free_record(helper);
}

void wgf_helper_abandon(wgf_helper *helper, void (*discard)(void *))
{
    pthread_detach(helper->thread);
    ask_to_end(helper, discard);
}

/* A child of fork has the records of its parent's threads, but not the threads. Their locks may be
 * held, so the records are freed without a look. */
static void forget_helpers_of_parent(wgf_pool *pool)
{
    pid_t process = getpid();
    while (pool->process != process && pool->started > 0) {
        wgf_free(pool->helpers[--pool->started]);
    }
    pool->process = process;
}

void wgf_pool_clear(wgf_pool *pool)
{
    forget_helpers_of_parent(pool);
    for (slong i = 0; i < pool->started; i++) {
        wgf_helper_free(pool->helpers[i]);
    }
    wgf_free(pool->helpers);
    *pool = (wgf_pool){0};
}

slong wgf_pool_take(wgf_pool *pool, slong wanted)
{
    forget_helpers_of_parent(pool);
    while (pool->started < pool->in_use + wanted) {
        wgf_helper *helper = wgf_helper_new();
        if (helper == NULL) {
            break;
        }
        WGF_RESERVE(wgf_helper *, pool->helpers, pool->capacity, pool->started + 1);
        pool->helpers[pool->started++] = helper;
    }
    slong taken = FLINT_MIN(wanted, pool->started - pool->in_use);
    pool->in_use += taken;
    return taken;
}

void wgf_helper_start(wgf_helper *helper, void (*job)(void *), void *data)
{
    pthread_mutex_lock(&helper->lock);
    helper->job = job;
    helper->data = data;
    pthread_cond_signal(&helper->changed);
    pthread_mutex_unlock(&helper->lock);
}

bool wgf_helper_wait(wgf_helper *helper)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + LONGEST_WAIT) / NANOSECONDS;
    until.tv_nsec = (until.tv_nsec + LONGEST_WAIT) % NANOSECONDS;
    pthread_mutex_lock(&helper->lock);
    if (helper->job != NULL) {
        pthread_cond_timedwait(&helper->changed, &helper->lock, &until);
    }
    bool ended = helper->job == NULL;
    pthread_mutex_unlock(&helper->lock);
    return ended;
}
