#include "tests/support/meaning.h"

#include <string.h>

#include <flint/fmpq_vec.h>

bool next_drawn_text(drawn_text *text, int letters)
{
    for (int i = text->length - 1; i >= 0; i--) {
        if (++text->letters[i] < letters) {
            return true;
        }
        text->letters[i] = 0;
    }
    return false;
}

/* Adds to lengths[i] those of the occurrences that start at i, on each strand. */
static void add_strands(uint64_t *lengths, const problem_meaning *meaning, const regex_node *tree,
                        const drawn_text *text)
{
    int n = text->length;
    bool circular = meaning->counting & WGF_COUNT_CIRCULAR;
    drawn_text opposite = *text;
    for (int i = 0; i < n; i++) {
        lengths[i] |= regex_lengths(tree, text, circular, i);
        opposite.letters[i] = 3 - text->letters[n - 1 - i];
    }
    for (int i = 0; meaning->both_strands && i < n; i++) {
        uint64_t found = regex_lengths(tree, &opposite, circular, i);
        for (int length = 1; length < 64; length++) {
            lengths[(100 * n - i - length) % n] |= found & UINT64_C(1) << length;
        }
    }
}

/* A linear text has an occurrence with a mismatch if changing a letter gives it an exact one. */
static void find_occurrences(uint64_t *lengths, const problem_meaning *meaning,
                             const regex_node *tree, const drawn_text *text)
{
    add_strands(lengths, meaning, tree, text);
    for (int i = 0; meaning->mismatch && i < text->length; i++) {
        drawn_text changed = *text;
        for (int shift = 1; shift < meaning->letters; shift++) {
            changed.letters[i] = (text->letters[i] + shift) % meaning->letters;
            add_strands(lengths, meaning, tree, &changed);
        }
    }
}

static slong count_ends(const uint64_t *lengths, int n, int skipped, bool once, bool restarts)
{
    slong count = 0;
    for (int end = 0, fresh = 0; end < n; end++) {
        slong found = 0;
        for (int start = fresh; start < n; start++) {
            for (int length = (end - start + n) % n + 1; length < 64; length += n) {
                found += (slong)(lengths[start] >> length & 1);
            }
        }
        fresh = restarts && found > 0 ? end + 1 : fresh;
        count += end < skipped ? 0 : once || restarts ? found > 0 : found;
    }
    return count;
}

/* Each occurrence gives one label to all the positions that share a label with one of its own. */
static slong count_cover(const uint64_t *lengths, int n, int skipped, bool clumps)
{
    int labels[DRAWN_LENGTH] = {0};
    for (int start = 0; start < n; start++) {
        for (int i = 0; i < 63 && lengths[start] >> (i + 1) != 0; i++) {
            int old = labels[(start + i) % n];
            for (int at = 0; at < n; at++) {
                bool joins = at == (start + i) % n || (old != 0 && labels[at] == old);
                labels[at] = joins ? start + 1 : labels[at];
            }
        }
    }
    bool met[DRAWN_LENGTH + 1] = {true};
    slong count = 0;
    for (int at = skipped; at < n; at++) {
        count += clumps ? !met[labels[at]] : labels[at] != 0;
        met[labels[at]] = true;
    }
    return count;
}

static drawn_text with_word(const problem_meaning *meaning, const drawn_text *text)
{
    drawn_text whole = meaning->after;
    memcpy(whole.letters + whole.length, text->letters, (size_t)text->length * sizeof(int));
    whole.length += text->length;
    return whole;
}

static slong count_pattern(const problem_meaning *meaning, const regex_node *tree,
                           const drawn_text *text, wgf_counting counting)
{
    drawn_text whole = with_word(meaning, text);
    uint64_t lengths[DRAWN_LENGTH] = {0};
    find_occurrences(lengths, meaning, tree, &whole);
    if (counting & (WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE)) {
        return count_cover(lengths, whole.length, meaning->after.length,
                           counting & WGF_COUNT_CLUMPS);
    }
    bool once = (counting & WGF_COUNT_POSITIONS) || regex_has(tree, NODE_REPEAT) ||
                regex_has(tree, NODE_START) || regex_has(tree, NODE_END);
    return count_ends(lengths, whole.length, meaning->after.length, once,
                      counting & WGF_COUNT_NON_OVERLAPPING);
}

