#include "tests/cli/hosting/trial.h"

#include <stdlib.h>
#include <string.h>

trial *trial_new(unsigned features, unsigned wanted, test_random *random, wgf_context *ctx)
{
    static const int lengths[] = {0, 0, 7, 5, 4};
    trial *self = WGF_NEW(trial, 1);
    self->text = problem_random(&self->storage, features, random);
    if ((wanted & ~self->storage.features) != 0) {
        wgf_free(self);
        return NULL;
    }
    self->random = random;
    self->ctx = ctx;
    const problem_meaning *meaning = &self->storage.meaning;
    int most = lengths[meaning->letters] - meaning->mismatch;
    self->length =
        (int)random_between(random, random_between(random, 0, 4) > 0 ? most - 1 : 0, most);
    self->texts = WGF_NEW(trial_text, 2 * n_pow((ulong)meaning->letters, (ulong)self->length));
    for (int length = 0; length <= self->length; length++) {
        self->longest = self->texts + self->text_count;
        drawn_text text = {.length = length};
        do {
            trial_text *entry = self->texts + self->text_count++;
            entry->text = text;
            entry->kept = meaning_counts(entry->counts, meaning, &text);
            fmpq_init(&entry->weight);
            self->has_weights = meaning_weight(&entry->weight, meaning, &text);
        } while (next_drawn_text(&text, meaning->letters));
    }
    return self;
}

void trial_replace_texts(trial *self, int length, int count)
{
    for (int i = 0; i < self->text_count; i++) {
        fmpq_clear(&self->texts[i].weight);
    }
    wgf_free(self->texts);
    self->texts = self->longest = WGF_NEW(trial_text, count);
    self->text_count = count;
    self->length = length;
    for (int i = 0; i < count; i++) {
        fmpq_init(&self->texts[i].weight);
    }
}

void trial_free(trial *self)
{
    trial_replace_texts(self, 0, 0);
    host_results_clear(&self->results);
    wgf_buffer_clear(&self->line);
    wgf_free(self->texts);
    wgf_free(self);
}

void trial_expect(trial *self, bool holds, const char *what)
{
    if (!holds && self->faults++ == 0) {
        fprintf(stderr, "FAULT: %s\n    %s\n", what, wgf_buffer_text(&self->line));
    }
}

/* What can be the true reason for a refusal. */
enum {
    STAR = 1, /* in a pattern that is counted */
    ANCHOR = 2,
    CIRCULAR = 4,
    CLASSES = 8,
    BRACELETS = 16,
    CLUMPS = 32,
    COVERAGE = 64,
    MATCH = 128,
    DEPENDENT = 256,
    COMPARISON = 512,
    IMPOSSIBLE_WORD = 1024,
    NO_TEXT = 2048,
    NO_FREE_COUNT = 4096
};

static const struct {
    const char *words;
    unsigned facts;
} reasons[] = {
    {"a circular text has neither", ANCHOR | CIRCULAR},
    {"need not all match", CLASSES | MATCH},
    {"need not be rational", COMPARISON},
    {"clumps are defined for a finite pattern", CLUMPS | STAR},
    {"rotations of a text can have different weights", CLASSES | DEPENDENT},
    {"closed under reflection", BRACELETS},
    {"a reflection turns the positions", BRACELETS},
    {"letters arbitrarily far ahead", COVERAGE | STAR},
    {"the word has weight 0", IMPOSSIBLE_WORD},
    {"no text of length", NO_TEXT},
    {"there are 0 such words", NO_TEXT},
    {"every count is named by a condition", NO_FREE_COUNT},
};

static unsigned facts_of(const trial *self)
{
    const problem_meaning *meaning = &self->storage.meaning;
    unsigned features = self->storage.features;
    unsigned facts =
        (meaning->counting & WGF_COUNT_CIRCULAR ? CIRCULAR : 0) |
        (meaning->counting & WGF_COUNT_BRACELETS ? BRACELETS : 0) |
        (features & WITH_CLASSES ? CLASSES : 0) | (features & WITH_CLUMPS ? CLUMPS : 0) |
        (features & WITH_COVERAGE ? COVERAGE : 0) | (features & WITH_MATCH ? MATCH : 0) |
        (features & WITH_COMPARISONS ? COMPARISON : 0) |
        (meaning->source.states > 1 ? DEPENDENT : 0) | (self->has_weights ? 0 : IMPOSSIBLE_WORD) |
        NO_TEXT | NO_FREE_COUNT;
    for (int i = -1; i < meaning->pattern_count; i++) {
        const regex_node *tree = i < 0 ? meaning->forbidden : meaning->patterns[i];
        facts |= i >= 0 && regex_has(tree, NODE_REPEAT) ? STAR : 0;
        facts |= regex_has(tree, NODE_START) || regex_has(tree, NODE_END) ? ANCHOR : 0;
    }
    for (int i = 0; i < meaning->counts; i++) {
        facts &= meaning_is_free(meaning, i) ? ~NO_FREE_COUNT : ~0;
    }
    for (const trial_text *at = self->longest; at < self->texts + self->text_count; at++) {
        facts &= at->kept && !fmpq_is_zero(&at->weight) ? ~NO_TEXT : ~0;
    }
    return facts;
}

