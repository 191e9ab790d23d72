#include "gf/stats/estimate/clusters.h"

#include <stdlib.h>
#include <string.h>

#include "gf/stats/tails/digits.h"

enum {
    LEAST_SIZE = 64
};

/* Generations that are rarer are dropped, before their rates underflow. */
static const double LEAST_RATE = 1e-290;

typedef struct {
    double rate;
    wgf_cluster cluster;
    wgf_id history;
} particle;

/* Each particle has a row: its last letters and then, for counts that restart, the starts from
 * which each pattern counts again, with and without the first letter. */
struct wgf_cluster_population {
    slong count;
    particle *particles;
    wgf_id *rows;
    wgf_random random;
};

/* A place for a particle's next word. */
typedef struct {
    double guide;  /* times the particle's rate */
    wgf_id parent; /* or, in the first generation, a history */
    wgf_id pattern;
    wgf_id start; /* in the particle's last letters */
} proposal;

typedef struct {
    slong end;
    slong pattern;
    slong start;
} occurrence;

/* What the drawing of a generation needs. */
typedef struct {
    wgf_cluster_sample *sample;
    const wgf_sampled_words *words;
    slong row_size;
    proposal *proposals;
    slong proposal_count;
    slong proposal_capacity;
    double total; /* of their guides */
    occurrence *found;
    slong found_count;
    slong found_capacity;
    wgf_sampled_text text;
    slong step_count;
} generation;

/* Early generations must find the few words that start a repeat. Later ones only follow it. */
static slong generation_size(slong first_size, slong number)
{
    return FLINT_MAX(first_size / (1 + number / 2), FLINT_MIN(first_size, LEAST_SIZE));
}

double wgf_cluster_sample_steps(slong size, slong generations)
{
    double steps = 0;
    for (slong number = 0; number < generations; number++) {
        steps += WGF_BATCHES * (double)generation_size(size, number);
    }
    return steps;
}

/* No earlier letter can be in a word that ends later. */
static slong letters_kept(const wgf_sampled_words *words, wgf_cluster cluster)
{
    return FLINT_MIN(cluster.length, words->longest - 1);
}

static void propose(generation *self, proposal place)
{
    if (place.guide > 0) {
        WGF_RESERVE(proposal, self->proposals, self->proposal_capacity, self->proposal_count + 1);
        self->proposals[self->proposal_count++] = place;
        self->total += place.guide;
    }
}

static void propose_first_words(generation *self)
{
    const wgf_sampled_words *words = self->words;
    for (wgf_id pattern = 0; pattern < words->pattern_count; pattern++) {
        for (wgf_id history = 0; history < words->source.histories; history++) {
            double guide = wgf_sampled_words_guide(words, pattern, history);
            propose(self, (proposal){words->stationary[history] * guide, history, pattern, 0});
        }
    }
}

/* Proposes the words of a pattern that would have `known` of each particle's letters. A start
 * beyond those has a word about as often as any other. */
static void propose_next_words(generation *self, const wgf_cluster_population *parents,
                               wgf_id pattern, slong known)
{
    const wgf_sampled_words *words = self->words;
    wgf_sampler *sampler = words->samplers[pattern];
    for (wgf_id parent = 0; parent < parents->count; parent++) {
        const particle *own = &parents->particles[parent];
        wgf_sampled_text text = {parents->rows + parent * self->row_size,
                                 letters_kept(words, own->cluster), own->history};
        slong start = text.length - known;
        double guide = start < 0   ? 0
                       : known < 0 ? words->masses[pattern]
                                   : sampler->guide(sampler, &text, start);
        propose(self, (proposal){own->rate * guide, parent, pattern, (wgf_id)start});
    }
}

/* The order puts like proposals together, for stratified sampling. */
static wgf_status propose_words(generation *self, const wgf_cluster_population *parents,
                                wgf_context *ctx)
{
    const wgf_sampled_words *words = self->words;
    self->proposal_count = 0;
    self->total = 0;
    if (self->sample->generations == 0) {
        propose_first_words(self);
    }
    wgf_status status = WGF_OK;
    for (wgf_id pattern = 0; pattern < words->pattern_count; pattern++) {
        for (slong known = words->longest - 1; status == WGF_OK && known > -words->memory;
             known--) {
            propose_next_words(self, parents, pattern, known);
            status = wgf_poll(ctx);
        }
    }
    return status;
}

