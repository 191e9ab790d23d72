/* From the finder's hits to sites: coordinates in records, strands, scores and p-values. The
 * calling thread lists a batch of sites with their coordinates, and all threads do the rest. */
#include "automata/match/locate_internal.h"

#include <math.h>
#include <string.h>

#include "automata/match/finder.h"
#include "lib/base/parallel.h"
#include "lib/io/sequences/sequences_internal.h"
#include "lib/pattern/score_tail.h"

enum {
    SITES_A_TASK = 1 << 9,
    TASKS_A_WORKER = 16,
    MOST_SITES = 1 << 17,   /* in a batch */
    MOST_SYMBOLS = 1 << 23, /* in its words and names, past which it takes no more */
    MOST_SCORES = 1 << 17,  /* of a matrix, up to which its p-values are exact */
    LEAST_SCORES = 1 << 10, /* the same where memory is short */
    BYTES_A_SCORE = 256     /* 16 in a list with room to grow, in a part of the limit */
};

/* Letters that are neighbours both in the finder's stream and in their record. */
typedef struct {
    slong place;
    slong start;
    slong record_number;
    char *record; /* the name of its record, which the last run of that record owns */
    slong name_length;
} placed_run;

typedef struct {
    const wgf_patterns *patterns;
    wgf_batch_visitor *visit;
    void *data;
    wgf_finder *finder;
    /* Where nested sites are dropped: for each pattern and strand, the place after its sites. */
    slong *furthest_ends;
    wgf_score_tail **tails; /* of each matrix, once it has a site */
    slong *name_sizes;      /* of each pattern, once it has a site; until then 0 */
    wgf_ids newcomers;      /* the matrices that have their first site in this batch */
    slong most_scores;
    placed_run *runs;
    slong run_count;
    slong run_capacity;
    slong present;             /* the run in which the last hit started */
    slong records;             /* that have been read to their end */
    wgf_letter complements[4]; /* over DNA or RNA */
    wgf_site *sites;           /* of the batch */
    slong site_count;
    slong site_capacity;
    slong most_sites;
    slong symbols;
    /* The letters of its sites on the other strand, and where those of each task's sites start. */
    wgf_ids reversed;
    slong task_letters[MOST_SITES / SITES_A_TASK];
} site_search;

/* Moves on to the run that holds a place. */
static void advance(site_search *self, slong place)
{
    while (self->present + 1 < self->run_count && self->runs[self->present + 1].place <= place) {
        self->present++;
    }
}

/* Drops the runs before `end`. */
static void drop_runs(site_search *self, slong end)
{
    for (slong i = 0; i < end; i++) {
        if (i + 1 == self->run_count || self->runs[i + 1].record != self->runs[i].record) {
            wgf_free(self->runs[i].record);
        }
    }
    self->run_count -= end;
    memmove(self->runs, self->runs + end, (size_t)self->run_count * sizeof *self->runs);
    self->present = 0;
}

static wgf_site site_of_hit(site_search *self, const wgf_hits *hits, wgf_hit hit)
{
    slong first = hits->origin + hit.start;
    advance(self, first);
    const placed_run *run = &self->runs[self->present];
    wgf_site site = {.record = run->record,
                     .record_number = run->record_number,
                     .start = run->start + first - run->place,
                     .pattern = hit.pattern,
                     .letters = hits->letters + hit.start,
                     .length = hit.length,
                     .score = NAN,
                     .p_value = NAN,
                     .p_value_error = NAN};
    while (run + 1 < self->runs + self->run_count && run[1].place < first + hit.length) {
        run++;
    }
    site.end = run->start + first + hit.length - run->place;
    return site;
}

static wgf_status find_tail(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    site_search *self = data;
    wgf_id pattern = self->newcomers.items[index];
    return wgf_score_tail_new(&self->tails[pattern], wgf_patterns_matrix(self->patterns, pattern),
                              self->most_scores, ctx);
}

static void score_site(wgf_site *site, const wgf_matrix *matrix, const wgf_score_tail *tail)
{
    slong score = 0;
    for (slong i = 0; i < matrix->width; i++) {
        score += matrix->scores[i * matrix->alphabet->size + site->letters[i]];
    }
    site->score = (double)score / (double)n_pow(10, (ulong)matrix->decimals);
    site->p_value = wgf_score_tail_at(&site->p_value_error, tail, score);
}

