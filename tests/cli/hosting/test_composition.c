/* Patterns, sources and options are drawn together, and each command's answer is compared with the
 * brute force of tests/support/meaning.h. Formulas are compared at one value of each variable. */
#include <math.h>
#include <string.h>

#include <flint/fmpq_vec.h>

#include "tests/cli/hosting/answers.h"

static const trial_text *end_of_texts(const trial *self)
{
    return self->texts + self->text_count;
}

/* Lists the free counts, and returns their number. */
static int free_counts(int *counts, const trial *self)
{
    int number = 0;
    for (int i = 0; i < self->storage.meaning.counts; i++) {
        counts[number] = i;
        number += meaning_is_free(&self->storage.meaning, i);
    }
    return number;
}

static const char *perhaps_digits(trial *self)
{
    bool has_symbols = self->storage.features & WITH_SYMBOLS;
    return !has_symbols && random_between(self->random, 0, 1) ? "digits=9" : "";
}

static fmpq *wanted_terms(const trial *self)
{
    fmpq *terms = _fmpq_vec_init(self->length + 1);
    int counts[DRAWN_COUNTS];
    int number = free_counts(counts, self);
    fmpq_t term;
    fmpq_init(term);
    for (const trial_text *at = self->texts; at < end_of_texts(self); at++) {
        fmpq_mul_si(term, &at->weight, at->kept);
        for (int i = 0; i < number; i++) {
            for (slong times = 0; times < at->counts[counts[i]]; times++) {
                fmpq_mul_si(term, term, mark_values[counts[i]]);
            }
        }
        fmpq_add(terms + at->text.length, terms + at->text.length, term);
    }
    fmpq_clear(term);
    return terms;
}

static void try_series(trial *self)
{
    int first = random_between(self->random, 0, 3) == 0 ? self->length : 0;
    const json_t *answer =
        trial_ask(self, "series %s=%d", first > 0 ? "at" : "length", self->length);
    fmpq *terms = wanted_terms(self);
    for (int n = first; answer != NULL && n <= self->length; n++) {
        expect_number(self, item(answer, "terms", n - first), terms + n, "a wrong term");
    }
    _fmpq_vec_clear(terms, self->length + 1);
}

static void expect_gf(trial *self, const json_t *answer)
{
    if (answer != NULL) {
        fmpq *terms = wanted_terms(self);
        expect_function(self, answer, terms);
        _fmpq_vec_clear(terms, self->length + 1);
    }
}

static void try_gf(trial *self)
{
    expect_gf(self, trial_ask(self, "gf"));
}

static void try_clusters(trial *self)
{
    expect_gf(self, trial_ask(self, "gf method=cluster"));
}

/* The sum over the kept texts of full length of the weight times these counts. */
static void sum_products(fmpq_t sum, const trial *self, const int *counts, int number)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(sum);
    for (const trial_text *at = self->longest; at < end_of_texts(self); at++) {
        fmpq_mul_si(term, &at->weight, at->kept);
        for (int i = 0; i < number; i++) {
            fmpq_mul_si(term, term, at->counts[counts[i]]);
        }
        fmpq_add(sum, sum, term);
    }
    fmpq_clear(term);
}

/* The joint cumulant of up to three counts, of which three are all one. */
static void cumulant(fmpq_t value, const trial *self, const int *counts, int order)
{
    fmpq *sums = _fmpq_vec_init(4);
    sum_products(sums, self, counts, 0);
    sum_products(value, self, counts, order);
    fmpq_div(value, value, sums);
    if (order > 1) {
        cumulant(sums + 1, self, counts, 1);
        cumulant(sums + 2, self, counts + 1, order - 1);
        if (order == 3) {
            fmpq_mul_si(sums + 2, sums + 2, 3);
            fmpq_addmul(sums + 2, sums + 1, sums + 1);
        }
        fmpq_submul(value, sums + 1, sums + 2);
    }
    _fmpq_vec_clear(sums, 4);
}

static bool keeps_a_text(trial *self)
{
    fmpq_t sum;
    fmpq_init(sum);
    sum_products(sum, self, NULL, 0);
    bool any = !fmpq_is_zero(sum);
    fmpq_clear(sum);
    trial_expect(self, any, "an answer about no text");
    return any;
}

static const json_t *member(const json_t *answer, const char *key, const char *ending)
{
    char name[32];
    snprintf(name, sizeof name, "%s%s", key, ending);
    return json_object_get(answer, name);
}