/* Completes the proposed word in the text, and returns the weight of that. */
static double complete_word(generation *self, proposal place, wgf_chooser *chooser)
{
    const wgf_sampled_words *words = self->words;
    wgf_sampler *sampler = words->samplers[place.pattern];
    double weight = 1;
    if (place.start > self->text.length) {
        wgf_sampled_text_extend(&self->text, place.start, &words->source, chooser);
        weight = sampler->guide(sampler, &self->text, place.start) / words->masses[place.pattern];
    }
    return weight > 0 ? weight * sampler->complete(&self->text, sampler, place.start, chooser) : 0;
}

/* Lists the words that end after the first `known` letters. Returns the ways in which the text
 * could have been proposed, with a start below `starts`: 0 if such a word ends before the text
 * does. */
static double find_words(generation *self, slong known, slong starts)
{
    const wgf_sampled_words *words = self->words;
    double ways = 0;
    self->found_count = 0;
    for (slong pattern = 0; pattern < words->pattern_count; pattern++) {
        wgf_sampler *sampler = words->samplers[pattern];
        for (slong start = 0; start + words->shortest <= self->text.length; start++) {
            slong count =
                sampler->match(words->matches, sampler, &self->text, start, known - start);
            for (slong i = 0; i < count; i++) {
                slong end = start + words->matches[i].length;
                if (start < starts && end < self->text.length) {
                    return 0;
                }
                ways += start < starts ? words->matches[i].ways : 0;
                WGF_RESERVE(occurrence, self->found, self->found_capacity, self->found_count + 1);
                self->found[self->found_count++] = (occurrence){end, pattern, start};
            }
        }
    }
    return ways;
}

/* By pattern, then by end, and then the shortest first. */
static int compare_occurrences(const void *left, const void *right)
{
    const occurrence *a = left;
    const occurrence *b = right;
    slong difference = a->pattern != b->pattern ? a->pattern - b->pattern
                       : a->end != b->end       ? a->end - b->end
                                                : b->start - a->start;
    return (difference > 0) - (difference < 0);
}

/* Counts the words that were found in a text that lacks the cluster's first `offset` letters. */
static void count_words(wgf_cluster *cluster, wgf_id *restarts, const generation *self,
                        slong offset)
{
    const wgf_sampled_words *words = self->words;
    bool once = words->once || words->restarts;
    if (once) {
        qsort(self->found, (size_t)self->found_count, sizeof *self->found, compare_occurrences);
    }
    for (slong i = 0; i < self->found_count; i++) {
        const occurrence *word = &self->found[i];
        slong start = offset + word->start;
        cluster->own += start == 0;
        if (once && i > 0 && word->end == word[-1].end && word->pattern == word[-1].pattern) {
            continue;
        }
        wgf_id *const counts[] = {&cluster->count, &cluster->further};
        for (slong first = 0; first < 2; first++) {
            wgf_id *restart = words->restarts ? &restarts[2 * word->pattern + first] : NULL;
            if (start >= first && (restart == NULL || start >= *restart)) {
                ++*counts[first];
                if (restart != NULL) {
                    *restart = (wgf_id)(offset + word->end);
                }
            }
        }
    }
}

/* Draws a child at a proposal, which stands for this rate, from a uniform point, and records it
 * unless its weight is 0. */
static void draw_child(wgf_cluster_population *children, generation *self,
                       const wgf_cluster_population *parents, proposal place, double rate,
                       double point)
{
    const wgf_sampled_words *words = self->words;
    bool is_first = self->sample->generations == 0;
    particle parent =
        is_first ? (particle){.history = place.parent} : parents->particles[place.parent];
    slong known = letters_kept(words, parent.cluster);
    wgf_id *row = children->rows + children->count * self->row_size;
    if (!is_first) {
        memcpy(row, parents->rows + place.parent * self->row_size,
               (size_t)self->row_size * sizeof *row);
    }
    memcpy(self->text.letters, row, (size_t)known * sizeof *row);
    self->text.length = known;
    self->text.history = parent.history;
    double weight = complete_word(self, place, &(wgf_chooser){&children->random, point, 1});
    double ways = weight > 0 ? find_words(self, known, is_first ? 1 : known + words->memory) : 0;
    if (ways == 0) {
        return;
    }
    particle child = {rate * weight / ways, parent.cluster, self->text.history};
    child.cluster.length += (wgf_id)(self->text.length - known);
    count_words(&child.cluster, row + words->longest, self, parent.cluster.length - known);
    slong kept = letters_kept(words, child.cluster);
    memcpy(row, self->text.letters + self->text.length - kept, (size_t)kept * sizeof *row);
    children->particles[children->count++] = child;
    self->sample->steps[self->step_count++] =
        (wgf_cluster_step){child.rate, parent.cluster, child.cluster};
}

