/* The text round an enrichment's table, which says what was compared with what. */
#include "cli/commands/enrich/report.h"

#include <string.h>

static void put_controls(wgf_buffer *line, const json_t *summary)
{
    const json_t *control = json_object_get(summary, "control");
    if (json_is_object(control)) {
        wgf_put_sequences(line, control);
        wgf_buffer skipped = {0};
        wgf_put_skipped(&skipped, control);
        if (strcmp(wgf_buffer_text(&skipped), "nothing") != 0) {
            wgf_buffer_printf(line, "; skipped %s", skipped.bytes);
        }
        wgf_buffer_clear(&skipped);
        return;
    }
    slong keep = wgf_record_number(summary, "keep");
    wgf_put_amount(line, wgf_record_number(summary, "shuffles"), "shuffle");
    wgf_buffer_puts(line, " of each record, with its counts of ");
    if (keep > 2) {
        wgf_buffer_printf(line, "words of %ld ", keep);
    }
    wgf_buffer_printf(line, "%sletters (seed %ld)", keep == 2 ? "pairs of " : "",
                      wgf_record_number(summary, "seed"));
}

static void put_cutting(wgf_buffer *line, const json_t *summary)
{
    const json_t *matching = json_object_get(summary, "matching");
    if (wgf_record_number(matching, "cut") > 0) {
        wgf_put_amount(line, wgf_record_number(matching, "cut"), "control");
        wgf_buffer_puts(line, ", to the targets' lengths; the test has ");
        wgf_put_amount(line, wgf_record_number(matching, "controls"), "control");
    }
}

static bool is_nucleic(const json_t *summary)
{
    const char *alphabet = wgf_record_string(summary, "alphabet");
    return strcmp(alphabet, "dna") == 0 || strcmp(alphabet, "rna") == 0;
}

static void put_strata(wgf_buffer *line, const json_t *summary)
{
    const json_t *matching = json_object_get(summary, "matching");
    if (!json_is_object(matching)) {
        return;
    }
    wgf_buffer_printf(line, "%zu, from ", json_array_size(json_object_get(summary, "strata")));
    if (is_nucleic(summary)) {
        wgf_put_amount(line, wgf_record_number(matching, "gc_bins"), "bin");
        wgf_buffer_puts(line, " of GC content and ");
    }
    wgf_put_amount(line, wgf_record_number(matching, "length_bins"), "bin");
    wgf_buffer_puts(line, " of length");
    if (wgf_record_number(matching, "unmatched") > 0) {
        wgf_buffer_puts(line, "; no comparable control for ");
        wgf_put_amount(line, wgf_record_number(matching, "unmatched"), "target");
    }
}

static void put_means(wgf_buffer *line, const json_t *summary)
{
    const json_t *matching = json_object_get(summary, "matching");
    const json_t *targets = json_object_get(matching, "target_means");
    const json_t *controls = json_object_get(matching, "control_means");
    if (!json_is_object(targets)) {
        return;
    }
    wgf_buffer_puts(line, "targets against controls: mean ");
    if (is_nucleic(summary)) {
        wgf_buffer_printf(line, "GC content %s and %s, ", wgf_record_string(targets, "gc"),
                          wgf_record_string(controls, "gc"));
    }
    wgf_buffer_printf(line, "length %s and %s", wgf_record_string(targets, "length"),
                      wgf_record_string(controls, "length"));
}

static void put_repeats(wgf_buffer *line, const json_t *summary)
{
    static const char *const kinds[][3] = {
        {"targets", "target", "an earlier target"},
        {"controls", "control", "an earlier control"},
        {"shared", "control", "a target"},
    };
    for (slong i = 0; i < WGF_LENGTH(kinds); i++) {
        slong count = wgf_record_number(json_object_get(summary, "repeated"), kinds[i][0]);
        if (count > 0) {
            wgf_buffer_puts(line, line->length > 0 ? "; " : "");
            wgf_put_amount(line, count, kinds[i][1]);
            wgf_buffer_printf(line, " the same as %s", kinds[i][2]);
        }
    }
}

static void put_counting(wgf_buffer *line, const json_t *summary)
{
    wgf_buffer_puts(line, "records with an occurrence");
    wgf_put_mismatches(line, summary);
    if (is_nucleic(summary)) {
        wgf_buffer_puts(line, wgf_record_says(summary, "both_strands")
                                  ? ", on either strand"
                                  : ", on the given strand only");
    }
}

