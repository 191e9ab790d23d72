/* The lines above a scan's table, which say what was counted where, against which model. */
#include <string.h>

#include "cli/commands/scan/summary.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"

enum {
    FILES_LISTED = 3
};

void wgf_put_amount(wgf_buffer *line, slong number, const char *noun)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%ld", number);
    for (int i = 0; i < length; i++) {
        wgf_buffer_append(line, ",", i > 0 && (length - i) % 3 == 0);
        wgf_buffer_putc(line, digits[i]);
    }
    wgf_buffer_printf(line, " %s%s", noun, number == 1 ? "" : "s");
}

void wgf_put_sequences(wgf_buffer *line, const json_t *summary)
{
    const json_t *files = json_object_get(summary, "files");
    size_t count = json_array_size(files);
    for (size_t i = 0; i < FLINT_MIN(count, FILES_LISTED); i++) {
        const char *path = json_string_value(json_array_get(files, i));
        bool piped = path == NULL || strcmp(path, "-") == 0;
        wgf_buffer_printf(line, "%s%s", i > 0 ? ", " : "", piped ? "standard input" : path);
    }
    if (count > FILES_LISTED) {
        wgf_buffer_printf(line, " and %zu more", count - FILES_LISTED);
    }
    wgf_buffer_puts(line, ": ");
    wgf_put_amount(line, wgf_record_number(summary, "records"), "record");
    wgf_buffer_puts(line, ", ");
    wgf_put_amount(line, wgf_record_number(summary, "letters"), "letter");
    wgf_buffer_printf(line, " (%s)", wgf_record_string(summary, "alphabet"));
}

void wgf_put_skipped(wgf_buffer *line, const json_t *summary)
{
    const json_t *skipped = json_object_get(summary, "skipped");
    wgf_buffer_puts(line, wgf_record_string(skipped, "symbols"));
    if (wgf_record_number(skipped, "masked") > 0) {
        wgf_buffer_puts(line, line->length > 0 ? " and " : "");
        wgf_put_amount(line, wgf_record_number(skipped, "masked"), "masked letter");
    }
    if (line->length > 0) {
        wgf_buffer_puts(line, ", leaving ");
        wgf_put_amount(line, wgf_record_number(summary, "texts"), "unbroken piece");
    }
    if (wgf_record_number(skipped, "gaps") > 0) {
        wgf_buffer_puts(line, line->length > 0 ? "; " : "");
        wgf_put_amount(line, wgf_record_number(skipped, "gaps"), "alignment gap");
        wgf_buffer_puts(line, ", closed up");
    }
    wgf_buffer_puts(line, line->length == 0 ? "nothing" : "");
}

static void put_model(wgf_buffer *line, const json_t *summary)
{
    wgf_buffer_puts(line, wgf_record_string(summary, "model"));
}

void wgf_put_mismatches(wgf_buffer *line, const json_t *summary)
{
    slong mismatches = wgf_record_number(summary, "mismatches");
    if (mismatches > 0) {
        wgf_buffer_printf(line, ", with up to %ld mismatch%s", mismatches,
                          mismatches > 1 ? "es" : "");
    }
}

static void put_counting(wgf_buffer *line, const json_t *summary)
{
    const char *alphabet = wgf_record_string(summary, "alphabet");
    wgf_buffer_puts(
        line, wgf_record_says(summary, "presence") ? "records with an occurrence"
              : wgf_record_says(summary, "non_overlapping")
                  ? "occurrences that do not overlap, from the left"
              : wgf_record_says(summary, "clumps")    ? "clumps of overlapping occurrences"
              : wgf_record_says(summary, "coverage")  ? "positions that lie in an occurrence"
              : wgf_record_says(summary, "positions") ? "positions where an occurrence ends"
                                                      : "every occurrence, overlaps included");
    wgf_put_mismatches(line, summary);
    if (wgf_record_says(summary, "both_strands")) {
        wgf_buffer_puts(line, ", on both strands (a palindrome once)");
    } else if (strcmp(alphabet, "dna") == 0 || strcmp(alphabet, "rna") == 0) {
        wgf_buffer_puts(line, ", on the given strand only (see " WGF_OPTION("both-strands") ")");
    }
    wgf_buffer_puts(line, wgf_record_says(summary, "circular") ? "; records are circular" : "");
}