/* `column` is -1 in a list. */
static const json_t *entry(const json_t *table, int row, int column)
{
    table = json_array_get(table, (size_t)row);
    return column >= 0 ? json_array_get(table, (size_t)column) : table;
}

/* A moment is one value, or a polynomial in the length. */
static void expect_moment(trial *self, const json_t *answer, const char *key, int row, int column,
                          fmpq_t wanted)
{
    const json_t *value = json_object_get(answer, key);
    const json_t *powers = member(answer, key, "_polynomial");
    slong degree = value != NULL ? 0 : powers != NULL ? (slong)json_array_size(powers) - 1 : 1;
    fmpq_t term;
    fmpq_init(term);
    for (slong power = degree; degree > 0 && power >= 0; power--) {
        value = powers != NULL ? json_array_get(powers, (size_t)power)
                               : member(answer, key, power > 0 ? "_rate" : "_constant");
        read_number(term, self, entry(value, row, column));
        fmpq_mul_si(term, term, power > 0 ? (slong)n_pow((ulong)self->length, (ulong)power) : 0);
        fmpq_sub(wanted, wanted, term);
    }
    fmpq_clear(term);
    expect_number(self, entry(value, row, column), wanted, key);
}

static void expect_moments(trial *self, const json_t *answer)
{
    int counts[DRAWN_COUNTS];
    int number = free_counts(counts, self);
    fmpq_t wanted;
    fmpq_init(wanted);
    for (int i = 0; i < number; i++) {
        const int thrice[] = {counts[i], counts[i], counts[i]};
        cumulant(wanted, self, thrice, 1);
        expect_moment(self, answer, "mean", i, -1, wanted);
        for (int j = 0; j < number; j++) {
            cumulant(wanted, self, (const int[]){counts[i], counts[j]}, 2);
            expect_moment(self, answer, "covariance", i, j, wanted);
        }
        if (json_object_get(answer, "cumulants") != NULL) {
            cumulant(wanted, self, thrice, 3);
            expect_moment(self, answer, "cumulants", i, 2, wanted);
        }
    }
    fmpq_clear(wanted);
}

static void try_moments(trial *self)
{
    const char *digits = perhaps_digits(self);
    const json_t *answer = trial_ask(self, "moments length=%d %s %s", self->length, digits,
                                     random_between(self->random, 0, 2) ? "" : "cumulants=3");
    if (answer == NULL || !keeps_a_text(self)) {
        return;
    }
    expect_moments(self, answer);
    if (!(self->storage.features &
          (WITH_CONDITIONS | WITH_COMPARISONS | WITH_FORBID | WITH_MATCH))) {
        answer = trial_ask(self, "moments");
        const json_t *from = json_object_get(answer, "exact_from");
        if (json_is_integer(from) && json_integer_value(from) <= self->length) {
            expect_moments(self, answer);
        }
    }
}

static bool is_in_row(const trial *self, const trial_text *text, const json_t *row)
{
    int counts[DRAWN_COUNTS];
    bool same = text->kept;
    for (int i = free_counts(counts, self) - 1; i >= 0; i--) {
        same = same && text->counts[counts[i]] == json_integer_value(item(row, "counts", i));
    }
    return same;
}

static void expect_rows(trial *self, const json_t *answer)
{
    if (answer == NULL) {
        return;
    }
    fmpq *total = _fmpq_vec_init(3);
    fmpq *missing = total + 1;
    fmpq *weight = total + 2;
    sum_products(total, self, NULL, 0);
    fmpq_set(missing, total);
    const json_t *row = NULL;
    for (slong i = 0; (row = item(answer, "rows", i)) != NULL && keeps_a_text(self); i++) {
        fmpq_zero(weight);
        for (const trial_text *at = self->longest; at < end_of_texts(self); at++) {
            if (is_in_row(self, at, row)) {
                fmpq_add(weight, weight, &at->weight);
            }
        }
        fmpq_sub(missing, missing, weight);
        expect_number(self, json_object_get(row, "weight"), weight, "a wrong weight");
        fmpq_div(weight, weight, total);
        expect_number(self, json_object_get(row, "probability"), weight, "a wrong probability");
    }
    double allowed = json_object_get(answer, "omitted") != NULL ? 1e-9 * fmpq_get_d(total) : 0;
    trial_expect(self, fabs(fmpq_get_d(missing)) <= allowed, "a row is missing");
    _fmpq_vec_clear(total, 3);
}

