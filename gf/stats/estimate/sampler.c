#include "gf/stats/estimate/sampler.h"

wgf_numeric_source wgf_numeric_source_of(const wgf_background *background)
{
    const wgf_source *source = background->source;
    slong letters = source->alphabet->size;
    slong cells = source->histories * letters;
    wgf_numeric_source made = {letters, source->histories, WGF_NEW(double, cells),
                               WGF_NEW(double, cells), WGF_NEW(wgf_id, cells)};
    for (wgf_id history = 0; history < source->histories; history++) {
        double sum = 0;
        for (wgf_letter letter = 0; letter < letters; letter++) {
            slong cell = history * letters + letter;
            wgf_id weight = wgf_source_weight(source, history, letter);
            made.chances[cell] = weight != WGF_NONE ? background->weights[weight] : 0;
            made.sums[cell] = sum += made.chances[cell];
            made.next[cell] = wgf_source_next(source, history, letter);
        }
    }
    return made;
}

void wgf_numeric_source_clear(wgf_numeric_source *source)
{
    wgf_free(source->chances);
    wgf_free(source->sums);
    wgf_free(source->next);
}

void wgf_sampled_text_extend(wgf_sampled_text *text, slong length, const wgf_numeric_source *source,
                             wgf_chooser *chooser)
{
    while (text->length < length) {
        slong first = text->history * source->letters;
        slong letter = wgf_choose(chooser, source->sums + first, source->letters);
        text->letters[text->length++] = (wgf_letter)letter;
        text->history = source->next[first + letter];
    }
}
