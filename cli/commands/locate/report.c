#include "cli/commands/locate/report.h"

#include <math.h>
#include <string.h>

#include "cli/output/formula.h"
#include "cli/output/json.h"
#include "cli/output/table.h"
#include "lib/format/decimal.h"
#include "lib/pattern/patterns_internal.h"

enum {
    DIGITS_OF_A_BALL = 12,
    WIDEST_COLUMN = 40,
    NUMBER_COLUMN = 10,
    SCORE_COLUMN = 7,
    SLOTS = 1 << 18,
    SLOTS_A_MATRIX = 157
};

/* A score and its p-value as text. A genome has a million sites, but far fewer different scores. */
typedef struct {
    slong pattern;
    double value;
    char score[28];
    char p_value[24];
    char radius[12]; /* in JSON */
} score_texts;

struct wgf_site_report {
    const wgf_call *call;
    const wgf_patterns *patterns;
    slong sites;
    bool has_scores;
    char **names; /* of the patterns, as the format spells them */
    slong record_number;
    wgf_buffer record; /* likewise */
    char capitals[26]; /* the letters of a biological alphabet */
    wgf_buffer match;
    wgf_buffer line;
    slong record_width;
    slong name_width;
    slong match_width;
    score_texts *texts; /* a cache, in which a score has one slot */
};

/* Appends users' text as a field of the format. JSON has a writer of its own. */
static void put_field(wgf_buffer *field, const char *text, wgf_format format)
{
    static const char plain_in_gff[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                       "0123456789.:^*$@!+_?-|";
    if (format == WGF_FORMAT_JSON) {
        wgf_buffer_puts(field, text);
        return;
    }
    for (; format == WGF_FORMAT_GFF && *text != '\0'; text++) {
        if (strchr(plain_in_gff, *text) != NULL) {
            wgf_buffer_putc(field, *text);
        } else {
            wgf_buffer_printf(field, "%%%02X", (uint8_t)*text);
        }
    }
    slong start = field->length;
    wgf_output part = {.pending = *field};
    if (wgf_format_is(format, WGF_TABLE_FORMATS)) {
        wgf_write_field(&part, text, WGF_COLUMN_TEXT, format);
    } else {
        wgf_write_visible(&part, text);
    }
    *field = part.pending;
    for (slong i = start; format == WGF_FORMAT_BED && i < field->length; i++) {
        field->bytes[i] = (char)(field->bytes[i] == ' ' ? '_' : field->bytes[i]);
    }
}

static void widen(slong *column, slong width)
{
    *column = FLINT_MAX(*column, FLINT_MIN(width, WIDEST_COLUMN));
}

wgf_site_report *wgf_site_report_new(const wgf_call *call)
{
    const wgf_patterns *patterns = call->question.patterns;
    wgf_site_report *self = WGF_NEW(wgf_site_report, 1);
    *self = (wgf_site_report){call,
                              patterns,
                              .names = WGF_NEW(char *, patterns->count),
                              .record_number = -1,
                              .record_width = (slong)strlen("record"),
                              .name_width = (slong)strlen("name"),
                              .match_width = (slong)strlen("match")};
    for (slong i = 0; i < patterns->count; i++) {
        wgf_buffer name = {0};
        put_field(&name, wgf_patterns_name(patterns, i), call->format);
        self->names[i] = wgf_buffer_release(&name);
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, patterns, i);
        widen(&self->name_width, wgf_utf8_length(self->names[i]));
        widen(&self->match_width, longest);
        self->has_scores |= wgf_patterns_matrix(patterns, i) != NULL;
    }
    self->texts = WGF_NEW(score_texts, self->has_scores ? SLOTS : 0);
    const wgf_alphabet *alphabet = patterns->alphabet;
    for (wgf_letter i = 0; alphabet->kind != WGF_ALPHABET_PLAIN && i < alphabet->size; i++) {
        self->capitals[i] = wgf_alphabet_letter(alphabet, i)[0];
    }
    call->out->holds_lines = true;
    return self;
}

void wgf_site_report_free(wgf_site_report *report)
{
    for (slong i = 0; i < report->patterns->count; i++) {
        wgf_free(report->names[i]);
    }
    wgf_free((void *)report->names);
    wgf_buffer_clear(&report->record);
    wgf_buffer_clear(&report->match);
    wgf_buffer_clear(&report->line);
    wgf_free(report->texts);
    wgf_free(report);
}

