/* Making, measuring and walking dawgs. */
#include "lib/pattern/dawg.h"

wgf_dawg *wgf_dawg_allocate(slong states, slong arcs)
{
    wgf_dawg *dawg = WGF_NEW(wgf_dawg, 1);
    dawg->states = states;
    dawg->first = WGF_NEW(slong, states + 1);
    dawg->arcs = WGF_NEW(wgf_arc, arcs);
    dawg->labels = WGF_NEW(wgf_id, states);
    return dawg;
}

void wgf_dawg_free(wgf_dawg *dawg)
{
    if (dawg != NULL) {
        wgf_free(dawg->first);
        wgf_free(dawg->arcs);
        wgf_free(dawg->labels);
        wgf_free(dawg);
    }
}

wgf_dawg *wgf_dawg_of_word(const wgf_letter *word, slong length)
{
    wgf_dawg *dawg = wgf_dawg_allocate(length + 1, length);
    for (slong i = 0; i < length; i++) {
        dawg->arcs[i] = (wgf_arc){word[i], (wgf_id)(i + 1)};
        dawg->first[i + 1] = i + 1;
    }
    dawg->first[length + 1] = length;
    dawg->labels[length] = 1;
    dawg->shortest = length;
    dawg->longest = length;
    return dawg;
}

void wgf_dawg_measure(wgf_dawg *dawg)
{
    wgf_id *shortest = WGF_NEW(wgf_id, dawg->states);
    wgf_id *longest = WGF_NEW(wgf_id, dawg->states);
    for (slong state = dawg->states - 1; state >= 0; state--) {
        bool found = dawg->labels[state] != 0;
        for (slong i = dawg->first[state]; i < dawg->first[state + 1]; i++) {
            wgf_id target = dawg->arcs[i].target;
            if (!found || shortest[target] + 1 < shortest[state]) {
                shortest[state] = shortest[target] + 1;
            }
            longest[state] = FLINT_MAX(longest[state], longest[target] + 1);
            found = true;
        }
    }
    dawg->shortest = shortest[0];
    dawg->longest = longest[0];
    wgf_free(shortest);
    wgf_free(longest);
}

wgf_id wgf_dawg_next(const wgf_dawg *dawg, wgf_id state, wgf_letter letter)
{
    slong low = dawg->first[state];
    slong high = dawg->first[state + 1];
    while (low < high) {
        slong middle = low + (high - low) / 2;
        if (dawg->arcs[middle].letter == letter) {
            return dawg->arcs[middle].target;
        }
        if (dawg->arcs[middle].letter < letter) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return WGF_NONE;
}

void wgf_dawg_size(double *words, double *letters, const wgf_dawg *dawg)
{
    double *endings = WGF_NEW(double, dawg->states);
    double *lengths = WGF_NEW(double, dawg->states);
    for (slong state = dawg->states - 1; state >= 0; state--) {
        endings[state] = dawg->labels[state] != 0;
        for (slong i = dawg->first[state]; i < dawg->first[state + 1]; i++) {
            wgf_id target = dawg->arcs[i].target;
            endings[state] += endings[target];
            lengths[state] += lengths[target] + endings[target];
        }
    }
    *words = endings[0];
    *letters = lengths[0];
    wgf_free(endings);
    wgf_free(lengths);
}

void wgf_dawg_visit(const wgf_dawg *dawg, wgf_dawg_visitor *visit, void *data)
{
    wgf_letter *word = WGF_NEW(wgf_letter, dawg->longest);
    wgf_id *path = WGF_NEW(wgf_id, dawg->longest + 1);
    slong *next_arc = WGF_NEW(slong, dawg->longest + 1);
    if (dawg->labels[0] != 0) {
        visit(data, word, 0);
    }
    for (slong depth = 0; depth >= 0;) {
        if (next_arc[depth] == dawg->first[path[depth] + 1]) {
            depth--;
            continue;
        }
        wgf_arc arc = dawg->arcs[next_arc[depth]++];
        word[depth++] = arc.letter;
        path[depth] = arc.target;
        next_arc[depth] = dawg->first[arc.target];
        if (dawg->labels[arc.target] != 0) {
            visit(data, word, depth);
        }
    }
    wgf_free(word);
    wgf_free(path);
    wgf_free(next_arc);
}
