#include "lib/model/condition/condition.h"

/* The counter of each condition in a clause that holds however the text goes on. Without it, "one
 * of k patterns occurs" would have 2^k states in place of 2. */
#define DECIDED WORD_MIN

/* Whether something holds at the end of the text; "and" is the minimum and "or" the maximum. */
typedef enum {
    FAILS,
    DEPENDS,
    HOLDS
} clause_verdict;

typedef clause_verdict condition_judge(const wgf_condition *condition, slong counter);

static bool holds(const wgf_condition *condition, slong counter)
{
    wgf_outcome outcome = WGF_EQUAL;
    if (counter != condition->bound) {
        outcome = counter < condition->bound ? WGF_BELOW : WGF_ABOVE;
    }
    return (condition->relation & outcome) != 0;
}

/* The least value s such that all values from s on agree on whether the condition holds. A counter
 * that only grows can stop there. */
static slong saturation(const wgf_condition *condition)
{
    bool above = (condition->relation & WGF_ABOVE) != 0;
    return FLINT_MAX(0, condition->bound + (holds(condition, condition->bound) != above));
}

static slong advanced(const wgf_condition *condition, slong counter, slong amount)
{
    counter += amount;
    if (condition->modulus != 0) {
        counter %= condition->modulus;
        return counter < 0 ? counter + condition->modulus : counter;
    }
    return condition->compares ? counter : FLINT_MIN(counter, saturation(condition));
}

static clause_verdict if_text_ends(const wgf_condition *condition, slong counter)
{
    return holds(condition, counter) ? HOLDS : FAILS;
}

static clause_verdict if_text_goes_on(const wgf_condition *condition, slong counter)
{
    bool can_move =
        condition->modulus != 0 || condition->compares || counter < saturation(condition);
    return can_move ? DEPENDS : if_text_ends(condition, counter);
}

static clause_verdict judge_clause(const wgf_condition *clause, slong count, const slong *counters,
                                   condition_judge *judge)
{
    clause_verdict best = FAILS;
    clause_verdict alternative = HOLDS;
    for (slong i = 0; i < count; i++) {
        if (clause[i].joint == WGF_NEW_ALTERNATIVE) {
            best = FLINT_MAX(best, alternative);
            alternative = HOLDS;
        }
        clause_verdict own = judge(&clause[i], counters[i]);
        alternative = FLINT_MIN(alternative, own);
    }
    return FLINT_MAX(best, alternative);
}

slong wgf_clause_end(const wgf_condition *conditions, slong count, slong first)
{
    slong end = first + 1;
    while (end < count && conditions[end].joint != WGF_NEW_CLAUSE) {
        end++;
    }
    return end;
}

static bool is_decided(const slong *counters, slong count)
{
    return count > 1 && counters[0] == DECIDED;
}

static bool advance_clause(slong *counters, const wgf_condition *clause, slong count,
                           const slong *amounts)
{
    if (is_decided(counters, count)) {
        return true;
    }
    for (slong i = 0; i < count; i++) {
        counters[i] = advanced(&clause[i], counters[i], amounts[i]);
    }
    clause_verdict verdict = judge_clause(clause, count, counters, if_text_goes_on);
    for (slong i = 0; verdict == HOLDS && count > 1 && i < count; i++) {
        counters[i] = DECIDED;
    }
    return verdict != FAILS;
}

bool wgf_conditions_advance(slong *counters, const wgf_condition *conditions, slong count,
                            const slong *amounts)
{
    for (slong first = 0, end = 0; first < count; first = end) {
        end = wgf_clause_end(conditions, count, first);
        if (!advance_clause(counters + first, conditions + first, end - first, amounts + first)) {
            return false;
        }
    }
    return true;
}

bool wgf_conditions_hold(const wgf_condition *conditions, slong count, const slong *counters)
{
    for (slong first = 0, end = 0; first < count; first = end) {
        end = wgf_clause_end(conditions, count, first);
        if (!is_decided(counters + first, end - first) &&
            judge_clause(conditions + first, end - first, counters + first, if_text_ends) ==
                FAILS) {
            return false;
        }
    }
    return true;
}

slong wgf_counter_of_sum(const wgf_condition *condition, const fmpz_t sum)
{
    if (condition->modulus != 0) {
        return (slong)fmpz_fdiv_ui(sum, (ulong)condition->modulus);
    }
    int side = fmpz_cmp_si(sum, condition->bound);
    return condition->bound + (side > 0) - (side < 0);
}

bool wgf_condition_forbids(const wgf_condition *condition)
{
    if (condition->modulus != 0 || condition->compares || !holds(condition, 0)) {
        return false;
    }
    for (slong i = 0; i < condition->counts; i++) {
        slong factor = condition->factors[i];
        if (factor > 0 && if_text_goes_on(condition, advanced(condition, 0, factor)) != FAILS) {
            return false;
        }
    }
    return true;
}