/* Outside JSON a p-value has the digits that are certain. One that is too small for doubles has
 * none, and is left out. */
static void write_p_value(score_texts *texts, const wgf_site *site, wgf_format format)
{
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, site->p_value);
    mag_set_d(arb_radref(ball), site->p_value_error);
    char *value = NULL;
    char *radius = NULL;
    if (format == WGF_FORMAT_JSON) {
        wgf_decimal_enclosure(&value, &radius, ball, DIGITS_OF_A_BALL);
    } else if ((value = wgf_decimal_of_arb(ball, WGF_DIGITS_TO_READ)) == NULL &&
               site->p_value_error < site->p_value / 4) {
        /* A narrow ball may straddle a rounding at every length. Its midpoint is then off by less
         * than one in the last of these digits. */
        slong digits = (slong)log10(site->p_value / site->p_value_error / 2);
        mag_zero(arb_radref(ball));
        value = wgf_decimal_of_arb(ball, FLINT_MAX(FLINT_MIN(digits, WGF_DIGITS_TO_READ), 1));
    }
    snprintf(texts->p_value, sizeof texts->p_value, "%s", value != NULL ? value : "");
    snprintf(texts->radius, sizeof texts->radius, "%s", radius != NULL ? radius : "");
    wgf_free(value);
    wgf_free(radius);
    arb_clear(ball);
}

/* Empty texts unless the pattern is a matrix. */
static const score_texts *texts_of(wgf_site_report *self, const wgf_site *site)
{
    static const score_texts none = {0};
    const wgf_matrix *matrix = wgf_patterns_matrix(self->patterns, site->pattern);
    if (matrix == NULL) {
        return &none;
    }
    slong score = llround(site->score * (double)n_pow(10, (ulong)matrix->decimals));
    /* The common scores of a matrix, those just above its threshold, lie together. */
    score_texts *texts =
        &self->texts[(site->pattern * SLOTS_A_MATRIX + score - matrix->threshold) % SLOTS];
    if (texts->score[0] == '\0' || texts->pattern != site->pattern || texts->value != site->score) {
        char *text = wgf_matrix_score_text(matrix, score);
        *texts = (score_texts){site->pattern, .value = site->score};
        snprintf(texts->score, sizeof texts->score, "%s", text);
        wgf_free(text);
        write_p_value(texts, site, self->call->format);
    }
    return texts;
}

/* Appends a cell of text with its padding, and the two spaces between columns. */
static void put_padded(wgf_buffer *line, const char *text, slong width, wgf_column_kind kind)
{
    slong size = 0;
    for (; text[size] != '\0'; size++) {
        width -= ((uint8_t)text[size] & 0xC0) != 0x80; /* a byte that starts a character */
    }
    slong padding = FLINT_MAX(width, 0);
    slong end = line->length + size + padding + 2;
    if (end >= line->capacity) {
        WGF_RESERVE(char, line->bytes, line->capacity, end + 1);
    }
    char *cell = line->bytes + line->length;
    memset(cell, ' ', (size_t)(end - line->length));
    memcpy(cell + (kind == WGF_COLUMN_NUMBER ? padding : 0), text, (size_t)size);
    line->bytes[line->length = end] = '\0';
}

/* The cells of a row, in the order of the columns of text and tables. */
typedef enum {
    SITE_RECORD,
    SITE_START,
    SITE_END,
    SITE_STRAND,
    SITE_NAME,
    SITE_MATCH,
    SITE_SCORE,
    SITE_P_VALUE,
    SITE_CELLS
} site_cell;

static const char *const headings[SITE_CELLS] = {"record", "start", "end",   "strand",
                                                 "name",   "match", "score", "p_value"};

static void put_text_row(wgf_site_report *self, const char *const cells[SITE_CELLS])
{
    const slong widths[SITE_CELLS] = {
        self->record_width, NUMBER_COLUMN,     NUMBER_COLUMN, (slong)strlen("strand"),
        self->name_width,   self->match_width, SCORE_COLUMN};
    for (site_cell i = 0; i < (self->has_scores ? SITE_CELLS : SITE_SCORE); i++) {
        bool is_number = i == SITE_START || i == SITE_END || i == SITE_SCORE;
        put_padded(&self->line, cells[i], widths[i],
                   is_number ? WGF_COLUMN_NUMBER : WGF_COLUMN_TEXT);
    }
    slong length = self->line.length;
    while (self->line.bytes[length - 1] == ' ') {
        length--;
    }
    wgf_buffer_truncate(&self->line, length);
}

