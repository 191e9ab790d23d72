/* From a list such as "x1=2,x2>x3 or x2=0" to the conditions of a query. */
#include "lib/model/condition/linear.h"

#include "lib/base/ascii.h"

typedef struct {
    wgf_condition *items;
    slong count;
    slong capacity;
} condition_list;

/* Reads a relation, or returns 0. */
static unsigned scan_relation(const char **text)
{
    static const struct {
        const char *spelling;
        unsigned relation;
    } relations[] = {
        {"==", WGF_EQUAL},
        {"!=", WGF_BELOW | WGF_ABOVE},
        {"<=", WGF_BELOW | WGF_EQUAL},
        {">=", WGF_ABOVE | WGF_EQUAL},
        {"=", WGF_EQUAL},
        {"<", WGF_BELOW},
        {">", WGF_ABOVE},
    };
    for (slong i = 0; i < WGF_LENGTH(relations); i++) {
        if (wgf_starts_with(*text, relations[i].spelling)) {
            *text += strlen(relations[i].spelling);
            return relations[i].relation;
        }
    }
    return 0;
}

static unsigned mirrored(unsigned relation)
{
    return (relation & WGF_EQUAL) | (relation & WGF_BELOW ? WGF_ABOVE : 0) |
           (relation & WGF_ABOVE ? WGF_BELOW : 0);
}

static bool has_sign(const slong *factors, slong count, slong sign)
{
    for (slong i = 0; i < count; i++) {
        if (factors[i] * sign > 0) {
            return true;
        }
    }
    return false;
}

static bool names_count(const slong *factors, slong count)
{
    return has_sign(factors, count, 1) || has_sign(factors, count, -1);
}

static void normalise_signs(wgf_condition *condition)
{
    if (!has_sign(condition->factors, condition->counts, 1)) {
        for (slong i = 0; i < condition->counts; i++) {
            condition->factors[i] = -condition->factors[i];
        }
        condition->bound = -condition->bound;
        condition->relation = mirrored(condition->relation);
    }
    condition->compares = has_sign(condition->factors, condition->counts, -1);
}

/* Takes the condition modulo that of `left`. Terms can change sides only under = and !=, so an
 * order relation must already have the form (sum of counts) % m < number. */
static wgf_status reduce(wgf_condition *condition, const wgf_linear *left, const wgf_linear *right,
                         wgf_context *ctx)
{
    slong modulus = left->modulus;
    bool is_order = condition->relation != mirrored(condition->relation);
    bool to_number = right->modulus == 0 && !names_count(right->factors, condition->counts);
    bool is_residue = right->constant >= 0 && right->constant < modulus;
    if (to_number ? is_order && left->constant != 0 : is_order || right->modulus != modulus) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a remainder is compared with a number, as in x%%3<2, or by = or != with "
                        "another of the same modulus" WGF_REMEDY "rewrite it so");
    }
    condition->modulus = modulus;
    slong residue = (condition->bound % modulus + modulus) % modulus;
    condition->bound = to_number && !is_residue ? right->constant : residue;
    return WGF_OK;
}

static wgf_status add_condition(condition_list *list, const wgf_linear *left, unsigned relation,
                                const wgf_linear *right, slong counts, wgf_context *ctx)
{
    if (left->modulus == 0 && right->modulus != 0) {
        return add_condition(list, right, mirrored(relation), left, counts, ctx);
    }
    WGF_RESERVE(wgf_condition, list->items, list->capacity, list->count + 1);
    wgf_condition *condition = &list->items[list->count++];
    *condition = (wgf_condition){.counts = counts,
                                 .factors = WGF_NEW(slong, counts),
                                 .relation = relation,
                                 .bound = right->constant - left->constant,
                                 .joint = WGF_SAME_ALTERNATIVE};
    for (slong i = 0; i < counts; i++) {
        condition->factors[i] = left->factors[i] - right->factors[i];
        if (condition->factors[i] == 0 && left->factors[i] != 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a count cancels out" WGF_REMEDY "take it off both sides");
        }
    }
    if (!names_count(condition->factors, counts)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "it depends on no count" WGF_REMEDY "name one, as in x=1");
    }
    if (left->modulus != 0) {
        return reduce(condition, left, right, ctx);
    }
    normalise_signs(condition);
    return wgf_check(ctx, WGF_LIMIT_TERMS, (double)list->count * (double)counts,
                     "the table of conditions", "use fewer conditions, or " WGF_OPTION("total"));
}

static bool ends_relations(const char *text)
{
    return *text == ',' || *text == '\0' || wgf_scan_keyword(&text, "or") ||
           wgf_scan_keyword(&text, "and");
}

