/* From the finder's hits to sites: coordinates in records, strands, scores and p-values. */
#include "automata/match/locate.h"

#include <math.h>

#include "automata/match/finder.h"
#include "lib/io/sequences/sequences_internal.h"
#include "lib/pattern/score_tail.h"

enum {
    MOST_SCORES = 1 << 17,  /* of a matrix, up to which its p-values are exact */
    LEAST_SCORES = 1 << 10, /* the same where memory is short */
    BYTES_A_SCORE = 256     /* 16 in a list with room to grow, in a part of the limit */
};

/* Letters that are neighbours both in the finder's stream and in their record. */
typedef struct {
    slong place;
    slong start;
    slong record_number;
    char *record; /* in the first run of a record, else NULL */
} placed_run;

typedef struct {
    const wgf_patterns *patterns;
    wgf_site_visitor *visit;
    void *data;
    bool was_stopped;
    wgf_finder *finder;
    wgf_score_tail **tails; /* of each matrix, once it has a site */
    slong most_scores;
    placed_run *runs;
    slong run_count;
    slong run_capacity;
    slong present;             /* the run in which the last hit started */
    char *record;              /* the name of its record */
    slong records;             /* that have been read to their end */
    wgf_letter complements[4]; /* over DNA or RNA */
    wgf_letter *reversed;
    slong reversed_capacity;
} site_search;

/* Moves on to the run that holds a place. */
static void advance(site_search *self, slong place)
{
    while (self->present + 1 < self->run_count && self->runs[self->present + 1].place <= place) {
        placed_run *run = &self->runs[++self->present];
        if (run->record != NULL) {
            wgf_free(self->record);
            self->record = run->record;
            run->record = NULL;
        }
    }
}

static wgf_site site_of_hit(site_search *self, const wgf_hits *hits, wgf_hit hit)
{
    slong first = hits->origin + hit.start;
    advance(self, first);
    const placed_run *run = &self->runs[self->present];
    wgf_site site = {.record = self->record,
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

static wgf_status score_site(wgf_site *site, site_search *self, const wgf_matrix *matrix,
                             wgf_context *ctx)
{
    wgf_score_tail **tail = &self->tails[site->pattern];
    wgf_status status =
        *tail == NULL ? wgf_score_tail_new(tail, matrix, self->most_scores, ctx) : WGF_OK;
    if (status != WGF_OK) {
        return status;
    }
    slong score = 0;
    for (slong i = 0; i < matrix->width; i++) {
        score += matrix->scores[i * matrix->alphabet->size + site->letters[i]];
    }
    site->score = (double)score / (double)n_pow(10, (ulong)matrix->decimals);
    site->p_value = wgf_score_tail_at(&site->p_value_error, *tail, score);
    return WGF_OK;
}

/* A visitor that stops the search ends the reading as cancelling would. */
static wgf_status visit_site(site_search *self, wgf_site site, bool reverse, wgf_context *ctx)
{
    if (reverse) {
        WGF_RESERVE(wgf_letter, self->reversed, self->reversed_capacity, site.length);
        for (slong i = 0; i < site.length; i++) {
            self->reversed[i] = self->complements[site.letters[site.length - 1 - i]];
        }
        site.letters = self->reversed;
        site.reverse = true;
    }
    const wgf_matrix *matrix = wgf_patterns_matrix(self->patterns, site.pattern);
    wgf_status status = matrix != NULL ? score_site(&site, self, matrix, ctx) : WGF_OK;
    self->was_stopped = status == WGF_OK && !self->visit(self->data, &site);
    return self->was_stopped ? WGF_CANCELLED : status == WGF_OK ? wgf_poll(ctx) : status;
}

static wgf_status take_hits(void *data, const wgf_hits *hits, wgf_context *ctx)
{
    site_search *self = data;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < hits->count; i++) {
        wgf_site site = site_of_hit(self, hits, hits->hits[i]);
        if (hits->hits[i].strands & WGF_GIVEN_STRAND) {
            status = visit_site(self, site, false, ctx);
        }
        if (status == WGF_OK && (hits->hits[i].strands & WGF_OTHER_STRAND)) {
            status = visit_site(self, site, true, ctx);
        }
    }
    advance(self, hits->done);
    if (2 * self->present >= self->run_count) {
        self->run_count -= self->present;
        for (slong i = 0; i < self->run_count; i++) {
            self->runs[i] = self->runs[self->present + i];
        }
        self->present = 0;
    }
    return status;
}

static wgf_status place_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    site_search *self = data;
    if (run->length > 0) {
        bool is_first = self->runs[self->run_count - 1].record_number < self->records;
        WGF_RESERVE(placed_run, self->runs, self->run_capacity, self->run_count + 1);
        self->runs[self->run_count++] =
            (placed_run){wgf_finder_place(self->finder), run->start, self->records,
                         is_first ? wgf_copy_text(run->record) : NULL};
    }
    wgf_status status = wgf_finder_feed(self->finder, run->letters, run->length, ctx);
    if (run->end != WGF_END_OF_BLOCK) {
        wgf_finder_cut(self->finder);
    }
    self->records += run->end == WGF_END_OF_RECORD;
    return status;
}

static void clear_search(site_search *self)
{
    for (slong i = 0; i < self->patterns->count; i++) {
        wgf_score_tail_free(self->tails[i]);
    }
    for (slong i = 0; i < self->run_count; i++) {
        wgf_free(self->runs[i].record);
    }
    wgf_free((void *)self->tails);
    wgf_free(self->runs);
    wgf_free(self->record);
    wgf_free(self->reversed);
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

wgf_status wgf_find_sites(wgf_sequences *sequences, const wgf_patterns *patterns,
                          wgf_site_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_status status = wgf_alphabet_require_names(patterns->alphabet, "finding sites", ctx);
    if (status != WGF_OK) {
        return status;
    }
    site_search self = {patterns,
                        visit,
                        data,
                        .tails = WGF_NEW(wgf_score_tail *, patterns->count),
                        .most_scores = most_scores(patterns, ctx),
                        .runs = WGF_NEW(placed_run, 1),
                        .run_count = 1,
                        .run_capacity = 1};
    self.runs[0].record_number = -1; /* a run before all others */
    for (wgf_letter letter = 0;
         wgf_alphabet_is_nucleic(patterns->alphabet) && letter < WGF_LENGTH(self.complements);
         letter++) {
        self.complements[letter] = wgf_alphabet_complement(patterns->alphabet, letter);
    }
    wgf_finder_options options = {WGF_HITS_BY_START, take_hits, .data = &self};
    status = wgf_finder_new(&self.finder, patterns, NULL, options, ctx);
    if (status == WGF_OK) {
        status = wgf_sequences_read(sequences, patterns->alphabet, place_run, &self, ctx);
    }
    status = status == WGF_OK ? wgf_finder_flush(self.finder, ctx) : status;
    clear_search(&self);
    return self.was_stopped ? WGF_OK : status;
}
