#include "cli/commands/locate/report.h"

#include <string.h>

#include "cli/commands/locate/regions.h"
#include "cli/commands/locate/scores.h"
#include "cli/output/json.h"
#include "cli/output/table.h"
#include "lib/pattern/patterns_internal.h"

enum {
    WIDEST_COLUMN = 40,
    REGION_COLUMN = 25, /* as wide as chr10:100000000-100000200 */
    NUMBER_COLUMN = 10,
    SCORE_COLUMN = 7,
    TASKS_A_BATCH = 64,
    LEAST_SITES_A_TASK = 64
};

/* A record that has sites in the present batch. */
typedef struct {
    slong first_site;
    slong name;        /* its place among the names */
    slong width;       /* of the column, which grows with the names so far */
    wgf_region region; /* with --regions; else all 0, which moves no site */
} batch_record;

struct wgf_site_report {
    const wgf_call *call;
    const wgf_patterns *patterns;
    slong sites;
    slong regions_from; /* the number from which their names count, or -1 without --regions */
    char **names;       /* of the patterns, as the format spells them */
    char capitals[26];  /* the letters of a biological alphabet */
    slong record_width;
    slong name_width;
    slong match_width;
    wgf_score_cache *scores; /* NULL without matrices */
    const wgf_site *batch;
    slong batch_size;
    slong sites_a_task;
    batch_record *records;
    slong record_count;
    slong record_capacity;
    wgf_buffer record_names; /* as the format spells them, each with a zero byte after it */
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
    }
    self->scores = wgf_score_cache_new(patterns, call->format == WGF_FORMAT_JSON);
    self->regions_from = wgf_call_number(call, "regions", -1);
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
    wgf_score_cache_free(report->scores);
    wgf_free(report->records);
    wgf_buffer_clear(&report->record_names);
    wgf_free(report);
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