static void try_dist(trial *self)
{
    expect_rows(self, trial_ask(self, "dist length=%d %s", self->length, perhaps_digits(self)));
}

static void try_pvalue(trial *self)
{
    const trial_text *seen =
        self->longest + random_between(self->random, 0, end_of_texts(self) - self->longest - 1);
    slong observed = seen->counts[0] + random_between(self->random, 0, 4) / 4;
    const json_t *answer = trial_ask(self, "pvalue length=%d observed=%ld", self->length, observed);
    if (answer == NULL || !keeps_a_text(self)) {
        return;
    }
    fmpq *sums = _fmpq_vec_init(3);
    for (const trial_text *at = self->longest; at < end_of_texts(self); at++) {
        const bool adds[] = {true, at->counts[0] >= observed, at->counts[0] <= observed};
        for (int i = 0; i < 3; i++) {
            if (at->kept && adds[i]) {
                fmpq_add(sums + i, sums + i, &at->weight);
            }
        }
    }
    for (int i = 1; i < 3; i++) {
        const char *key = i == 1 ? "p_at_least" : "p_at_most";
        fmpq_div(sums + i, sums + i, sums);
        expect_number(self, json_object_get(answer, key), sums + i, key);
        cumulant(sums + i, self, (const int[]){0, 0}, i);
    }
    expect_number(self, json_object_get(answer, "mean"), sums + 1, "mean");
    expect_in_ball(self, json_object_get(answer, "sd"), sqrt(fmpq_get_d(sums + 2)), "sd");
    _fmpq_vec_clear(sums, 3);
}

static void spell(char *word, const trial *self, const trial_text *text)
{
    for (int i = 0; i < text->text.length; i++) {
        *word++ = self->text.alphabet[text->text.letters[i]];
    }
    *word = '\0';
}

static bool spells(const json_t *value, const trial *self, const trial_text *text)
{
    char word[DRAWN_LENGTH + 1];
    spell(word, self, text);
    return json_is_string(value) && strcmp(word, json_string_value(value)) == 0;
}

static void try_sample(trial *self)
{
    const json_t *answer = trial_ask(self, "words length=%d sample=8", self->length);
    for (slong i = 0; answer != NULL && i < 8; i++) {
        const trial_text *at = self->longest;
        while (at < end_of_texts(self) && !spells(item(answer, "words", i), self, at)) {
            at++;
        }
        trial_expect(self, at < end_of_texts(self) && at->kept && !fmpq_is_zero(&at->weight),
                     "a sample that cannot occur");
    }
}

static void try_ranks(trial *self, const trial_text *chosen, slong rank)
{
    char word[DRAWN_LENGTH + 1];
    spell(word, self, chosen);
    const json_t *answer = self->length > 0 ? trial_ask(self, "words rank=%s", word) : NULL;
    if (answer != NULL) {
        expect_number(self, json_object_get(answer, "rank"), &(fmpq){rank, 1}, "a wrong rank");
        trial_expect(self, json_is_true(json_object_get(answer, "member")) == chosen->kept,
                     "member");
    }
    answer =
        chosen->kept ? trial_ask(self, "words length=%d unrank=%ld", self->length, rank) : NULL;
    trial_expect(self, answer == NULL || spells(json_object_get(answer, "word"), self, chosen),
                 "a wrong word of that rank");
}

static void try_words(trial *self)
{
    try_sample(self);
    const json_t *answer = self->storage.meaning.source.states == 0
                               ? trial_ask(self, "words length=%d list", self->length)
                               : NULL;
    if (answer == NULL) {
        return;
    }
    const trial_text *chosen =
        self->longest + random_between(self->random, 0, end_of_texts(self) - self->longest - 1);
    slong count = 0;
    slong rank = 0;
    for (const trial_text *at = self->longest; at < end_of_texts(self); at++) {
        trial_expect(self, !at->kept || spells(item(answer, "words", count), self, at),
                     "a wrong list");
        count += at->kept;
        rank += at->kept && at < chosen;
    }
    trial_expect(self, item(answer, "words", count) == NULL, "too long a list");
    try_ranks(self, chosen, rank);
    answer = trial_ask(self, "words length=%d", self->length);
    if (answer != NULL) {
        expect_number(self, json_object_get(answer, "count"), &(fmpq){count, 1}, "a wrong count");
    }
}