static bool is_true_reason(const trial *self, const char *message)
{
    unsigned facts = facts_of(self);
    for (slong i = 0; i < WGF_LENGTH(reasons); i++) {
        if (strstr(message, reasons[i].words) != NULL && (reasons[i].facts & ~facts) == 0) {
            return true;
        }
    }
    return false;
}

/* A value of NULL leaves the option out, and "" gives it none. */
static void add_option(wgf_request *request, trial *self, const char *name, const char *value)
{
    if (value != NULL) {
        wgf_request_add_option(request, name, *value != '\0' ? value : NULL);
        wgf_buffer_printf(&self->line, *value != '\0' ? " --%s '%s'" : " --%s%s", name, value);
    }
}

static void add_problem(wgf_request *request, trial *self)
{
    static const char *const flags[] = {"total",     "positions", "non-overlapping", "circular",
                                        "avoid",     "clumps",    "coverage",        "necklaces",
                                        "bracelets", "lyndon"};
    problem_text text = self->text;
    add_option(request, self, "alphabet", text.alphabet);
    add_option(request, self, "weights", text.weights);
    add_option(request, self, "where", text.where);
    add_option(request, self, "forbid", text.forbid);
    add_option(request, self, "match", text.match);
    add_option(request, self, "after", text.after);
    add_option(request, self, "mismatches", text.mismatches > 0 ? "1" : NULL);
    add_option(request, self, "both-strands", text.both_strands ? "" : NULL);
    text.counting &= self->storage.features & WITH_CLASSES ? ~WGF_COUNT_CIRCULAR : ~0;
    for (slong i = 0; i < WGF_LENGTH(flags); i++) {
        add_option(request, self, flags[i], text.counting >> i & 1 ? "" : NULL);
    }
    char patterns[sizeof self->storage.patterns];
    memcpy(patterns, text.patterns, sizeof patterns);
    for (char *word = strtok(patterns, " "); word != NULL; word = strtok(NULL, " ")) {
        wgf_request_add_operand(request, word);
        wgf_buffer_printf(&self->line, " '%s'", word);
    }
    if (text.model != NULL) {
        wgf_request_add_option(request, "model", "drawn");
        wgf_request_add_input(request, "drawn", text.model, strlen(text.model));
        wgf_buffer_puts(&self->line, " --model <(printf '");
        for (const char *at = text.model; *at != '\0'; at++) {
            wgf_buffer_append(&self->line, *at == '\n' ? "\\n" : at, *at == '\n' ? 2 : 1);
        }
        wgf_buffer_puts(&self->line, "')");
    }
}

json_t *trial_ask(trial *self, const char *format, ...)
{
    char words[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    wgf_request *request = wgf_request_new(strtok(words, " "));
    wgf_buffer_truncate(&self->line, 0);
    wgf_buffer_printf(&self->line, "wordgf %s", words);
    for (char *word = strtok(NULL, " "); word != NULL; word = strtok(NULL, " ")) {
        char *value = word + strcspn(word, "=");
        if (*value == '=') {
            *value++ = '\0';
        }
        add_option(request, self, word, value);
    }
    add_problem(request, self);
    if (getenv("WGF_TEST_TRACE") != NULL) {
        fprintf(stderr, "%s\n", wgf_buffer_text(&self->line));
    }
    host_results_clear(&self->results);
    wgf_status status = wgf_request_run(request, host_sink, &self->results, self->ctx);
    wgf_request_free(request);
    if (status != WGF_OK) {
        const char *message = wgf_context_message(self->ctx);
        trial_expect(self,
                     status == WGF_PAST_LIMIT ||
                         (status == WGF_BAD_INPUT && is_true_reason(self, message)),
                     message);
        return NULL;
    }
    trial_expect(self, self->has_weights, "an answer after a word of weight 0");
    self->answered = true;
    return self->has_weights ? self->results.values : NULL;
}