/* Sides joined by relations, as in x=1 or 1<=x<=3, up to a keyword, a comma or the end. */
static wgf_status scan_relations(condition_list *list, const char **text, const wgf_query *query,
                                 wgf_context *ctx)
{
    slong before = list->count;
    wgf_linear left;
    wgf_status status = wgf_scan_linear(&left, text, query, ctx);
    while (status == WGF_OK && (list->count == before || !ends_relations(*text))) {
        unsigned relation = scan_relation(text);
        if (relation == 0) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "one of = != < <= > >= is missing %s%s%s" WGF_REMEDY
                              "write it like x=1, x1>x2 or x%%2=0, in quotes for the shell",
                              **text != '\0' ? "before '" : "at its end",
                              wgf_excerpt_of(*text).text, **text != '\0' ? "'" : "");
            break;
        }
        wgf_linear right;
        status = wgf_scan_linear(&right, text, query, ctx);
        if (status == WGF_OK) {
            status = add_condition(list, &left, relation, &right, query->count_number, ctx);
        }
        wgf_free(left.factors);
        left = right;
    }
    wgf_free(left.factors);
    return status;
}

/* Relations joined by keywords, up to a comma or the end. Without "or", each is its own clause. */
static wgf_status scan_clause(condition_list *list, const char **text, const wgf_query *query,
                              wgf_context *ctx)
{
    slong first = list->count;
    bool has_alternatives = false;
    wgf_status status = scan_relations(list, text, query, ctx);
    while (status == WGF_OK && **text != ',' && **text != '\0') {
        bool is_alternative = !wgf_scan_keyword(text, "and") && wgf_scan_keyword(text, "or");
        slong start = list->count;
        status = scan_relations(list, text, query, ctx);
        if (status == WGF_OK && is_alternative) {
            list->items[start].joint = WGF_NEW_ALTERNATIVE;
            has_alternatives = true;
        }
    }
    for (slong i = first; i < list->count && (i == first || !has_alternatives); i++) {
        list->items[i].joint = WGF_NEW_CLAUSE;
    }
    return status;
}

/* Takes over the factors of a condition, which is a whole clause if it `stands_alone`. */
static void impose(wgf_query *query, wgf_condition *condition, bool stands_alone)
{
    bool forbids = stands_alone && wgf_condition_forbids(condition);
    for (slong i = 0; i < query->count_number; i++) {
        if (condition->factors[i] != 0 && query->counts[i].kind != WGF_FORBIDDEN) {
            query->counts[i].kind = forbids ? WGF_FORBIDDEN : WGF_CONDITIONED;
        }
    }
    if (!forbids) {
        slong capacity = query->condition_count;
        WGF_RESERVE(wgf_condition, query->conditions, capacity, query->condition_count + 1);
        query->conditions[query->condition_count++] = *condition;
        condition->factors = NULL;
    }
}

bool wgf_query_allows(const wgf_query *query, const slong *counts)
{
    for (slong count = 0; count < query->count_number; count++) {
        if (query->counts[count].kind == WGF_FORBIDDEN && counts[count] != 0) {
            return false;
        }
    }
    slong *counters = WGF_NEW(slong, query->condition_count);
    fmpz_t sum;
    fmpz_t factor;
    fmpz_init(sum);
    fmpz_init(factor);
    for (slong i = 0; i < query->condition_count; i++) {
        fmpz_zero(sum);
        for (slong count = 0; count < query->count_number; count++) {
            fmpz_set_si(factor, query->conditions[i].factors[count]);
            fmpz_addmul_ui(sum, factor, (ulong)counts[count]);
        }
        counters[i] = wgf_counter_of_sum(&query->conditions[i], sum);
    }
    bool allows = wgf_conditions_hold(query->conditions, query->condition_count, counters);
    fmpz_clear(sum);
    fmpz_clear(factor);
    wgf_free(counters);
    return allows;
}

wgf_status wgf_query_where(wgf_query *query, const char *conditions, wgf_context *ctx)
{
    condition_list list = {0};
    wgf_status status = WGF_OK;
    const char *next = conditions;
    do {
        const char *start = next;
        status = scan_clause(&list, &next, query, ctx);
        if (status != WGF_OK) {
            char *shown = wgf_copy_span(start, next - start + (slong)strcspn(next, ","));
            wgf_locate(ctx, "condition '%s'", wgf_excerpt_of(shown).text);
            wgf_free(shown);
        }
    } while (status == WGF_OK && *next++ == ',');
    for (slong i = 0; i < list.count; i++) {
        if (status == WGF_OK) {
            impose(query, &list.items[i],
                   list.items[i].joint == WGF_NEW_CLAUSE &&
                       wgf_clause_end(list.items, list.count, i) == i + 1);
        }
        wgf_free(list.items[i].factors);
    }
    wgf_free(list.items);
    return status;
}
