/* The pass over the sequences: from runs of letters to rows with their observed counts. */
#include <string.h>

#include "gf/stats/scan/conditional/conditional.h"
#include "gf/stats/scan/fit_internal.h"
#include "gf/stats/scan/scan_internal.h"
#include "gf/stats/tails/phases.h"
#include "lib/graph/graph.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    ROW_COPIES = 3, /* the scan's, their room to grow, and those of the results */
    BYTES_PER_TEST = 400
};

typedef struct {
    slong observed;
    slong last_record; /* from 1, in which it occurred */
    slong name;        /* places in the rows' text, or 0 until there is a row */
    slong pattern;
} subject_state;

typedef struct {
    wgf_scan *scan;
    wgf_fit *fit;
    wgf_counter *counter;
    subject_state *subjects;
    /* Of the records whose rows wait for their counts, from number `first_waiting` on: a name that
     * ends in a zero byte, and a place among the lengths. */
    wgf_buffer names;
    wgf_ids lengths;
    slong first_waiting;
    slong next_name;
    slong rows; /* of all shards */
    slong text_length;
    slong text_phase;
    bool was_cut;       /* the record in hand */
    slong first_length; /* of a circular record's text before its first cut; -1 until that */
    wgf_ids question;
} scan_reading;

static bool is_total(const wgf_scan *scan)
{
    return scan->counting & WGF_COUNT_TOTAL;
}

static wgf_status make_counter(scan_reading *self, wgf_context *ctx)
{
    const wgf_scan *scan = self->scan;
    wgf_counting counting = scan->unit == WGF_SCAN_PRESENCE
                                ? wgf_counting_for_presence(scan->counting)
                                : scan->counting;
    if (scan->patterns == NULL) {
        self->counter =
            wgf_counter_of_words(scan->alphabet, scan->word_length, scan->both_strands, counting);
        return WGF_OK;
    }
    bool needs_all = is_total(scan) || scan->unit == WGF_SCAN_PER_RECORD;
    wgf_ids chosen = {0};
    for (wgf_id pattern = 0; pattern < wgf_patterns_count(scan->patterns); pattern++) {
        if (needs_all || pattern % scan->parts == scan->part) {
            wgf_ids_push(&chosen, pattern);
        }
    }
    wgf_status status = wgf_counter_new(&self->counter, scan->patterns, &chosen, counting, ctx);
    wgf_ids_clear(&chosen);
    return status;
}

static void take_count(scan_reading *self, wgf_pattern_count found, slong record)
{
    subject_state *subject = &self->subjects[is_total(self->scan) ? 0 : found.pattern];
    bool is_presence = self->scan->unit == WGF_SCAN_PRESENCE;
    subject->observed += is_presence ? subject->last_record != record + 1 : found.count;
    subject->last_record = record + 1;
}

static void store_labels(subject_state *state, wgf_scan *scan, slong subject)
{
    wgf_scan_rows *rows = &scan->rows;
    if (scan->word_length > 0) {
        char *word = wgf_numbered_word(scan->alphabet, subject, scan->word_length);
        state->name = state->pattern = wgf_scan_rows_store(rows, word);
        wgf_free(word);
    } else if (is_total(scan) && wgf_patterns_count(scan->patterns) > 1) {
        char text[48];
        snprintf(text, sizeof text, "all %ld patterns", wgf_patterns_count(scan->patterns));
        state->name = wgf_scan_rows_store(rows, "total");
        bool are_two = wgf_patterns_count(scan->patterns) == 2;
        state->pattern = wgf_scan_rows_store(rows, are_two ? "both patterns" : text);
    } else {
        state->name = wgf_scan_rows_store(rows, wgf_patterns_name(scan->patterns, subject));
        state->pattern = wgf_scan_rows_store(rows, wgf_patterns_text(scan->patterns, subject));
    }
}

static void add_row(scan_reading *self, slong subject, slong record, wgf_id lengths)
{
    wgf_scan *scan = self->scan;
    subject_state *state = &self->subjects[subject];
    if (state->name == 0) {
        store_labels(state, scan, subject);
    }
    if (scan->patterns == NULL && scan->both_strands) {
        subject = wgf_either_strand(scan->alphabet, subject, scan->word_length);
    }
    slong observed = self->subjects[subject].observed;
    self->question.length = 0;
    wgf_ids_append(&self->question, (const wgf_id[]){subject, lengths}, 2);
    wgf_ids_push_wide(&self->question, observed);
    wgf_id test = wgf_intern(&scan->questions, self->question.items, self->question.length);
    wgf_scan_rows_add(&scan->rows, (wgf_scan_row){{record, state->name, state->pattern}, test});
}

