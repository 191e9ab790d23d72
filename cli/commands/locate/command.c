/* wordgf locate: where patterns occur in sequences. */
#include "cli/commands/locate/regions.h"
#include "cli/commands/locate/report.h"
#include "cli/commands/scan/input.h"
#include "cli/commands/scan/names.h"
#include "cli/options/question/question.h"
#include "lib/pattern/patterns_internal.h"

static const wgf_option_group site_options = {
    "Sites",
    (const wgf_option[]){
        {"maximal", .help = "leave out a site that lies within another of its pattern and strand"},
        {"regions", 0, "PROGRAM",
         "give coordinates in the genome, for records such as chr1:100-300 that bedtools (from 0) "
         "or samtools (from 1) has named",
         .choices = (const char *const[]){"bedtools", "samtools", NULL}},
        {0},
    },
};

/* Such a matrix fills the list with sites that the user has asked not to see. */
static void note_short_matrices(const wgf_patterns *patterns, wgf_context *ctx)
{
    slong count = 0;
    slong first = 0;
    for (slong i = patterns->count - 1; i >= 0; i--) {
        count += wgf_patterns_best_only(patterns, i);
        first = wgf_patterns_best_only(patterns, i) ? i : first;
    }
    if (count == 0) {
        return;
    }
    char others[48] = "";
    if (count > 1) {
        snprintf(others, sizeof others, " and %ld more", count - 1);
    }
    wgf_note(ctx,
             "in matrix %s%s even the best score is likelier than the site p-value; the sites with "
             "that score are listed",
             wgf_excerpt_of(wgf_patterns_name(patterns, first)).text, others);
}

static wgf_status write_sites(wgf_sequences *sequences, const wgf_call *call)
{
    const wgf_patterns *patterns = call->question.patterns;
    if (patterns->count == 0) {
        return wgf_refuse(call,
                          "locate needs a pattern" WGF_REMEDY
                          "give one or more, such as GAATTC, or a file with " WGF_OPTION("file"));
    }
    note_short_matrices(patterns, call->ctx);
    wgf_site_report *report = wgf_site_report_new(call);
    wgf_status status = wgf_find_batches_of_sites(
        sequences, patterns, wgf_call_has(call, "maximal"), wgf_write_sites, report, call->ctx);
    if (status == WGF_OK) {
        wgf_end_site_report(report, sequences);
    }
    wgf_site_report_free(report);
    return status;
}

static wgf_status run(wgf_call *call)
{
    wgf_sequences *sequences = NULL;
    wgf_record_names names = {0};
    wgf_region_check regions = {.first = wgf_call_number(call, "regions", -1)};
    wgf_status status = wgf_read_alphabet_and_source(call);
    if (status == WGF_OK) {
        status = wgf_open_sequences(&sequences, &call->question.alphabet, call);
    }
    if (status == WGF_OK) {
        status = wgf_explain_file_operands(call, wgf_read_stranded_patterns(call));
    }
    if (status == WGF_OK && regions.first >= 0) {
        wgf_sequences_watch_records(sequences, wgf_check_region, &regions);
    } else if (status == WGF_OK) {
        wgf_sequences_watch_records(sequences, wgf_note_repeated_name, &names);
    }
    if (status == WGF_OK) {
        status = write_sites(sequences, call);
    }
    wgf_interner_clear(&names.hashes);
    wgf_sequences_free(sequences);
    return status;
}

const wgf_command wgf_locate_command = {
    .name = "locate",
    .summary = "list where patterns and matrices occur in sequences",
    .usage = "-s FILE [OPTIONS] PATTERN...",
    .description =
        "Lists every site, by record and then by start. DNA is searched on both strands, "
        "and a word that matches on both is listed twice. A pattern with a star or an anchor has a "
        "site at each position where a match ends: the longest one. Anchors are the ends of a "
        "record.\n"
        "start and end count the symbols of the record as written, N and gaps included, from 1 and "
        "inclusive; in BED they count from 0, half open. match is read along the site's own "
        "strand.\n"
        "The p-value of a matrix's site is the chance that one word of its background scores as "
        "much. It is not adjusted for the number of places searched: at the usual threshold, "
        "random DNA has a site of each matrix every 5,000 bases.",
    .examples = "wordgf locate -s examples/lambda.fa EcoRI=GAATTC 'GATAN{0,30}CAGCTG'\n"
                "wordgf locate -s examples/lambda.fa -f examples/motifs.jaspar --format bed\n",
    .groups = {&wgf_search_options, &wgf_stranded_pattern_options, &site_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMAT_BIT(WGF_FORMAT_BED) |
               WGF_FORMAT_BIT(WGF_FORMAT_GFF),
    .run = run,
};
