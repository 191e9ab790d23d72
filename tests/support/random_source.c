/* Sources are drawn as numbers, and written as after -p or for --model. */
#include <string.h>

#include <flint/fmpq_mat.h>

#include "tests/support/draft.h"

typedef struct {
    const char *text; /* or NULL for the fraction itself */
    slong numerator;
    slong denominator;
} drawn_weight;

static void set_weight(fmpq *value, drawn_weight weight)
{
    fmpq_set_si(value, weight.numerator, (ulong)weight.denominator);
}

static void put_weight(wgf_buffer *text, drawn_weight weight)
{
    if (weight.text != NULL) {
        wgf_buffer_puts(text, weight.text);
    } else {
        wgf_buffer_printf(text, "%ld/%ld", weight.numerator, weight.denominator);
    }
}

static drawn_source *start_source(problem_draft *made, slong states, bool is_chain)
{
    drawn_source *source = &made->meaning->source;
    source->states = states;
    source->is_chain = is_chain;
    for (slong from = 0; from < states; from++) {
        fmpq_init(source->start + from);
        for (slong i = 0; i < DRAWN_LETTERS * states; i++) {
            fmpq_init(&source->weights[from][i / states][i % states]);
        }
    }
    return source;
}

/* Probabilities, some of them 0 unless they must be `positive`. */
static void draw_row(drawn_weight *row, int size, bool positive, problem_draft *made)
{
    static const drawn_weight splits[][2] = {{{"p", 2, 7}, {"1-p", 5, 7}},
                                             {{"q", 3, 11}, {"1-q", 8, 11}},
                                             {{"1/(1+p)", 7, 9}, {"p/(1+p)", 2, 9}}};
    int first = draft_draw(made, 0, size - 1);
    slong sum = 0;
    for (int i = 0; i < size; i++) {
        row[i].numerator = draft_draw(made, positive || i == first, size > 4 ? 1 : 3);
        sum += row[i].numerator;
    }
    bool has_symbols = size > 1 && (!positive || size == 2) && draft_chance(made, WITH_SYMBOLS, 6);
    for (int i = 0; i < size; i++) {
        row[i] = (drawn_weight){NULL, has_symbols ? 0 : row[i].numerator, sum};
    }
    if (has_symbols) {
        const drawn_weight *split = splits[draft_draw(made, 0, 2)];
        row[first] = split[0];
        row[(first + 1) % size] = split[1];
    }
}

/* The states of a chain are the words of up to `order` letters, shortest first. */
static void put_context(wgf_buffer *text, const problem_draft *made, int state)
{
    if (state > 0) {
        put_context(text, made, (state - 1) / made->meaning->letters);
        wgf_buffer_putc(text, made->text.alphabet[(state - 1) % made->meaning->letters]);
    }
}

/* Gives the first letters, whose states are those before `full`, the stationary law. */
static void start_stationary(drawn_source *source, int letters, int full)
{
    slong size = source->states - full;
    fmpq_mat_t balance;
    fmpq_mat_t law;
    fmpq_mat_t right;
    fmpq_mat_init(balance, size, size);
    fmpq_mat_init(law, size, 1);
    fmpq_mat_init(right, size, 1);
    fmpq_one(fmpq_mat_entry(right, 0, 0));
    for (slong i = 0; i < size * size; i++) {
        slong to = i / size;
        fmpq *entry = fmpq_mat_entry(balance, to, i % size);
        fmpq_set_si(entry, to == 0 ? 1 : -(to == i % size), 1);
        for (int letter = 0; to > 0 && letter < letters; letter++) {
            fmpq_add(entry, entry, &source->weights[full + i % size][letter][full + to]);
        }
    }
    assert_true(fmpq_mat_solve_fraction_free(law, balance, right));
    fmpq chances[DRAWN_STATES];
    for (int state = (int)source->states - 1; state >= 0; state--) {
        fmpq_init(chances + state);
        if (state >= full) {
            fmpq_set(chances + state, fmpq_mat_entry(law, state - full, 0));
        }
        for (int letter = 0; state < full && letter < letters; letter++) {
            fmpq_add(chances + state, chances + state, chances + source->next[state][letter]);
        }
        for (int letter = 0; state < full && letter < letters; letter++) {
            int next = source->next[state][letter];
            fmpq_div(&source->weights[state][letter][next], chances + next, chances + state);
        }
    }
    fmpq_mat_clear(balance);
    fmpq_mat_clear(law);
    fmpq_mat_clear(right);
}