static wgf_status add_rows(scan_reading *self, const char *record, wgf_id lengths, wgf_context *ctx)
{
    wgf_scan *scan = self->scan;
    double rows = (double)scan->rows.count + (double)scan->subjects / (double)scan->parts;
    double bytes = ROW_COPIES * (rows * sizeof(wgf_scan_row) + (double)scan->rows.text.length) +
                   BYTES_PER_TEST * (double)scan->questions.count;
    static const char remedy[] =
        "split them with " WGF_OPTION("shard") ", or test " WGF_OPTION("presence");
    wgf_status status = wgf_check(ctx, WGF_LIMIT_TERMS, rows, "the table of rows", remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the table of rows", remedy);
    }
    slong label = -1;
    for (slong subject = 0; status == WGF_OK && subject < scan->subjects; subject++) {
        if (self->rows++ % scan->parts == scan->part) {
            label = label < 0 ? wgf_scan_rows_store(&scan->rows, record) : label;
            add_row(self, subject, label, lengths);
        }
        status = wgf_poll_at(ctx, subject);
    }
    for (slong subject = 0; subject < scan->subjects; subject++) {
        self->subjects[subject].observed = 0;
    }
    return status;
}

/* Drops the records that no longer wait, once they are half of those kept. */
static void drop_reported(scan_reading *self, slong next_record)
{
    slong reported = next_record - self->first_waiting;
    if (2 * reported < self->lengths.length) {
        return;
    }
    self->lengths.length -= reported;
    memmove(self->lengths.items, self->lengths.items + reported,
            (size_t)self->lengths.length * sizeof(wgf_id));
    slong kept = self->names.length - self->next_name;
    memmove(self->names.bytes, self->names.bytes + self->next_name, (size_t)kept);
    wgf_buffer_truncate(&self->names, kept);
    self->first_waiting = next_record;
    self->next_name = 0;
}

static wgf_status take_record(void *data, slong record, const wgf_pattern_count *found, slong count,
                              wgf_context *ctx)
{
    scan_reading *self = data;
    for (slong i = 0; i < count; i++) {
        take_count(self, found[i], record);
    }
    if (self->scan->unit != WGF_SCAN_PER_RECORD) {
        return WGF_OK;
    }
    const char *name = self->names.bytes + self->next_name;
    self->next_name += (slong)strlen(name) + 1;
    char numbered[32];
    snprintf(numbered, sizeof numbered, "record %ld", record + 1);
    wgf_status status = add_rows(self, name[0] != '\0' ? name : numbered,
                                 self->lengths.items[record - self->first_waiting], ctx);
    drop_reported(self, record + 1);
    return status;
}

/* The rows about all records together. */
static wgf_status add_summed_rows(scan_reading *self, wgf_context *ctx)
{
    wgf_scan *scan = self->scan;
    slong patterns = scan->patterns != NULL ? wgf_patterns_count(scan->patterns) : scan->subjects;
    for (wgf_id i = 0; scan->unit == WGF_SCAN_OCCURRENCES && i < patterns; i++) {
        take_count(self, (wgf_pattern_count){i, wgf_counter_count(self->counter, i)}, 0);
    }
    wgf_lengths_sort(scan->linear);
    wgf_lengths_sort(scan->circular);
    return add_rows(self, NULL, WGF_NONE, ctx);
}

static void push_text(scan_reading *self, wgf_lengths *lengths, bool ends_record)
{
    wgf_text_cuts cuts =
        (self->was_cut ? WGF_CUT_AT_START : 0) | (ends_record ? 0 : WGF_CUT_AT_END);
    if (self->text_length > 0) {
        wgf_lengths_push(lengths, lengths == self->scan->linear
                                      ? wgf_text_code(wgf_scan_coding(self->scan),
                                                      self->text_length, self->text_phase, cuts)
                                      : self->text_length);
    }
    self->was_cut = !ends_record;
    self->text_length = 0;
}

/* A circular record that is cut becomes linear texts, of which the last runs on into the first. */
static void end_record(scan_reading *self, const char *name)
{
    wgf_scan *scan = self->scan;
    bool circular = (scan->counting & WGF_COUNT_CIRCULAR) && self->first_length < 0;
    wgf_lengths *set = circular ? scan->circular : scan->linear;
    self->text_phase = self->text_length > 0 ? self->text_phase : 0;
    self->text_length += FLINT_MAX(self->first_length, 0);
    push_text(self, set, true);
    wgf_id lengths = 2 * wgf_lengths_end_record(set, 1) + circular;
    self->first_length = -1;
    if (scan->unit == WGF_SCAN_PER_RECORD) {
        wgf_buffer_append(&self->names, name, (slong)strlen(name) + 1);
        wgf_ids_push(&self->lengths, lengths);
    }
}

