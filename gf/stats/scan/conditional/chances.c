#include "gf/stats/scan/conditional/chances.h"

#include <math.h>

/* A variance is a difference, and below this share of its terms it is their rounding error. */
static const double rounding = 1e-14;

double wgf_word_places(const wgf_word_graph *graph, slong length)
{
    double sum = 0;
    for (slong i = 0; i < graph->linear->group_count; i++) {
        const wgf_length_group *group = &graph->linear->groups[i];
        sum += (double)group->copies * (double)FLINT_MAX(group->length - length + 1, 0);
    }
    for (slong i = 0; i < graph->circular->group_count; i++) {
        const wgf_length_group *group = &graph->circular->groups[i];
        sum += (double)group->copies * (double)group->length;
    }
    return sum;
}

/* A start is a visit that no edge leads to. Their chi-square against all visits is scaled by their
 * share of those, and by the square of the share of a text that a word's edges take. */
double wgf_bias_of_starts(const wgf_word_graph *graph, slong length)
{
    double visits = wgf_word_places(graph, graph->order);
    double share = 1 - wgf_word_places(graph, graph->order + 1) / visits;
    double excess = 0;
    for (slong vertex = 0; share > 0 && vertex < graph->vertices; vertex++) {
        double starts = graph->visits[vertex];
        for (slong letter = 0; letter < graph->letters; letter++) {
            starts -= graph->edges[letter * graph->vertices + vertex];
        }
        double expected = share * graph->visits[vertex];
        excess += expected > 0 ? (starts - expected) * (starts - expected) / expected - 1 : 0;
    }
    return excess > 0 ? excess * share * pow(fmin((double)(length - graph->order) * share, 1), 2)
                      : 0;
}

wgf_count_moments wgf_moments_of_chances(const wgf_word_chances *chances,
                                         const wgf_word_graph *graph, slong length)
{
    slong steps = length - graph->order;
    double places = wgf_word_places(graph, length);
    double disjoint_places = places * places;
    double square = 0;
    for (slong d = 0; d < steps; d++) {
        double pairs = (d > 0 ? 2 : 1) * wgf_word_places(graph, length + d);
        disjoint_places -= pairs;
        square += pairs > 0 ? pairs * chances->overlapping[d] : 0;
    }
    square += disjoint_places > 0 ? disjoint_places * chances->disjoint : 0;
    double mean = places > 0 ? places * chances->single : 0;
    double variance = square - mean * mean;
    mean = fmin(mean, chances->most);
    /* No law on the integers from 0 to `most` has a variance outside these bounds. */
    double fraction = mean - floor(mean);
    variance = fmax(variance, fraction * (1 - fraction));
    variance = fmin(variance, mean * (chances->most - mean));
    variance = variance > rounding * (double)steps * square ? variance : 0;
    return (wgf_count_moments){mean, variance, chances->most};
}