static void put_ends(wgf_buffer *line, const json_t *summary)
{
    static const char *const others[] = {"presence", "non_overlapping", "clumps", "coverage"};
    bool counts_ends = wgf_record_says(summary, "by_ends");
    for (slong i = 0; i < WGF_LENGTH(others); i++) {
        counts_ends &= !wgf_record_says(summary, others[i]);
    }
    if (counts_ends) {
        wgf_buffer_puts(line, "a pattern with a star or an anchor counts once at each position "
                              "where a match ends");
    }
}

/* Only HOMER's matrices are in nats, and only they bring their own thresholds. */
void wgf_put_sites(wgf_buffer *line, const json_t *summary)
{
    const json_t *matrices = json_object_get(summary, "matrices");
    size_t own = 0;
    for (size_t i = 0; i < json_array_size(matrices); i++) {
        own += strcmp(wgf_record_string(json_array_get(matrices, i), "unit"), "nats") == 0;
    }
    if (own < json_array_size(matrices)) {
        wgf_buffer_printf(line, "words whose score under a matrix has a p-value of at most %s%s",
                          wgf_record_string(summary, "site_pvalue"),
                          own > 0 ? ", or reaches its own threshold" : "");
    } else if (own > 0) {
        wgf_buffer_puts(line, "words whose score under a matrix reaches its own threshold");
    }
}

void wgf_put_shard(wgf_buffer *line, const json_t *summary)
{
    const json_t *shard = json_object_get(summary, "shard");
    if (shard != NULL) {
        slong parts = wgf_record_number(shard, "parts");
        wgf_buffer_printf(line, "%ld of %ld%s", wgf_record_number(shard, "part"), parts,
                          parts > 1 ? "; q needs all parts, as JSON for " WGF_OPTION("merge") : "");
    }
}

const wgf_summary_line wgf_scan_lines[] = {
    {"Sequences", wgf_put_sequences, NULL},
    {"Skipped", wgf_put_skipped, NULL},
    {"Model", put_model, "the model"},
    {"Counted", put_counting, "counted"},
    {"", put_ends, "counted"},
    {"Sites", wgf_put_sites, NULL},
    {"Shard", wgf_put_shard, "shard"},
    {0},
};

void wgf_write_heading_line(wgf_output *out, const char *title, const wgf_buffer *line)
{
    if (line->length > 0) {
        wgf_output_printf(out, "%-11s", title);
        wgf_wording shown = wgf_wording_of(line->bytes, NULL, NULL);
        wgf_write_visible(out, shown.whole);
        wgf_wording_clear(&shown);
        wgf_output_putc(out, '\n');
    }
}

void wgf_write_summary(wgf_output *out, const wgf_summary_line *lines, const json_t *summary)
{
    for (slong i = 0; lines[i].title != NULL; i++) {
        wgf_buffer line = {0};
        lines[i].put(&line, summary);
        wgf_write_heading_line(out, lines[i].title, &line);
        wgf_buffer_clear(&line);
    }
}

void wgf_note_summary(const wgf_summary_line *lines, const json_t *summary, wgf_context *ctx)
{
    for (slong i = 0; lines[i].title != NULL; i++) {
        wgf_buffer line = {0};
        lines[i].put(&line, summary);
        if (line.length > 0 && lines[i].note != NULL) {
            wgf_note(ctx, "%s: %s", lines[i].note, line.bytes);
        }
        wgf_buffer_clear(&line);
    }
}