static void put_joined(wgf_buffer *line, const char *const *cells, slong count, char separator)
{
    slong length = line->length;
    for (slong i = 0; i < count; i++) {
        slong size = (slong)strlen(cells[i]);
        if (length + size + 1 > line->capacity) {
            WGF_RESERVE(char, line->bytes, line->capacity, length + size + 1);
        }
        memcpy(line->bytes + length, cells[i], (size_t)size);
        length += size;
        line->bytes[length++] = separator;
    }
    line->length = length - 1;
    line->bytes[line->length] = '\0';
}

static const char *or_else(const char *cell, const char *missing)
{
    return cell[0] != '\0' ? cell : missing;
}

/* The features are terms of the Sequence Ontology. */
static void put_gff_row(wgf_buffer *line, const char *const cells[SITE_CELLS],
                        const wgf_alphabet *alphabet)
{
    const char *feature = wgf_alphabet_is_nucleic(alphabet)        ? "nucleotide_motif"
                          : alphabet->kind == WGF_ALPHABET_PROTEIN ? "polypeptide_motif"
                                                                   : "sequence_motif";
    const char *const fields[] = {cells[SITE_RECORD],
                                  "wordgf",
                                  feature,
                                  cells[SITE_START],
                                  cells[SITE_END],
                                  or_else(cells[SITE_SCORE], "."),
                                  cells[SITE_STRAND],
                                  ".",
                                  "Name="};
    put_joined(line, fields, WGF_LENGTH(fields), '\t');
    wgf_buffer_puts(line, cells[SITE_NAME]);
    wgf_buffer_puts(line, ";match=");
    wgf_buffer_puts(line, cells[SITE_MATCH]);
    wgf_buffer_puts(line, cells[SITE_P_VALUE][0] != '\0' ? ";p_value=" : "");
    wgf_buffer_puts(line, cells[SITE_P_VALUE]);
}

static void write_row(wgf_site_report *self, const char *const cells[SITE_CELLS])
{
    wgf_format format = self->call->format;
    wgf_buffer_truncate(&self->line, 0);
    if (format == WGF_FORMAT_TEXT) {
        put_text_row(self, cells);
    } else if (format == WGF_FORMAT_GFF) {
        put_gff_row(&self->line, cells, self->patterns->alphabet);
    } else if (format == WGF_FORMAT_BED) {
        const char *const fields[] = {cells[SITE_RECORD],
                                      cells[SITE_START],
                                      cells[SITE_END],
                                      cells[SITE_NAME],
                                      or_else(cells[SITE_SCORE], "0"),
                                      cells[SITE_STRAND],
                                      or_else(cells[SITE_P_VALUE], ".")};
        put_joined(&self->line, fields, WGF_LENGTH(fields) - !self->has_scores, '\t');
    } else {
        put_joined(&self->line, cells, SITE_CELLS, *wgf_field_separator(format));
    }
    wgf_buffer_putc(&self->line, '\n');
    wgf_output_append(self->call->out, self->line.bytes, self->line.length);
}

static void write_json_row(wgf_output *out, const char *const cells[SITE_CELLS], const char *radius)
{
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    for (site_cell i = 0; i < (cells[SITE_SCORE][0] != '\0' ? SITE_P_VALUE : SITE_SCORE); i++) {
        bool is_number = i == SITE_START || i == SITE_END || i == SITE_SCORE;
        wgf_json_scalar(out, (wgf_event){is_number ? WGF_EVENT_NUMBER : WGF_EVENT_STRING,
                                         headings[i], .text = cells[i]});
    }
    if (cells[SITE_SCORE][0] != '\0') {
        wgf_json_open(out, headings[SITE_P_VALUE], WGF_EVENT_BALL);
        wgf_json_string(out, "mid", cells[SITE_P_VALUE]);
        wgf_json_string(out, "rad", radius);
        wgf_json_close(out);
    }
    wgf_json_close(out);
}