static wgf_status complete_sites(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const site_search *self = data;
    slong place = self->task_letters[task];
    slong end = FLINT_MIN((task + 1) * SITES_A_TASK, self->site_count);
    for (wgf_site *site = self->sites + task * SITES_A_TASK; site < self->sites + end; site++) {
        if (site->reverse) {
            wgf_letter *reversed = self->reversed.items + place;
            for (slong i = 0; i < site->length; i++) {
                reversed[i] = self->complements[site->letters[site->length - 1 - i]];
            }
            site->letters = reversed;
            place += site->length;
        }
        if (self->tails[site->pattern] != NULL) {
            score_site(site, wgf_patterns_matrix(self->patterns, site->pattern),
                       self->tails[site->pattern]);
        }
    }
    return WGF_OK;
}

static wgf_status end_batch(site_search *self, wgf_context *ctx)
{
    wgf_ids *reversed = &self->reversed;
    WGF_RESERVE(wgf_id, reversed->items, reversed->capacity, reversed->length);
    wgf_status status = wgf_parallel(find_tail, self, self->newcomers.length, NULL, ctx);
    if (status == WGF_OK) {
        slong tasks = (self->site_count - 1) / SITES_A_TASK + 1;
        status = wgf_parallel(complete_sites, self, tasks, NULL, ctx);
    }
    if (status == WGF_OK) {
        status = self->visit(self->data, self->sites, self->site_count, ctx);
    }
    self->site_count = self->symbols = reversed->length = self->newcomers.length = 0;
    return status;
}

static wgf_status add_site(site_search *self, const wgf_site *site, bool reverse, wgf_context *ctx)
{
    slong *name_size = &self->name_sizes[site->pattern];
    if (*name_size == 0) {
        *name_size = (slong)strlen(wgf_patterns_name(self->patterns, site->pattern)) + 1;
        if (wgf_patterns_matrix(self->patterns, site->pattern) != NULL) {
            wgf_ids_push(&self->newcomers, (wgf_id)site->pattern);
        }
    }
    if (self->site_count % SITES_A_TASK == 0) {
        self->task_letters[self->site_count / SITES_A_TASK] = self->reversed.length;
        WGF_RESERVE(wgf_site, self->sites, self->site_capacity, self->site_count + SITES_A_TASK);
    }
    self->sites[self->site_count] = *site;
    self->sites[self->site_count++].reverse = reverse;
    self->reversed.length += reverse ? site->length : 0;
    self->symbols += site->length + *name_size + self->runs[self->present].name_length;
    bool is_full = self->site_count == self->most_sites || self->symbols > MOST_SYMBOLS;
    return is_full ? end_batch(self, ctx) : WGF_OK;
}

/* Whether a hit lies within another of its pattern on a strand. One that starts earlier has passed,
 * and one with the same start is among the next. */
static bool is_nested(site_search *self, const wgf_hits *hits, slong index, bool reverse)
{
    const wgf_hit *hit = &hits->hits[index];
    for (const wgf_hit *longer = hit + 1;
         longer < hits->hits + hits->count && longer->start == hit->start &&
         longer->pattern == hit->pattern;
         longer++) {
        if (longer->strands & (reverse ? WGF_OTHER_STRAND : WGF_GIVEN_STRAND)) {
            return true;
        }
    }
    slong *furthest = &self->furthest_ends[2 * (slong)hit->pattern + reverse];
    slong end = hits->origin + hit->start + hit->length;
    bool is_within = end <= *furthest;
    *furthest = FLINT_MAX(*furthest, end);
    return is_within;
}

static inline bool is_wanted(site_search *self, const wgf_hits *hits, slong index, bool reverse)
{
    return (hits->hits[index].strands & (reverse ? WGF_OTHER_STRAND : WGF_GIVEN_STRAND)) &&
           (self->furthest_ends == NULL || !is_nested(self, hits, index, reverse));
}

static wgf_status take_hits(void *data, const wgf_hits *hits, wgf_context *ctx)
{
    site_search *self = data;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < hits->count; i++) {
        wgf_site site = site_of_hit(self, hits, hits->hits[i]);
        if (is_wanted(self, hits, i, false)) {
            status = add_site(self, &site, false, ctx);
        }
        if (status == WGF_OK && is_wanted(self, hits, i, true)) {
            status = add_site(self, &site, true, ctx);
        }
    }
    if (status != WGF_OK || !hits->ends_round) {
        return status;
    }
    status = self->site_count > 0 ? end_batch(self, ctx) : WGF_OK;
    advance(self, hits->done);
    if (2 * self->present >= self->run_count) {
        drop_runs(self, self->present);
    }
    return status;
}