/* G(1 + u) = 1 - never + E[T] u + E[T (T - 1)] u^2 / 2 + ... */
static void expect_time(trial *self, const json_t *answer)
{
    fmpq_poly_t top;
    fmpq_poly_t bottom;
    fmpq_poly_t shift;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    fmpq_poly_init(shift);
    read_quotient(top, bottom, self, answer);
    fmpq_poly_set_str(shift, "2  1 1");
    fmpq_poly_compose(top, top, shift);
    fmpq_poly_compose(bottom, bottom, shift);
    fmpq_poly_div_series(top, top, bottom, 3);
    fmpq *terms = _fmpq_vec_init(3);
    for (slong i = 0; i < 3; i++) {
        fmpq_poly_get_coeff_fmpq(terms + i, top, i);
    }
    fmpq_sub(terms, &(fmpq){1, 1}, terms);
    expect_number(self, json_object_get(answer, "never"), terms, "never");
    if (fmpq_is_zero(terms)) {
        fmpq_add(terms + 2, terms + 2, terms + 2);
        fmpq_add(terms + 2, terms + 2, terms + 1);
        fmpq_submul(terms + 2, terms + 1, terms + 1);
        expect_number(self, json_object_get(answer, "mean"), terms + 1, "mean");
        expect_number(self, json_object_get(answer, "variance"), terms + 2, "variance");
    }
    _fmpq_vec_clear(terms, 3);
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
    fmpq_poly_clear(shift);
}

/* Text i has the children letters * i + 1 and so on. */
static void try_wait(trial *self)
{
    const json_t *answer = trial_ask(self, "wait gf");
    if (answer == NULL) {
        return;
    }
    const problem_meaning *meaning = &self->storage.meaning;
    fmpq *terms = _fmpq_vec_init(self->length + 1);
    bool *ended = WGF_NEW(bool, self->text_count);
    for (int i = 1; i < self->text_count; i++) {
        const trial_text *at = self->texts + i;
        bool earlier = ended[(i - 1) / meaning->letters];
        ended[i] = earlier || at->counts[0] + at->counts[1] + at->counts[2] > 0;
        if (ended[i] && !earlier) {
            fmpq_add(terms + at->text.length, terms + at->text.length, &at->weight);
        }
    }
    for (int n = 1; meaning->source.states == 0 && n <= self->length; n++) {
        fmpq_div_fmpz(terms + n, terms + n,
                      &(fmpz){(fmpz)n_pow((ulong)meaning->letters, (ulong)n)});
    }
    expect_function(self, answer, terms);
    expect_time(self, answer);
    _fmpq_vec_clear(terms, self->length + 1);
    wgf_free(ended);
}

/* Other methods serve texts that are too long to list. There the rows of the exact distribution,
 * whose system the short texts vouch for, stand in for the texts. */
static void try_long_texts(trial *self)
{
    int length = (int)random_between(self->random, 20, 70);
    const json_t *answer = trial_ask(self, "dist length=%d", length);
    if (answer == NULL) {
        return;
    }
    int rows = (int)json_array_size(json_object_get(answer, "rows"));
    trial_replace_texts(self, length, rows + 1);
    for (int i = 0; i < rows; i++) {
        const json_t *row = item(answer, "rows", i);
        self->texts[i].kept = true;
        self->texts[i].counts[0] = json_integer_value(item(row, "counts", 0));
        read_number(&self->texts[i].weight, self, json_object_get(row, "weight"));
    }
    try_pvalue(self);
    try_moments(self);
    expect_rows(self, trial_ask(self, "dist length=%d digits=9", length));
}

static void try_check(trial *self)
{
    const json_t *answer = trial_ask(self, "check length=%d", self->length);
    trial_expect(self, answer == NULL || json_is_true(json_object_get(answer, "agree")), "check");
}

enum {
    FEATURES = 23,
    ALL = ((1 << FEATURES) - 1) & ~WITH_MARKOV,
    CONDITIONS = WITH_CONDITIONS | WITH_COMPARISONS | WITH_ALTERNATIVES,
    LAWS = ALL & ~(WITH_WALKS | WITH_CLASSES)
};

