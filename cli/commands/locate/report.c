#include "cli/commands/locate/report.h"

#include <string.h>

#include "cli/commands/locate/regions.h"
#include "cli/commands/locate/rows.h"
#include "cli/commands/locate/scores.h"
#include "cli/output/json.h"
#include "lib/pattern/patterns_internal.h"

enum {
    WIDEST_COLUMN = 40,
    REGION_COLUMN = 25, /* as wide as chr10:100000000-100000200 */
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
    wgf_site_layout layout;
    wgf_score_cache *scores; /* NULL without matrices */
    const wgf_site *batch;
    slong batch_size;
    slong sites_a_task;
    batch_record *records;
    slong record_count;
    slong record_capacity;
    wgf_buffer record_names; /* as the format spells them, each with a zero byte after it */
};

static void widen(slong *column, slong width)
{
    *column = FLINT_MAX(*column, FLINT_MIN(width, WIDEST_COLUMN));
}

wgf_site_report *wgf_site_report_new(const wgf_call *call)
{
    const wgf_patterns *patterns = call->question.patterns;
    wgf_site_report *self = WGF_NEW(wgf_site_report, 1);
    *self = (wgf_site_report){call, patterns, .names = WGF_NEW(char *, patterns->count),
                              .record_width = (slong)strlen("record"),
                              .layout = {call->format, patterns->alphabet,
                                         .name_width = (slong)strlen("name"),
                                         .match_width = (slong)strlen("match")}};
    for (slong i = 0; i < patterns->count; i++) {
        wgf_buffer name = {0};
        wgf_put_site_field(&name, wgf_patterns_name(patterns, i), call->format);
        self->names[i] = wgf_buffer_release(&name);
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, patterns, i);
        widen(&self->layout.name_width, wgf_utf8_length(self->names[i]));
        widen(&self->layout.match_width, longest);
    }
    self->scores = wgf_score_cache_new(patterns, call->format == WGF_FORMAT_JSON);
    self->layout.has_scores = self->scores != NULL;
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
        wgf_put_site_headings(&line, &self->layout, record_width);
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
    const char *name = site->record[0] != '\0' ? site->record : numbered;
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
    wgf_put_site_field(&self->record_names, name, self->call->format);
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

/* With coordinates within records, a BED or GFF file would silently overlap nothing in one that has
 * those of the genome. */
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
        wgf_put_site_field(match, word, self->call->format);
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
    const char *const cells[WGF_CELLS_A_SITE] = {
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
        wgf_write_json_site(out, cells, texts->radius);
    } else {
        wgf_put_site_row(&out->pending, &self->layout, cells, record->width);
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