static wgf_status place_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    site_search *self = data;
    if (run->length > 0) {
        placed_run placed = self->runs[self->run_count - 1];
        if (placed.record_number < self->records) {
            placed.record_number = self->records;
            placed.record = wgf_copy_text(run->record);
            placed.name_length = (slong)strlen(run->record);
        }
        placed.place = wgf_finder_place(self->finder);
        placed.start = run->start;
        WGF_RESERVE(placed_run, self->runs, self->run_capacity, self->run_count + 1);
        self->runs[self->run_count++] = placed;
    }
    wgf_status status = wgf_finder_feed(self->finder, run->letters, run->length, ctx);
    if (run->end != WGF_END_OF_BLOCK) {
        wgf_finder_cut(self->finder, run->end == WGF_END_OF_RECORD);
    }
    self->records += run->end == WGF_END_OF_RECORD;
    return status;
}

static void clear_search(site_search *self)
{
    for (slong i = 0; i < self->patterns->count; i++) {
        wgf_score_tail_free(self->tails[i]);
    }
    drop_runs(self, self->run_count);
    wgf_free((void *)self->tails);
    wgf_free(self->runs);
    wgf_free(self->furthest_ends);
    wgf_free(self->name_sizes);
    wgf_free(self->sites);
    wgf_ids_clear(&self->newcomers);
    wgf_ids_clear(&self->reversed);
    wgf_finder_free(self->finder);
}

/* The tails of all matrices share a part of the memory. */
static slong most_scores(const wgf_patterns *patterns, const wgf_context *ctx)
{
    slong matrices = 0;
    for (slong i = 0; i < patterns->count; i++) {
        matrices += wgf_patterns_matrix(patterns, i) != NULL;
    }
    slong share = wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / BYTES_A_SCORE;
    return FLINT_MAX(FLINT_MIN(share / FLINT_MAX(matrices, 1), MOST_SCORES), LEAST_SCORES);
}

wgf_status wgf_find_batches_of_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                                     bool maximal, wgf_batch_visitor *visit, void *data,
                                     wgf_context *ctx)
{
    wgf_status status = wgf_alphabet_require_names(patterns->alphabet, "finding sites", ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong most_sites = TASKS_A_WORKER * wgf_worker_count(ctx) * SITES_A_TASK;
    site_search self = {patterns,
                        visit,
                        data,
                        .tails = WGF_NEW(wgf_score_tail *, patterns->count),
                        .name_sizes = WGF_NEW(slong, patterns->count),
                        .most_sites = FLINT_MIN(most_sites, MOST_SITES),
                        .most_scores = most_scores(patterns, ctx),
                        .runs = WGF_NEW(placed_run, 1),
                        .run_count = 1,
                        .run_capacity = 1};
    self.furthest_ends = maximal ? WGF_NEW(slong, 2 * patterns->count) : NULL;
    self.runs[0].record_number = -1; /* a run before all others */
    for (wgf_letter letter = 0;
         wgf_alphabet_is_nucleic(patterns->alphabet) && letter < WGF_LENGTH(self.complements);
         letter++) {
        self.complements[letter] = wgf_alphabet_complement(patterns->alphabet, letter);
    }
    wgf_finder_options options = {WGF_HITS_BY_START, take_hits, .data = &self};
    status = wgf_finder_new(&self.finder, patterns, NULL, options, ctx);
    if (status == WGF_OK) {
        wgf_sequences_expect_anchors(sequences, patterns->anchored > 0);
        status = wgf_sequences_read(sequences, patterns->alphabet, place_run, &self, ctx);
    }
    status = status == WGF_OK ? wgf_finder_flush(self.finder, ctx) : status;
    clear_search(&self);
    return status;
}

typedef struct {
    wgf_site_visitor *visit;
    void *data;
    bool was_stopped;
} site_visits;

/* A visitor that stops the search ends the reading as cancelling would. */
static wgf_status visit_each(void *data, const wgf_site *sites, slong count, wgf_context *ctx)
{
    site_visits *self = data;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        self->was_stopped = !self->visit(self->data, &sites[i]);
        status = self->was_stopped ? WGF_CANCELLED : wgf_poll(ctx);
    }
    return status;
}

static wgf_status find_sites(wgf_sequences *sequences, const wgf_patterns *patterns, bool maximal,
                             site_visits visits, wgf_context *ctx)
{
    wgf_status status =
        wgf_find_batches_of_sites(sequences, patterns, maximal, visit_each, &visits, ctx);
    return visits.was_stopped ? WGF_OK : status;
}

wgf_status wgf_find_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                          wgf_site_visitor *visit, void *data, wgf_context *ctx)
{
    return find_sites(sequences, patterns, false, (site_visits){visit, .data = data}, ctx);
}

wgf_status wgf_find_maximal_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                                  wgf_site_visitor *visit, void *data, wgf_context *ctx)
{
    return find_sites(sequences, patterns, true, (site_visits){visit, .data = data}, ctx);
}