static void begin_report(wgf_site_report *self)
{
    wgf_format format = self->call->format;
    if (format == WGF_FORMAT_JSON) {
        wgf_json_begin(self->call->out, WGF_JSON_LINE_PER_KEY);
        wgf_json_rows(self->call->out, "rows");
    } else if (format == WGF_FORMAT_GFF) {
        wgf_output_puts(self->call->out, "##gff-version 3\n");
    } else if (format != WGF_FORMAT_BED) {
        write_row(self, headings);
    }
}

static void name_record(wgf_site_report *self, const wgf_site *site)
{
    char numbered[32];
    snprintf(numbered, sizeof numbered, "record %ld", site->record_number + 1);
    wgf_buffer_truncate(&self->record, 0);
    put_field(&self->record, or_else(site->record, numbered), self->call->format);
    self->record_number = site->record_number;
    widen(&self->record_width, wgf_utf8_length(self->record.bytes));
}

/* The letters of DNA, RNA and protein are capitals, which no format needs to escape. */
static void spell_match(wgf_site_report *self, const wgf_site *site)
{
    const wgf_alphabet *alphabet = self->patterns->alphabet;
    wgf_buffer *match = &self->match;
    if (alphabet->kind == WGF_ALPHABET_PLAIN) {
        char *word = wgf_alphabet_decode(alphabet, site->letters, site->length);
        wgf_buffer_truncate(match, 0);
        put_field(match, word, self->call->format);
        wgf_free(word);
        return;
    }
    WGF_RESERVE(char, match->bytes, match->capacity, site->length + 1);
    for (slong i = 0; i < site->length; i++) {
        match->bytes[i] = self->capitals[site->letters[i]];
    }
    match->bytes[match->length = site->length] = '\0';
}

bool wgf_write_site(void *report, const wgf_site *site)
{
    wgf_site_report *self = report;
    wgf_format format = self->call->format;
    if (site->record_number != self->record_number) {
        name_record(self, site);
    }
    if (self->sites++ == 0) {
        begin_report(self);
    }
    spell_match(self, site);
    bool has_strand = (format != WGF_FORMAT_BED && format != WGF_FORMAT_GFF) ||
                      wgf_alphabet_is_nucleic(self->patterns->alphabet);
    const score_texts *texts = texts_of(self, site);
    char start[WGF_NATURAL_ROOM];
    char end[WGF_NATURAL_ROOM];
    const char *const cells[SITE_CELLS] = {
        self->record.bytes,
        wgf_natural_text(start, site->start + (format != WGF_FORMAT_BED)),
        wgf_natural_text(end, site->end),
        !has_strand     ? "."
        : site->reverse ? "-"
                        : "+",
        self->names[site->pattern],
        self->match.bytes,
        texts->score,
        texts->p_value};
    if (format == WGF_FORMAT_JSON) {
        write_json_row(self->call->out, cells, texts->radius);
    } else {
        write_row(self, cells);
    }
    return self->call->out->status == WGF_OK;
}

static const char *plural(slong count)
{
    return count == 1 ? "" : "s";
}

void wgf_end_site_report(wgf_site_report *report, const wgf_sequences *sequences)
{
    wgf_output *out = report->call->out;
    wgf_format format = report->call->format;
    slong records = wgf_sequences_count(sequences, WGF_SEQUENCES_RECORDS);
    slong letters = wgf_sequences_count(sequences, WGF_SEQUENCES_LETTERS);
    if (report->sites == 0 && format != WGF_FORMAT_TEXT) {
        begin_report(report);
    }
    if (format == WGF_FORMAT_JSON) {
        wgf_json_close(out);
        wgf_json_natural(out, "sites", report->sites);
        wgf_json_natural(out, "records", records);
        wgf_json_natural(out, "letters", letters);
        wgf_json_boolean(out, "both_strands", report->patterns->both_strands);
        wgf_json_end(out);
    } else if (format == WGF_FORMAT_TEXT) {
        const char *strands = report->patterns->both_strands ? ", on both strands"
                              : wgf_alphabet_is_nucleic(report->patterns->alphabet)
                                  ? ", on the given strand"
                                  : "";
        wgf_output_printf(out, "%s%ld site%s in %ld letter%s of %ld record%s%s\n",
                          report->sites > 0 ? "\n" : "", report->sites, plural(report->sites),
                          letters, plural(letters), records, plural(records), strands);
    }
}
