/* A text with the given counts is an Eulerian trail, which pairs the edges into each vertex with
 * those out of it. Taking these pairings as uniform and independent, an occurrence is a path drawn
 * without replacement, and its moments are ratios of falling factorials. docs/mathematics.md has
 * the formulas. */
#include "gf/stats/scan/conditional/listed.h"

#include <math.h>
#include <string.h>

#include "lib/base/memory.h"

enum {
    LONG_WORD = 256 /* edges; its overlaps can take time quadratic in them, so each one polls */
};

typedef struct {
    wgf_word_graph *graph;
    const wgf_word_set *words;
    slong steps;     /* the edges of a word */
    wgf_id *edges;   /* of each word in turn */
    wgf_id *tails;   /* the vertex that each of them leaves */
    double *spans;   /* by d: the sum of the weights of two words that start d letters apart */
    double disjoint; /* and of two that share no edge */
} path_sums;

/* Removes edges `from` to `to` - 1 of a word, and the visits before them except at the word's
 * start. Returns the ways to choose the edges times the chance that they are paired in turn. */
static double draw(const path_sums *self, slong word, slong from, slong to)
{
    const wgf_id *edges = self->edges + word * self->steps;
    const wgf_id *tails = self->tails + word * self->steps;
    double weight = 1;
    for (slong i = from; i < to; i++) {
        double ways = self->graph->edges[edges[i]]--;
        double visits = i > 0 ? self->graph->visits[tails[i]]-- : 1;
        weight *= ways > 0 && visits > 0 ? ways / visits : 0;
    }
    return weight;
}

static void put_back(const path_sums *self, slong word, slong from, slong to)
{
    for (slong i = from; i < to; i++) {
        self->graph->edges[self->edges[word * self->steps + i]]++;
        self->graph->visits[self->tails[word * self->steps + i]] += i > 0;
    }
}

/* The weight of a word's last edges, given those that have been drawn. */
static double weigh_ending(const path_sums *self, slong word, slong steps)
{
    double weight = draw(self, word, self->steps - steps, self->steps);
    put_back(self, word, self->steps - steps, self->steps);
    return weight;
}

/* Adds the pairs that begin with a word, which has been drawn with this weight. */
static wgf_status add_pairs(path_sums *self, slong first, double weight, wgf_context *ctx)
{
    const wgf_id *own = self->edges + first * self->steps;
    double disjoint = 0;
    for (slong second = 0; second < self->words->count; second++) {
        const wgf_id *other = self->edges + second * self->steps;
        if (second >= first) {
            disjoint += (second > first ? 2 : 1) * weigh_ending(self, second, self->steps);
        }
        for (slong d = 0; d < self->steps; d++) {
            if (own[d] != other[0]) {
                continue;
            }
            if (self->steps > LONG_WORD && wgf_poll(ctx) != WGF_OK) {
                return WGF_CANCELLED;
            }
            if (memcmp(own + d, other, (size_t)(self->steps - d) * sizeof *own) == 0) {
                self->spans[d] += weight * weigh_ending(self, second, d);
            }
        }
    }
    self->disjoint += weight * disjoint;
    return WGF_OK;
}

static void find_paths(path_sums *self)
{
    const wgf_word_graph *graph = self->graph;
    const wgf_letter *letter = self->words->letters;
    for (slong word = 0, place = 0; word < self->words->count; word++) {
        slong vertex = 0;
        for (slong i = 0; i < self->words->length; i++) {
            slong edge = vertex * graph->letters + *letter++;
            if (i >= graph->order) {
                self->tails[place] = (wgf_id)vertex;
                self->edges[place++] = (wgf_id)edge;
            }
            vertex = edge % graph->vertices;
        }
    }
}

/* No word is more frequent than its rarest edge. */
static double greatest_count(const path_sums *self)
{
    double sum = 0;
    for (slong word = 0; word < self->words->count; word++) {
        double least = INFINITY;
        for (slong i = 0; i < self->steps; i++) {
            least = fmin(least, self->graph->edges[self->edges[word * self->steps + i]]);
        }
        sum += least;
    }
    return sum;
}

/* The weight of all paths with so many edges and inner visits, in a graph of one vertex. */
static double total_weight(double all_edges, double all_visits, slong edges, slong visits)
{
    double weight = 1;
    for (slong i = 0; i < edges; i++) {
        weight *=
            fmax(all_edges - (double)i, 1) / (i < visits ? fmax(all_visits - (double)i, 1) : 1);
    }
    return weight;
}

/* Pairings also make cycles, and texts of other lengths. So a weight is turned into the chance of
 * one place, as its share of the total. The chances take the place of the spans. */
static wgf_word_chances find_chances(path_sums *self, double single)
{
    slong steps = self->steps;
    double edges = wgf_word_places(self->graph, self->graph->order + 1);
    double visits = wgf_word_places(self->graph, self->graph->order);
    /* The total weight of steps + d edges, as a running product over all but the last. */
    double leading = 1;
    for (slong d = 0, done = 0; d < steps; d++) {
        if (self->spans[d] > 0) {
            for (; done < steps + d - 1; done++) {
                leading *= fmax(edges - (double)done, 1) / fmax(visits - (double)done, 1);
            }
            self->spans[d] /= leading * fmax(edges - (double)done, 1);
        }
    }
    double pairs = self->disjoint > 0 ? total_weight(edges, visits, 2 * steps, 2 * steps - 2) : 1;
    return (wgf_word_chances){single / total_weight(edges, visits, steps, steps - 1), self->spans,
                              self->disjoint / pairs, greatest_count(self)};
}

wgf_status wgf_moments_of_words(wgf_count_moments *moments, wgf_word_graph *graph,
                                const wgf_word_set *words, wgf_context *ctx)
{
    slong steps = words->length - graph->order;
    path_sums self = {graph, words, steps, .edges = WGF_NEW(wgf_id, 2 * words->count * steps),
                      .spans = WGF_NEW(double, steps)};
    self.tails = self.edges + words->count * steps;
    find_paths(&self);
    double single = 0;
    wgf_status status = WGF_OK;
    for (slong word = 0; status == WGF_OK && word < words->count; word++) {
        double weight = draw(&self, word, 0, steps);
        single += weight;
        if (weight > 0) {
            status = add_pairs(&self, word, weight, ctx);
        }
        put_back(&self, word, 0, steps);
        status = status == WGF_OK && word % 16 == 15 ? wgf_poll(ctx) : status;
    }
    wgf_word_chances chances = find_chances(&self, single);
    *moments = wgf_moments_of_chances(&chances, graph, words->length);
    wgf_free(self.edges);
    wgf_free(self.spans);
    return status;
}