static void draw_chain(problem_draft *made)
{
    int letters = made->meaning->letters;
    int contexts = (int)n_pow((ulong)letters, (ulong)draft_draw(made, 1, 5 - letters));
    int full = (contexts - 1) / (letters - 1);
    bool is_stationary = contexts <= 4 && draft_draw(made, 0, 1);
    drawn_source *source = start_source(made, full + contexts, true);
    wgf_buffer text = {0};
    for (int state = 0; state < source->states; state++) {
        drawn_weight row[DRAWN_LETTERS] = {0};
        bool is_given = state >= full || !is_stationary;
        if (is_given) {
            draw_row(row, letters, is_stationary, made);
        }
        for (int letter = 0; letter < letters; letter++) {
            int next = state < full ? state * letters + 1 + letter
                                    : full + ((state - full) * letters + letter) % contexts;
            source->next[state][letter] = next;
            if (is_given) {
                set_weight(&source->weights[state][letter][next], row[letter]);
                wgf_buffer_puts(&text, text.length > 0 ? "," : "");
                put_context(&text, made, state);
                wgf_buffer_printf(&text, "%c=", made->text.alphabet[letter]);
                put_weight(&text, row[letter]);
            }
        }
    }
    if (is_stationary) {
        start_stationary(source, letters, full);
    }
    made->text.weights = draft_store(made->storage->weights, sizeof made->storage->weights, &text);
}

/* A hidden Markov model, a periodic source, or walks whose weights are whole numbers. */
static void draw_automaton(problem_draft *made)
{
    int states = draft_draw(made, 2, 3);
    bool walks = draft_chance(made, WITH_WALKS, 3);
    int targets = draft_draw(made, 0, 3) == 0 ? 1 : states;
    drawn_source *source = start_source(made, states, false);
    wgf_buffer text = {0};
    drawn_weight row[3 * DRAWN_LETTERS] = {0};
    for (int from = -1; from < states; from++) {
        int size = from < 0 ? draft_draw(made, 1, states) : targets * made->meaning->letters;
        draw_row(row, size, false, made);
        for (int i = 0; i < size; i++) {
            int to = from < 0 ? i : targets == 1 ? (from + 1) % states : i % states;
            row[i].denominator = walks && row[i].text == NULL ? 1 : row[i].denominator;
            if (from < 0) {
                wgf_buffer_printf(&text, "start s%d ", to);
            } else {
                wgf_buffer_printf(&text, "s%d %c s%d ", from, made->text.alphabet[i / targets], to);
            }
            set_weight(from < 0 ? source->start + to : &source->weights[from][i / targets][to],
                       row[i]);
            put_weight(&text, row[i]);
            wgf_buffer_putc(&text, '\n');
        }
    }
    made->text.model = draft_store(made->storage->model, sizeof made->storage->model, &text);
}

/* The meaning does not follow these. */
static void draw_frequencies(problem_draft *made)
{
    wgf_buffer text = {0};
    int words = (int)n_pow((ulong)made->meaning->letters, (ulong)draft_draw(made, 2, 3));
    int positive = draft_draw(made, 0, words - 1);
    for (int i = 0; i < words; i++) {
        wgf_buffer_printf(&text, "%s%d", i > 0 ? " " : "", draft_draw(made, i == positive, 4));
    }
    made->text.markov = draft_store(made->storage->markov, sizeof made->storage->markov, &text);
}

/* The letters after the first one or two share what remains, so the weights are probabilities. */
static void set_letters(problem_draft *made, const drawn_weight *given)
{
    drawn_source *source = start_source(made, 1, true);
    wgf_buffer text = {0};
    fmpq rest = {1, 1};
    int letter = 0;
    for (; letter < 2 && given[letter].denominator != 0; letter++) {
        wgf_buffer_printf(&text, "%s%c=", letter > 0 ? "," : "", made->text.alphabet[letter]);
        put_weight(&text, given[letter]);
        set_weight(source->weights[0][letter], given[letter]);
        fmpq_sub(&rest, &rest, source->weights[0][letter]);
    }
    for (fmpz sharing = made->meaning->letters - letter; letter < made->meaning->letters;) {
        fmpq_div_fmpz(source->weights[0][letter++], &rest, &sharing);
    }
    made->text.weights = draft_store(made->storage->weights, sizeof made->storage->weights, &text);
}

void draft_source(problem_draft *made)
{
    static const drawn_weight symbolic[][2] = {{{"p", 2, 7}},
                                               {{"1/(1+p)", 7, 9}},
                                               {{"p", 2, 7}, {"q", 3, 11}},
                                               {{"p/2", 1, 7}, {"1/2", 1, 2}}};
    int letters = made->meaning->letters;
    if (draft_chance(made, WITH_AUTOMATA, 3)) {
        draw_automaton(made);
    } else if (draft_chance(made, WITH_CHAINS, 2)) {
        draw_chain(made);
    } else if (draft_chance(made, WITH_MARKOV, 3)) {
        draw_frequencies(made);
    } else if (draft_chance(made, WITH_SYMBOLS, 3)) {
        set_letters(made, symbolic[draft_draw(made, 0, letters == 2 ? 1 : 3)]);
    } else if (draft_chance(made, WITH_WEIGHTS, 2)) {
        int parts = draft_draw(made, 2, 7);
        int first = draft_draw(made, 0, parts);
        drawn_weight given[2] = {{NULL, first, parts}};
        if (letters > 2) {
            given[1] = (drawn_weight){NULL, draft_draw(made, 0, parts - first), parts};
        }
        set_letters(made, given);
    }
}