/* Such a matrix has more sites than the p-value promises, and no table of matrices says so here. */
static void put_sites(wgf_buffer *line, const json_t *summary)
{
    const json_t *matrices = json_object_get(summary, "matrices");
    slong count = 0;
    for (size_t i = 0; i < json_array_size(matrices); i++) {
        count += wgf_record_says(json_array_get(matrices, i), "best_only");
    }
    wgf_put_sites(line, summary);
    if (count > 0) {
        wgf_buffer_printf(line, "; the best words of %ld %s that cannot reach that", count,
                          count == 1 ? "matrix" : "matrices");
    }
}

static void add_range(wgf_table *table, const json_t *stratum, const char *least, const char *most)
{
    wgf_record_cell(table, json_object_get(stratum, least));
    wgf_record_cell(table, json_object_get(stratum, most));
}

static void write_strata(wgf_output *out, const json_t *summary)
{
    static const char *const headings[] = {"GC from", "to",      "length from",
                                           "to",      "targets", "controls"};
    const json_t *strata = json_object_get(summary, "strata");
    wgf_table table = {0};
    for (slong i = is_nucleic(summary) ? 0 : 2; i < WGF_LENGTH(headings); i++) {
        wgf_table_column(&table, headings[i], WGF_COLUMN_NUMBER);
    }
    for (size_t i = 0; i < json_array_size(strata); i++) {
        const json_t *stratum = json_array_get(strata, i);
        if (is_nucleic(summary)) {
            add_range(&table, stratum, "least_gc", "most_gc");
        }
        add_range(&table, stratum, "least_length", "most_length");
        add_range(&table, stratum, "targets", "controls");
    }
    wgf_output_putc(out, '\n');
    wgf_table_write(out, &table, WGF_FORMAT_TEXT);
}

static void write_ending(wgf_output *out, const wgf_scan_report *report)
{
    const json_t *summary = report->summary;
    bool is_matched = json_is_object(json_object_get(summary, "control"));
    if (is_matched) {
        write_strata(out, summary);
    }
    wgf_output_puts(
        out, "\nobserved and controls are the targets and the controls that hold the pattern.\n");
    wgf_output_puts(
        out,
        is_matched
            ? "The percentages weigh each stratum's controls as its targets, and omit targets\n"
              "without controls.\n"
              "If targets were picked at random within each stratum, `expected` would hold it;\n"
            : "If each target were drawn at random from among itself and its shuffles,\n"
              "`expected` of them would hold it;\n");
    wgf_output_puts(out,
                    "P(≥ obs) and P(≤ obs) are the exact chances of so many, and of so few.\n"
                    "q is P(≥ obs) adjusted for all rows (Benjamini-Hochberg); a row is called\n"
                    "enriched if q < 0.05.\n");
    wgf_output_puts(out, is_matched ? ""
                                    : "Shuffles lack the repeats of real sequences, so motifs like "
                                      "those may be enriched\nin any of them; --control allows for "
                                      "that.\n");
}

static const char *cause_of_calls(const json_t *summary)
{
    return json_is_object(json_object_get(summary, "control"))
               ? NULL
               : "Shuffles lack the repeats of real sequences, which may explain many; to allow "
                 "for that, "
                 "give real sequences with " WGF_OPTION("control");
}

const wgf_report_kind wgf_enrichment_report = {
    .command = "enrich",
    .noun = "an enrichment",
    .format = "wordgf enrich",
    .version = 1,
    .has_controls = true,
    .keys = (const wgf_summary_key[]){{"format", false},     {"format_version", false},
                                      {"files", false},      {"alphabet", true},
                                      {"records", true},     {"texts", true},
                                      {"letters", true},     {"skipped", false},
                                      {"targets", true},     {"empty", true},
                                      {"repeated", false},   {"control", false},
                                      {"matching", true},    {"strata", true},
                                      {"shuffles", true},    {"keep", true},
                                      {"seed", true},        {"all_words", true},
                                      {"mismatches", true},  {"both_strands", true},
                                      {"site_pvalue", true}, {"matrices", false},
                                      {"digits", true},      {0}},
    .fingerprinted = "patterns or sequences",
    .lines = (const wgf_summary_line[]){{"Targets", wgf_put_sequences, NULL},
                                        {"Skipped", wgf_put_skipped, NULL},
                                        {"Controls", put_controls, "controls"},
                                        {"Cut", put_cutting, NULL},
                                        {"Strata", put_strata, "strata"},
                                        {"Matched", put_means, NULL},
                                        {"Repeated", put_repeats, "repeated"},
                                        {"Counted", put_counting, "counted"},
                                        {"Sites", put_sites, "sites"},
                                        {"Shard", wgf_put_shard, "shard"},
                                        {0}},
    .cause_of_calls = cause_of_calls,
    .write_ending = write_ending,
    .draw = wgf_draw_enrichment,
};
