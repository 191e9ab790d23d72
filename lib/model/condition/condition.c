#include "lib/model/condition/condition.h"

bool wgf_condition_holds(const wgf_condition *condition, slong counter)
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
    bool at_bound = wgf_condition_holds(condition, condition->bound);
    bool above = (condition->relation & WGF_ABOVE) != 0;
    return FLINT_MAX(0, condition->bound + (at_bound != above));
}

bool wgf_condition_advance(slong *counter, const wgf_condition *condition, slong amount)
{
    *counter += amount;
    if (condition->modulus != 0) {
        *counter %= condition->modulus;
        *counter += *counter < 0 ? condition->modulus : 0;
        return true;
    }
    if (condition->compares || *counter < saturation(condition)) {
        return true;
    }
    *counter = saturation(condition);
    return wgf_condition_holds(condition, *counter);
}

bool wgf_condition_forbids(const wgf_condition *condition)
{
    if (condition->modulus != 0 || condition->compares || !wgf_condition_holds(condition, 0)) {
        return false;
    }
    for (slong i = 0; i < condition->counts; i++) {
        slong counter = 0;
        if (condition->factors[i] > 0 &&
            wgf_condition_advance(&counter, condition, condition->factors[i])) {
            return false;
        }
    }
    return true;
}