static bool holds(const drawn_condition *condition, const slong *counts)
{
    slong sum = 0;
    for (int i = 0; i < DRAWN_COUNTS; i++) {
        sum += condition->factors[i] * counts[i];
    }
    sum = condition->modulus != 0 ? sum % condition->modulus : sum;
    if (condition->relation[0] == '!') {
        return sum != condition->bound;
    }
    int sign = sum < condition->bound ? '<' : sum > condition->bound ? '>' : '=';
    return strchr(condition->relation, sign) != NULL;
}

static bool meets_conditions(const problem_meaning *meaning, const slong *counts)
{
    bool met = !(meaning->counting & WGF_COUNT_AVOID) || counts[0] + counts[1] + counts[2] == 0;
    for (int i = 0; i < meaning->condition_count; i++) {
        const drawn_condition *condition = meaning->conditions + i;
        if (!condition->is_alternative && !met) {
            return false;
        }
        met = (condition->is_alternative && met) || holds(condition, counts);
    }
    return met;
}

/* The sign of the text, as read from `start` in this direction, less the text itself. */
static int compare_turned(const drawn_text *text, int start, int direction)
{
    int n = text->length;
    int difference = 0;
    for (int i = 0; difference == 0 && i < n; i++) {
        difference = text->letters[(n + start + direction * i) % n] - text->letters[i];
    }
    return difference;
}

static bool stands_for_class(const drawn_text *text, wgf_counting counting)
{
    bool aperiodic = counting & WGF_COUNT_LYNDON;
    bool least = text->length > 0 || !aperiodic;
    for (int start = 0; start < text->length; start++) {
        least = least && compare_turned(text, start, 1) >= (aperiodic && start > 0) &&
                (!(counting & WGF_COUNT_BRACELETS) || compare_turned(text, start, -1) >= 0);
    }
    return least || !(counting & (WGF_COUNT_NECKLACES | WGF_COUNT_BRACELETS | WGF_COUNT_LYNDON));
}

bool meaning_counts(slong *counts, const problem_meaning *meaning, const drawn_text *text)
{
    memset(counts, 0, DRAWN_COUNTS * sizeof *counts);
    for (int i = 0; i < meaning->pattern_count; i++) {
        counts[meaning->counting & WGF_COUNT_TOTAL ? 0 : i] +=
            count_pattern(meaning, meaning->patterns[i], text, meaning->counting);
    }
    return meets_conditions(meaning, counts) && stands_for_class(text, meaning->counting) &&
           (meaning->forbidden == NULL ||
            count_pattern(meaning, meaning->forbidden, text, WGF_COUNT_DEFAULT) == 0) &&
           (meaning->language == NULL ||
            (regex_lengths(meaning->language, text, false, 0) >> text->length & 1));
}

bool meaning_is_free(const problem_meaning *meaning, int count)
{
    bool is_free = !(meaning->counting & WGF_COUNT_AVOID);
    for (int i = 0; i < meaning->condition_count; i++) {
        is_free = is_free && meaning->conditions[i].factors[count] == 0;
    }
    return is_free;
}

static void sum_paths(fmpq_t sum, const drawn_source *source, const drawn_text *text)
{
    slong states = source->states;
    slong size = (text->length + 1) * states;
    fmpq *forward = _fmpq_vec_init(size);
    fmpq_zero(sum);
    for (slong i = 0; i < size; i++) {
        slong read = i / states;
        if (read == 0) {
            fmpq_set(forward + i, source->start + i);
        }
        for (slong from = 0; read > 0 && from < states; from++) {
            fmpq_addmul(forward + i, forward + (read - 1) * states + from,
                        &source->weights[from][text->letters[read - 1]][i % states]);
        }
        if (read == text->length) {
            fmpq_add(sum, sum, forward + i);
        }
    }
    _fmpq_vec_clear(forward, size);
}

bool meaning_weight(fmpq_t weight, const problem_meaning *meaning, const drawn_text *text)
{
    const drawn_source *source = &meaning->source;
    drawn_text whole = with_word(meaning, text);
    fmpq_one(weight);
    for (int i = 0, state = 0; source->is_chain && i < whole.length; i++) {
        int next = source->next[state][whole.letters[i]];
        if (i >= meaning->after.length) {
            fmpq_mul(weight, weight, &source->weights[state][whole.letters[i]][next]);
        }
        state = next;
    }
    if (source->is_chain || source->states == 0) {
        return true;
    }
    fmpq_t before;
    fmpq_init(before);
    sum_paths(weight, source, &whole);
    sum_paths(before, source, &meaning->after);
    bool is_defined = !fmpq_is_zero(before);
    if (is_defined && meaning->after.length > 0) {
        fmpq_div(weight, weight, before);
    }
    fmpq_clear(before);
    return is_defined;
}