static void put_text_row(wgf_buffer *line, const wgf_site_report *self,
                         const char *const cells[SITE_CELLS], slong record_width)
{
    const slong widths[SITE_CELLS] = {
        record_width,     NUMBER_COLUMN,     NUMBER_COLUMN, (slong)strlen("strand"),
        self->name_width, self->match_width, SCORE_COLUMN};
    for (site_cell i = 0; i < (self->scores != NULL ? SITE_CELLS : SITE_SCORE); i++) {
        bool is_number = i == SITE_START || i == SITE_END || i == SITE_SCORE;
        put_padded(line, cells[i], widths[i], is_number ? WGF_COLUMN_NUMBER : WGF_COLUMN_TEXT);
    }
    slong length = line->length;
    while (line->bytes[length - 1] == ' ') {
        length--;
    }
    wgf_buffer_truncate(line, length);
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

static void put_row(wgf_buffer *line, const wgf_site_report *self,
                    const char *const cells[SITE_CELLS], slong record_width)
{
    wgf_format format = self->call->format;
    if (format == WGF_FORMAT_TEXT) {
        put_text_row(line, self, cells, record_width);
    } else if (format == WGF_FORMAT_GFF) {
        put_gff_row(line, cells, self->patterns->alphabet);
    } else if (format == WGF_FORMAT_BED) {
        const char *const fields[] = {cells[SITE_RECORD],
                                      cells[SITE_START],
                                      cells[SITE_END],
                                      cells[SITE_NAME],
                                      or_else(cells[SITE_SCORE], "0"),
                                      cells[SITE_STRAND],
                                      or_else(cells[SITE_P_VALUE], ".")};
        put_joined(line, fields, WGF_LENGTH(fields) - (self->scores == NULL), '\t');
    } else {
        put_joined(line, cells, SITE_CELLS, *wgf_field_separator(format));
    }
    wgf_buffer_putc(line, '\n');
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

static void begin_report(const wgf_site_report *self, slong record_width)
{
    wgf_format format = self->call->format;
    if (format == WGF_FORMAT_JSON) {
        wgf_json_begin(self->call->out, WGF_JSON_LINE_PER_KEY);
        wgf_json_rows(self->call->out, "rows");
    } else if (format == WGF_FORMAT_GFF) {
        wgf_output_puts(self->call->out, "##gff-version 3\n");
    } else if (format != WGF_FORMAT_BED) {
        wgf_buffer line = {0};
        put_row(&line, self, headings, record_width);
        wgf_output_take(self->call->out, wgf_buffer_release(&line));
    }
}

static wgf_status add_record(wgf_site_report *self, slong first_site)
{
    const wgf_site *site = &self->batch[first_site];
    char numbered[32];
    if (site->record[0] == '\0') {
        snprintf(numbered, sizeof numbered, "record %ld", site->record_number + 1);
    }
    const char *name = or_else(site->record, numbered);
    batch_record record = {first_site, .name = self->record_names.length};
    char *chromosome = NULL;
    if (self->regions_from >= 0) {
        if (!wgf_parse_region(&record.region, name, self->regions_from)) {
            return wgf_refuse(self->call,
                              "the name '%s' is no region" WGF_REMEDY
                              "name the records like chr1:100-300, or drop " WGF_OPTION("regions"),
                              wgf_excerpt_of(name).text);
        }
        name = chromosome =
            wgf_copy_span(record.region.chromosome, record.region.chromosome_length);
    } else if (self->record_width < REGION_COLUMN && wgf_parse_region(&(wgf_region){0}, name, 0)) {
        self->record_width = REGION_COLUMN;
    }
    put_field(&self->record_names, name, self->call->format);
    wgf_free(chromosome);
    widen(&self->record_width, wgf_utf8_length(self->record_names.bytes + record.name));
    record.width = self->record_width;
    wgf_buffer_append(&self->record_names, "", 1);
    WGF_RESERVE(batch_record, self->records, self->record_capacity, self->record_count + 1);
    self->records[self->record_count++] = record;
    return WGF_OK;
}

/* The first sites of a long record come before its length is known. */
static wgf_status check_region(const wgf_site_report *self, const wgf_site *site)
{
    const wgf_region *region = &self->records[self->record_count - 1].region;
    if (self->regions_from < 0 || site->end <= region->end - region->start) {
        return WGF_OK;
    }
    return wgf_refuse_long_record(site->record, self->call->ctx);
}

/* Lists the records of the batch, and returns at the first site that cannot be placed, which then
 * ends the batch. So the sites before a fault are written wherever batches end. */
static wgf_status list_records(wgf_site_report *self, const wgf_site *sites, slong count)
{
    self->batch = sites;
    self->record_count = 0;
    wgf_buffer_truncate(&self->record_names, 0);
    for (self->batch_size = 0; self->batch_size < count; self->batch_size++) {
        const wgf_site *site = &sites[self->batch_size];
        bool is_new = site == sites || site->record_number != site[-1].record_number;
        wgf_status status = is_new ? add_record(self, self->batch_size) : WGF_OK;
        if (status != WGF_OK || (status = check_region(self, site)) != WGF_OK) {
            return status;
        }
    }
    return WGF_OK;
}

/* Such a file would silently meet nothing when it is intersected with another. */
static void note_regions(const wgf_site_report *self, const char *record, wgf_context *ctx)
{
    wgf_format format = self->call->format;
    wgf_region region;
    if (self->regions_from < 0 && (format == WGF_FORMAT_BED || format == WGF_FORMAT_GFF) &&
        wgf_parse_region(&region, record, 0)) {
        wgf_note(ctx,
                 "coordinates count from the start of each record, such as '%s'" WGF_REMEDY
                 "for those in the genome, give " WGF_OPTION("regions"),
                 wgf_excerpt_of(record).text);
    }
}

static const batch_record *record_of(const wgf_site_report *self, slong site)
{
    const batch_record *found = self->records;
    for (slong left = self->record_count; left > 1; left -= left / 2) {
        found += found[left / 2].first_site <= site ? left / 2 : 0;
    }
    return found;
}

/* The letters of DNA, RNA and protein are capitals, which no format needs to escape. */
static void spell_match(wgf_buffer *match, const wgf_site_report *self, const wgf_site *site)
{
    const wgf_alphabet *alphabet = self->patterns->alphabet;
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

/* The output is a part without a sink, so rows are put straight into its buffer. */
static void write_site(wgf_output *out, const wgf_site_report *self, const wgf_site *site,
                       const batch_record *record, const char *match)
{
    wgf_format format = self->call->format;
    bool has_strand = (format != WGF_FORMAT_BED && format != WGF_FORMAT_GFF) ||
                      wgf_alphabet_is_nucleic(self->patterns->alphabet);
    wgf_score_texts room;
    const wgf_score_texts *texts = wgf_texts_of_site(&room, self->scores, site);
    char start[WGF_NATURAL_ROOM];
    char end[WGF_NATURAL_ROOM];
    const char *const cells[SITE_CELLS] = {
        self->record_names.bytes + record->name,
        wgf_natural_text(start, site->start + (format != WGF_FORMAT_BED)),
        wgf_natural_text(end, site->end),
        !has_strand     ? "."
        : site->reverse ? "-"
                        : "+",
        self->names[site->pattern],
        match,
        texts->score,
        texts->p_value};
    if (format == WGF_FORMAT_JSON) {
        write_json_row(out, cells, texts->radius);
    } else {
        put_row(&out->pending, self, cells, record->width);
    }
}

static void write_some_sites(wgf_output *out, const void *report, slong task)
{
    const wgf_site_report *self = report;
    slong first = task * self->sites_a_task;
    slong end = FLINT_MIN(first + self->sites_a_task, self->batch_size);
    const batch_record *record = record_of(self, first);
    wgf_buffer match = {0};
    for (slong i = first; i < end; i++) {
        record += record + 1 < self->records + self->record_count && record[1].first_site == i;
        spell_match(&match, self, &self->batch[i]);
        wgf_site site = wgf_site_in_genome(&self->batch[i], &record->region);
        write_site(out, self, &site, record, match.bytes);
    }
    wgf_buffer_clear(&match);
}

wgf_status wgf_write_sites(void *report, const wgf_site *sites, slong count, wgf_context *ctx)
{
    wgf_site_report *self = report;
    wgf_output *out = self->call->out;
    wgf_status status = list_records(self, sites, count);
    slong last = self->batch_size - 1;
    if (last < 0) {
        return status;
    }
    if (self->sites == 0) {
        note_regions(self, sites[0].record, ctx);
        begin_report(self, self->records[0].width);
    }
    self->sites += self->batch_size;
    self->sites_a_task = FLINT_MAX(last / TASKS_A_BATCH + 1, LEAST_SITES_A_TASK);
    wgf_output_rows(out, write_some_sites, self, last / self->sites_a_task + 1, 1);
    return out->status != WGF_OK ? out->status : status;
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
    bool is_maximal = wgf_call_has(report->call, "maximal");
    if (report->sites == 0 && format != WGF_FORMAT_TEXT) {
        begin_report(report, 0);
    }
    if (format == WGF_FORMAT_JSON) {
        wgf_json_close(out);
        wgf_json_natural(out, "sites", report->sites);
        wgf_json_natural(out, "records", records);
        wgf_json_natural(out, "letters", letters);
        wgf_json_boolean(out, "both_strands", report->patterns->both_strands);
        if (is_maximal) {
            wgf_json_boolean(out, "maximal", true);
        }
        wgf_json_end(out);
    } else if (format == WGF_FORMAT_TEXT) {
        const char *strands = report->patterns->both_strands ? ", on both strands"
                              : wgf_alphabet_is_nucleic(report->patterns->alphabet)
                                  ? ", on the given strand"
                                  : "";
        wgf_output_printf(out, "%s%ld %ssite%s in %ld letter%s of %ld record%s%s\n",
                          report->sites > 0 ? "\n" : "", report->sites,
                          is_maximal ? "maximal " : "", plural(report->sites), letters,
                          plural(letters), records, plural(records), strands);
        if (report->patterns->by_ends > 0 && report->sites > 0 && !is_maximal) {
            wgf_output_printf(out,
                              "A pattern with a star or an anchor has a site at each position "
                              "where a match ends: the longest.\n--maximal leaves out the sites "
                              "that lie within others.\n");
        }
    }
}
