/* All pairs of many words. Equal words, which are common among life courses, are compared once. */
#include <math.h>

#include "lib/base/interner.h"
#include "lib/base/parallel.h"
#include "lib/words/subseq/subseq_internal.h"

typedef struct {
    fmpz_mat_t kernel;
    wgf_subseq_question question;
    slong size;
    wgf_ids firsts;  /* the words that are new, in order */
    slong *first_of; /* for each word, the first that equals it */
} kernel_job;

static void find_firsts(kernel_job *job)
{
    wgf_interner known = {0};
    job->first_of = WGF_NEW(slong, job->size);
    for (slong i = 0; i < job->size; i++) {
        wgf_word word = job->question.words[i];
        wgf_id id = wgf_intern(&known, word.letters, word.length);
        if (id == job->firsts.length) {
            wgf_ids_push(&job->firsts, (wgf_id)i);
        }
        job->first_of[i] = job->firsts.items[id];
    }
    wgf_interner_clear(&known);
}

/* Task i compares word i with the next half of the words, taken cyclically. That covers each pair
 * once, and gives all tasks the same work. */
static wgf_status compare_with_followers(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    kernel_job *job = data;
    wgf_subseq_question question = job->question;
    slong count = job->firsts.length;
    slong followers = 2 * task < count ? count / 2 : (count - 1) / 2;
    slong i = job->firsts.items[task];
    question.x = job->question.words[i];
    wgf_status status = WGF_OK;
    for (slong step = 0; step <= followers && status == WGF_OK; step++) {
        slong j = job->firsts.items[(task + step) % count];
        question.y = job->question.words[j];
        status = wgf_subseq_answer(fmpz_mat_entry(job->kernel, i, j), &question, ctx);
        fmpz_set(fmpz_mat_entry(job->kernel, j, i), fmpz_mat_entry(job->kernel, i, j));
    }
    return status;
}

static wgf_status check_size(const kernel_job *job, wgf_context *ctx)
{
    const char *what = "comparing all pairs of these sequences";
    const wgf_subseq *subseq = job->question.subseq;
    double different = (double)job->firsts.length;
    double letters = 0;
    for (slong i = 0; i < job->firsts.length; i++) {
        letters += (double)job->question.words[job->firsts.items[i]].length;
    }
    double mean = ceil(letters / fmax(different, 1));
    slong terms = wgf_sum_terms(subseq->lengths, (slong)mean);
    wgf_cost cost = wgf_subseq_pair_cost(subseq->measure, mean, mean, terms);
    if (terms > 0 && wgf_sum_needs_total(subseq->lengths, (slong)mean)) {
        wgf_cost total = wgf_subseq_pair_cost(subseq->measure, mean, mean, WGF_AT_ONE);
        cost.bits = total.bits;
        cost.work += total.work;
    }
    cost.numbers = (double)job->size * (double)job->size;
    cost.work *= different * different / 2;
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_TERMS, cost.numbers, what, "compare fewer sequences");
    return status == WGF_OK ? wgf_check_cost(cost, what, WGF_SUBSEQ_REMEDY, ctx) : status;
}

/* Compares the words that are new, and copies their entries to the words that equal them. */
static wgf_status compare_all(fmpz_mat_t kernel, kernel_job *job, wgf_context *ctx)
{
    fmpz_mat_init(job->kernel, job->size, job->size);
    wgf_status status =
        wgf_parallel(compare_with_followers, job, job->firsts.length, "comparing sequences", ctx);
    for (slong i = 0; i < job->size && status == WGF_OK; i++) {
        for (slong j = 0; j < job->size; j++) {
            fmpz_set(fmpz_mat_entry(job->kernel, i, j),
                     fmpz_mat_entry(job->kernel, job->first_of[i], job->first_of[j]));
        }
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        fmpz_mat_swap(kernel, job->kernel);
    }
    fmpz_mat_clear(job->kernel);
    return status;
}

wgf_status wgf_subseq_kernel(fmpz_mat_t kernel, const wgf_subseq *subseq, const wgf_word *words,
                             slong size, wgf_context *ctx)
{
    kernel_job job = {.size = size};
    wgf_status status = wgf_subseq_question_init(&job.question, subseq, words, size, true, ctx);
    if (status == WGF_OK) {
        find_firsts(&job);
        status = check_size(&job, ctx);
    }
    if (status == WGF_OK) {
        status = compare_all(kernel, &job, ctx);
    }
    wgf_ids_clear(&job.firsts);
    wgf_free(job.first_of);
    wgf_free(job.question.words);
    return status;
}