static void cut_record(scan_reading *self)
{
    if ((self->scan->counting & WGF_COUNT_CIRCULAR) && self->first_length < 0) {
        self->first_length = self->text_length;
        self->text_length = 0;
        return;
    }
    push_text(self, self->scan->linear, false);
    /* Occurrences ignore records, and as records of their own equal texts take no more memory. */
    if (self->scan->unit == WGF_SCAN_OCCURRENCES) {
        wgf_lengths_end_record(self->scan->linear, 1);
    }
}

/* Adds a run to the text in hand. */
static wgf_status lengthen_text(scan_reading *self, const wgf_letter_run *run, wgf_context *ctx)
{
    slong period = self->scan->period;
    if (self->text_length == 0) {
        self->text_phase = wgf_run_phase(run, period);
        self->scan->has_offsets |= run->length > 0 && run->start > run->gaps;
    }
    self->text_length += run->length;
    bool wraps = run->end == WGF_END_OF_RECORD && self->first_length > 0 && self->text_length > 0;
    if (wraps && (self->text_phase + self->text_length) % period != 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the circular record '%s' is cut, and its length is no multiple of the "
                        "period, so the text that runs across its end has no phase" WGF_REMEDY
                        "drop " WGF_OPTION("circular"),
                        wgf_excerpt_of(run->record).text);
    }
    return WGF_OK;
}

static wgf_status take_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    scan_reading *self = data;
    if (lengthen_text(self, run, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    if (run->end == WGF_END_OF_RECORD) {
        end_record(self, run->record);
    } else if (run->end == WGF_END_AT_CUT) {
        cut_record(self);
    }
    wgf_status status = wgf_count_run(self->counter, run, ctx);
    if (status == WGF_OK && self->scan->given != NULL) {
        status = wgf_given_counts_feed(self->scan->given, run, ctx);
    }
    return status == WGF_OK && self->fit != NULL ? wgf_fit_run(self->fit, run, ctx) : status;
}

static wgf_status check_reading(const wgf_scan *scan, const wgf_sequences *sequences,
                                const wgf_fit *fit, wgf_context *ctx)
{
    if (fit != NULL && !wgf_alphabet_equal(fit->alphabet, scan->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the scan and the fit have different alphabets" WGF_REMEDY
                        "make both from one");
    }
    if (scan->given != NULL && (scan->period > 1 || (fit != NULL && fit->period > 1))) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a conditional test is given the counts of words in all phases together, "
                        "and so knows no period" WGF_REMEDY "drop one of the two");
    }
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_NEW, ctx);
    if (status == WGF_OK) {
        status = wgf_sequences_check_reading(sequences, scan->alphabet, ctx);
    }
    return status == WGF_OK && fit != NULL ? wgf_fit_require_whole(fit, ctx) : status;
}

wgf_status wgf_scan_read(wgf_scan *scan, wgf_sequences *sequences, wgf_fit *fit, wgf_context *ctx)
{
    wgf_status status = check_reading(scan, sequences, fit, ctx);
    if (status != WGF_OK) {
        return status;
    }
    scan->period = fit != NULL && scan->period == 1 ? fit->period : scan->period;
    wgf_scan_rows_store(&scan->rows, ""); /* so that no label is at 0 */
    scan_reading self = {.scan = scan, .fit = fit, .first_length = -1};
    self.subjects = WGF_NEW(subject_state, scan->subjects);
    status = make_counter(&self, ctx);
    if (status == WGF_OK && scan->unit != WGF_SCAN_OCCURRENCES) {
        wgf_counter_by_record(self.counter, take_record, &self);
    }
    if (status == WGF_OK) {
        wgf_sequences_expect_anchors(sequences, wgf_scan_coding(scan).kinds > 1);
        status = wgf_sequences_read(sequences, scan->alphabet, take_run, &self, ctx);
    }
    status = status == WGF_OK ? wgf_counter_flush(self.counter, ctx) : status;
    if (status == WGF_OK && scan->unit != WGF_SCAN_PER_RECORD) {
        status = add_summed_rows(&self, ctx);
    }
    scan->stage = status == WGF_OK ? WGF_SCAN_READ : WGF_SCAN_BROKEN;
    if (fit != NULL) {
        fit->broken = status != WGF_OK;
    }
    if (status == WGF_OK && scan->given != NULL) {
        wgf_scan_note_fitted_words(scan, wgf_given_counts_order(scan->given), ctx);
    } else if (status == WGF_OK && fit != NULL) {
        wgf_scan_note_fitted_words(scan, fit->order, ctx);
    }
    wgf_counter_free(self.counter);
    wgf_free(self.subjects);
    wgf_buffer_clear(&self.names);
    wgf_ids_clear(&self.lengths);
    wgf_ids_clear(&self.question);
    return status;
}
