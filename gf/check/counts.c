#include "gf/check/counts.h"

#include <string.h>

/* Counts what ends at position `first` or later. */
static slong count_endings(const wgf_brute_position *positions, slong first, slong length,
                           wgf_counting counting)
{
    slong count = 0;
    slong fresh = 0;
    for (slong end = 0; end < length; end++) {
        slong endings = positions[end].endings;
        if (!(counting & WGF_COUNT_NON_OVERLAPPING)) {
            count += end < first ? 0 : counting & WGF_COUNT_POSITIONS ? endings > 0 : endings;
        } else if (endings > 0 && positions[end].latest_start >= fresh) {
            count += end >= first;
            fresh = end + 1;
        }
    }
    return count;
}

/* Counts the covered positions from `first` on, or the clumps that have any. A clump begins at a
 * covered position that no occurrence links to the one before, unless it closes a circle. */
static slong count_cover(const wgf_brute_position *positions, slong first, wgf_brute_text text,
                         bool clumps)
{
    slong covered = 0;
    slong beginnings = 0;
    slong reach = 0; /* the end of the occurrences that started earlier */
    for (slong at = 0; text.circular && at < text.length; at++) {
        reach = FLINT_MAX(reach, at + positions[at].longest - text.length);
    }
    for (slong at = 0; at < text.length; at++) {
        bool linked = reach > at && (at > first || text.circular);
        reach = FLINT_MAX(reach, at + positions[at].longest);
        covered += at >= first && reach > at;
        beginnings += at >= first && reach > at && !linked;
    }
    return clumps ? FLINT_MAX(beginnings, covered > 0) : covered;
}

/* Adds to `counts` those of the patterns from `first` to before `end`, in the text with the word
 * before it. Forbidden patterns all add to one. */
static wgf_status add_counts(slong *counts, const wgf_query *query, slong first, slong end,
                             wgf_brute_text text, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    slong skipped = query->after.length;
    wgf_ids whole = {0};
    wgf_ids_append(&whole, query->after.items, skipped);
    wgf_ids_append(&whole, text.letters, text.length);
    text = (wgf_brute_text){whole.items, whole.length, traits.circular};
    wgf_brute_position *positions = WGF_NEW(wgf_brute_position, text.length);
    wgf_status status = WGF_OK;
    for (slong i = first; i < end && status == WGF_OK; i++) {
        memset(positions, 0, (size_t)text.length * sizeof *positions);
        status = wgf_brute_matches(positions, query->patterns, i, text, ctx);
        if (i >= query->patterns->count) {
            *counts += count_endings(positions, skipped, text.length, WGF_COUNT_DEFAULT);
        } else {
            counts[wgf_query_count_of(query, i)] +=
                traits.covers ? count_cover(positions, skipped, text, traits.clumps)
                              : count_endings(positions, skipped, text.length, query->counting);
        }
    }
    wgf_free(positions);
    wgf_ids_clear(&whole);
    return status;
}

wgf_status wgf_brute_counts(slong *counts, const wgf_query *query, const wgf_letter *text,
                            slong length, wgf_context *ctx)
{
    memset(counts, 0, query->count_number * sizeof *counts);
    return add_counts(counts, query, 0, query->patterns->count,
                      (wgf_brute_text){text, .length = length}, ctx);
}

static bool meets(const wgf_condition *condition, const slong *counts)
{
    fmpz_t sum;
    fmpz_t factor;
    fmpz_init(sum);
    fmpz_init(factor);
    for (slong i = 0; i < condition->counts; i++) {
        fmpz_set_si(factor, condition->factors[i]);
        fmpz_addmul_ui(sum, factor, counts[i]);
    }
    if (condition->modulus != 0) {
        fmpz_mod_ui(sum, sum, condition->modulus);
    }
    int sign = fmpz_cmp_si(sum, condition->bound);
    fmpz_clear(sum);
    fmpz_clear(factor);
    return (condition->relation & (sign < 0 ? WGF_BELOW : sign > 0 ? WGF_ABOVE : WGF_EQUAL)) != 0;
}

static bool meets_conditions(const wgf_query *query, const slong *counts)
{
    for (slong i = 0; i < query->count_number; i++) {
        if (query->counts[i].kind == WGF_FORBIDDEN && counts[i] > 0) {
            return false;
        }
    }
    bool clause = false; /* whether an earlier alternative of this clause holds */
    bool alternative = true;
    for (slong i = 0; i < query->condition_count; i++) {
        wgf_joint joint = query->conditions[i].joint;
        if (joint == WGF_NEW_CLAUSE && !clause && !alternative) {
            return false;
        }
        if (joint != WGF_SAME_ALTERNATIVE) {
            clause = joint == WGF_NEW_ALTERNATIVE && (clause || alternative);
            alternative = true;
        }
        alternative = alternative && meets(&query->conditions[i], counts);
    }
    return clause || alternative;
}

/* Compares the circular text, as read from `start` in a direction, with the text itself. */
static int compare_turned(wgf_brute_text text, slong start, slong direction)
{
    int difference = 0;
    for (slong i = 0; difference == 0 && i < text.length; i++) {
        difference =
            text.letters[(text.length + start + direction * i) % text.length] - text.letters[i];
    }
    return difference;
}

static bool is_least_of_class(wgf_brute_text text, wgf_query_traits traits)
{
    bool least = text.length > 0 || !traits.aperiodic;
    for (slong start = 0; least && start < text.length; start++) {
        int turned = compare_turned(text, start, 1);
        least = (turned > 0 || (turned == 0 && (start == 0 || !traits.aperiodic))) &&
                (!traits.reflects || compare_turned(text, start, -1) >= 0);
    }
    return least;
}

wgf_status wgf_brute_keeps(bool *kept, slong *counts, const wgf_query *query,
                           wgf_regex *const *languages, wgf_brute_text text, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    wgf_status status = WGF_OK;
    *kept = !traits.up_to_symmetry || is_least_of_class(text, traits);
    for (slong i = 0; status == WGF_OK && *kept && i < query->language_count; i++) {
        status = wgf_brute_is_match(kept, languages[i], text, ctx);
    }
    if (status == WGF_OK && *kept && query->forbidden_count > 0) {
        slong forbidden = 0;
        status = add_counts(&forbidden, query, query->patterns->count, wgf_query_patterns(query),
                            text, ctx);
        *kept = forbidden == 0;
    }
    if (status == WGF_OK && *kept) {
        status = wgf_brute_counts(counts, query, text.letters, text.length, ctx);
        *kept = meets_conditions(query, counts);
    }
    return status;
}