/* The proposals are laid end to end, and each child is drawn from an equal part of them. */
static wgf_status draw_children(wgf_cluster_population *children, generation *self,
                                const wgf_cluster_population *parents, wgf_context *ctx)
{
    slong size = generation_size(self->sample->size, self->sample->generations);
    *children = (wgf_cluster_population){0, WGF_NEW(particle, size),
                                         WGF_NEW(wgf_id, size * self->row_size), parents->random};
    wgf_status status = propose_words(self, parents, ctx);
    double part = self->total / (double)size;
    const proposal *place = self->proposals;
    double before = 0;
    bool goes_on = place != NULL && self->total > LEAST_RATE;
    for (slong i = 0; status == WGF_OK && goes_on && i < size; i++) {
        double point = ((double)i + wgf_random_fraction(&children->random)) * part;
        while (point >= before + place->guide &&
               place + 1 < self->proposals + self->proposal_count) {
            before += place++->guide;
        }
        draw_child(children, self, parents, *place, part, (point - before) / place->guide);
        status = wgf_poll(ctx);
    }
    return status;
}

static void free_populations(wgf_cluster_population *populations)
{
    for (slong batch = 0; populations != NULL && batch < WGF_BATCHES; batch++) {
        wgf_free(populations[batch].particles);
        wgf_free(populations[batch].rows);
    }
    wgf_free(populations);
}

static wgf_status add_generation(generation *self, wgf_context *ctx)
{
    wgf_cluster_sample *sample = self->sample;
    slong done = sample->generations * WGF_BATCHES;
    WGF_RESERVE(slong, sample->first, sample->first_capacity, done + WGF_BATCHES + 1);
    self->step_count = sample->first[done];
    WGF_RESERVE(wgf_cluster_step, sample->steps, sample->step_capacity,
                self->step_count + WGF_BATCHES * sample->size);
    wgf_cluster_population *children = WGF_NEW(wgf_cluster_population, WGF_BATCHES);
    wgf_status status = WGF_OK;
    for (slong batch = 0; status == WGF_OK && batch < WGF_BATCHES; batch++) {
        status = draw_children(&children[batch], self, &sample->populations[batch], ctx);
        sample->first[done + batch + 1] = self->step_count;
    }
    free_populations(status == WGF_OK ? sample->populations : children);
    if (status == WGF_OK) {
        sample->populations = children;
        sample->generations++;
    }
    return status;
}

void wgf_cluster_sample_init(wgf_cluster_sample *sample, const wgf_sampled_words *words, slong size)
{
    *sample = (wgf_cluster_sample){words, size,
                                   .populations = WGF_NEW(wgf_cluster_population, WGF_BATCHES)};
    wgf_random seeds = wgf_random_start((uint64_t)size);
    for (slong batch = 0; batch < WGF_BATCHES; batch++) {
        sample->populations[batch].random = wgf_random_start(wgf_random_next(&seeds));
    }
}

wgf_status wgf_cluster_sample_grow(wgf_cluster_sample *sample, slong generations, wgf_context *ctx)
{
    const wgf_sampled_words *words = sample->words;
    generation self = {sample, words,
                       .row_size =
                           words->longest + (words->restarts ? 2 * words->pattern_count : 0)};
    double places = (double)words->pattern_count * (double)(words->longest + words->memory);
    double steps = wgf_cluster_sample_steps(sample->size, generations);
    double bytes =
        2 * (double)sample->size *
        (places * sizeof(proposal) + WGF_BATCHES * sizeof(wgf_id) * (double)self.row_size);
    wgf_status status = wgf_check_work_and_memory(steps * places * (double)words->longest,
                                                  bytes + 2 * steps * sizeof(wgf_cluster_step),
                                                  "the estimate", "shorten the pattern", ctx);
    self.text.letters = WGF_NEW(wgf_letter, 2 * words->longest + words->memory);
    while (status == WGF_OK && sample->generations < generations) {
        status = add_generation(&self, ctx);
    }
    wgf_free(self.text.letters);
    wgf_free(self.proposals);
    wgf_free(self.found);
    return status;
}

void wgf_cluster_sample_clear(wgf_cluster_sample *sample)
{
    free_populations(sample->populations);
    wgf_free(sample->first);
    wgf_free(sample->steps);
}