/* Most features, but seldom those that are refused together, or that leave no count free. */
static unsigned draw_features(test_random *random)
{
    static const unsigned clashes[][2] = {{CONDITIONS, 0},
                                          {WITH_CLUMPS, WITH_STARS},
                                          {WITH_RINGS | WITH_CLASSES, WITH_ANCHORS},
                                          {WITH_CLASSES, WITH_CHAINS | WITH_AUTOMATA | WITH_MATCH}};
    unsigned features = WITH_ONE_COUNT;
    for (int i = 0; i < FEATURES; i++) {
        features |= (unsigned)(random_between(random, 0, 3) > 0) << i;
    }
    for (slong i = 0; i < WGF_LENGTH(clashes); i++) {
        slong dropped = random_between(random, 0, 8);
        features &= dropped < 8 ? ~clashes[i][dropped < 5 ? 0 : 1] : ~0u;
    }
    return features;
}

/* A feature that is in too few answers, or 0. */
static unsigned lacking_feature(const slong *answers, unsigned features, slong rounds)
{
    for (int i = 0; i < FEATURES; i++) {
        if ((features >> i & 1) && answers[i] < rounds / 25) {
            return 1u << i;
        }
    }
    return 0;
}

/* The rounds insist on each feature in turn, and most must be answered. Further ones, at most as
 * many, insist on the features that are still in too few answers. */
static void run_trials(void (*try)(trial *), unsigned features, slong rounds, wgf_context *ctx)
{
    test_random random = random_start(features + (uint64_t)rounds);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, 3000);
    wgf_context_set_limit(ctx, WGF_LIMIT_WORK, 100000000);
    slong answers[FEATURES] = {0};
    slong answered = 0;
    slong faults = 0;
    rounds = test_rounds(rounds);
    for (slong round = 0; round < 2 * rounds; round++) {
        unsigned wanted = round < rounds ? features & 1u << round % FEATURES
                                         : lacking_feature(answers, features, rounds);
        if (round >= rounds && wanted == 0) {
            break;
        }
        trial *self = NULL;
        while (self == NULL) {
            self = trial_new(features & draw_features(&random), wanted, &random, ctx);
        }
        try(self);
        for (int i = 0; i < FEATURES; i++) {
            answers[i] += self->answered && (self->storage.features >> i & 1);
        }
        answered += self->answered && round < rounds;
        faults += self->faults;
        trial_free(self);
    }
    assert_int_equal(faults, 0);
    assert_true(2 * answered > rounds);
    assert_int_equal(lacking_feature(answers, features, rounds), 0);
}

static void series_composes(void **state)
{
    run_trials(try_series, ALL, 200, *state);
}

static void gf_composes(void **state)
{
    run_trials(try_gf, ALL & ~(WITH_CLASSES | WITH_COMPARISONS), 101, *state);
}

static void clusters_compose(void **state)
{
    run_trials(try_clusters,
               WITH_WEIGHTS | WITH_SYMBOLS | WITH_CHAINS | WITH_AUTOMATA | WITH_WALKS |
                   WITH_MOTIFS | WITH_REFERENCES | WITH_STRANDS | WITH_FORBID | WITH_CONDITIONS |
                   WITH_ALTERNATIVES,
               100, *state);
}

static void moments_compose(void **state)
{
    run_trials(try_moments, LAWS, 202, *state);
}

static void dist_composes(void **state)
{
    run_trials(try_dist, ALL & ~WITH_WALKS, 203, *state);
}

static void pvalue_composes(void **state)
{
    run_trials(try_pvalue, (LAWS & ~(CONDITIONS | WITH_SYMBOLS)) | WITH_ONE_COUNT, 204, *state);
}

static void words_compose(void **state)
{
    run_trials(try_words, ALL & ~(WITH_WALKS | WITH_SYMBOLS), 205, *state);
}

static void wait_composes(void **state)
{
    run_trials(try_wait, LAWS & ~(CONDITIONS | WITH_RINGS | WITH_FORBID | WITH_MATCH), 106, *state);
}

static void long_texts_compose(void **state)
{
    run_trials(try_long_texts, (LAWS & ~(CONDITIONS | WITH_SYMBOLS)) | WITH_ONE_COUNT, 50, *state);
}

static void check_composes(void **state)
{
    run_trials(try_check, ALL, 107, *state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(series_composes),    TEST(gf_composes),
                                       TEST(clusters_compose),   TEST(moments_compose),
                                       TEST(dist_composes),      TEST(pvalue_composes),
                                       TEST(words_compose),      TEST(wait_composes),
                                       TEST(long_texts_compose), TEST(check_composes)};
    return RUN_TESTS(tests);
}
