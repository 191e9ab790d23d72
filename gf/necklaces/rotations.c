#include "gf/necklaces/rotations.h"

/* Letter `index` < 2 * length of the word written twice, forwards or backwards. */
static wgf_letter letter_at(wgf_word word, bool backwards, slong index)
{
    index -= index >= word.length ? word.length : 0;
    return word.letters[backwards ? word.length - 1 - index : index];
}

/* Two starts compete. If they agree on k letters and then differ, the larger loses, and so do the k
 * starts after it. If they never differ, the word is a power. */
static slong least_start(bool *is_power, wgf_word word, bool backwards)
{
    slong starts[] = {0, 1};
    slong agreed = 0;
    while (starts[0] < word.length && starts[1] < word.length && agreed < word.length) {
        wgf_letter first = letter_at(word, backwards, starts[0] + agreed);
        wgf_letter second = letter_at(word, backwards, starts[1] + agreed);
        if (first == second) {
            agreed++;
        } else {
            starts[first < second] += agreed + 1;
            starts[1] += starts[0] == starts[1];
            agreed = 0;
        }
    }
    *is_power = agreed == word.length;
    return FLINT_MIN(starts[0], starts[1]);
}

void wgf_least_rotation(wgf_letter *least, wgf_word word)
{
    bool is_power = false;
    slong start = least_start(&is_power, word, false);
    for (slong i = 0; i < word.length; i++) {
        least[i] = letter_at(word, false, start + i);
    }
}

bool wgf_stands_for_class(wgf_word necklace, wgf_query_traits traits)
{
    if (!traits.reflects && !traits.aperiodic) {
        return true;
    }
    bool is_power = false;
    slong start = least_start(&is_power, necklace, true);
    for (slong i = 0; traits.reflects && i < necklace.length; i++) {
        wgf_letter mirrored = letter_at(necklace, true, start + i);
        if (mirrored != necklace.letters[i]) {
            return mirrored > necklace.letters[i];
        }
    }
    return traits.reflects || !is_power;
}
