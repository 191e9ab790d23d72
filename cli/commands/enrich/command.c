/* wordgf enrich: test how many records hold each pattern, against controls or shuffles. */
#include "cli/commands/enrich/report.h"
#include "cli/commands/scan/input.h"
#include "gf/stats/scan/fit_internal.h"
#include "gf/stats/scan/scan_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    USUAL_SHUFFLES = 10,
    MOST_SHUFFLES = 1000000
};

static const wgf_option_group control_options = {
    "Controls",
    (const wgf_option[]){
        {"control", 0, "FILE", "compare with these records, matched by GC content and length",
         .traits = WGF_REPEATS | WGF_READS_FILE},
        {"strata", 0, "N", "match by at most N bins of each; 1 gives Fisher's exact test",
         .least = 1, .most = WORD_MAX},
        {"shuffles", 0, "R", "without --control, compare each record with R shuffles of it (10)",
         .least = 1, .most = MOST_SHUFFLES},
        {"keep", 0, "K", "shuffles keep the counts of words of K letters (2; 1 for proteins)",
         .least = 1, .most = INT32_MAX},
        {"seed", 0, "S", "the seed of the shuffles, which are the same on every machine (0)",
         .most = WORD_MAX},
        {0},
    },
};

static const wgf_option_group row_options = {
    "Rows",
    (const wgf_option[]){
        {"all-words", 0, "K", "test every word of K letters, in place of patterns", .least = 1,
         .most = WORD_MAX},
        {"digits", 0, "D", "certify D digits; 6 by default", .least = 1,
         .most = WGF_MOST_SCAN_DIGITS},
        {"shard", 0, "I/N", .help = "do only part I of N of the rows, counted from 1"},
        {"merge",
         .help = "read the JSON of all shards, or of one whole run, given in place of patterns"},
        {"plot", 0, "FILE.svg", "draw the leading patterns", .traits = WGF_WRITES_FILE},
        {0},
    },
};

static wgf_status refuse_conflicts(const wgf_call *call)
{
    static const char *const conflicts[][3] = {
        {"control", "shuffles", "the controls take the place of shuffles"},
        {"control", "keep", "the controls take the place of shuffles"},
        {"control", "seed", "nothing is drawn at random where controls are given"},
        {"shard", "plot", WGF_OPTION("merge") " plots the rows of all parts"},
    };
    if (wgf_call_has(call, "strata") && !wgf_call_has(call, "control")) {
        return wgf_refuse(call, "%s serves only to match controls" WGF_REMEDY "give %s, or drop it",
                          WGF_OPTION("strata"), WGF_OPTION("control"));
    }
    return wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
}

static wgf_status read_patterns(wgf_call *call)
{
    wgf_question *question = &call->question;
    slong length = 0;
    slong words = 0;
    wgf_status status = wgf_explain_file_operands(call, wgf_read_stranded_patterns(call));
    if (status == WGF_OK) {
        status = wgf_read_word_length(&length, call);
    }
    if (status == WGF_OK && length > 0) {
        status = wgf_count_all_words(&words, question->alphabet, length, "a row for every word",
                                     "test shorter words, or list those of interest", call->ctx);
    }
    return status == WGF_OK ? wgf_add_all_words(question->patterns, length, words, call->ctx)
                            : status;
}

static wgf_status prepare(wgf_enrich_job *job, wgf_call *call)
{
    wgf_question *question = &call->question;
    wgf_status status = refuse_conflicts(call);
    if (status == WGF_OK) {
        status = wgf_read_shard(&job->part, &job->parts, call);
    }
    if (status == WGF_OK) {
        status = wgf_read_alphabet_and_source(call);
    }
    if (status == WGF_OK) {
        status = wgf_open_sequences(&job->targets, &question->alphabet, call);
    }
    if (status == WGF_OK && wgf_call_has(call, "control")) {
        status = wgf_call_locate(call, "control", wgf_open_files(&job->controls, "control", call));
    }
    if (status == WGF_OK) {
        status = read_patterns(call);
    }
    if (status == WGF_OK) {
        status = wgf_enrichment_new(&job->enrichment, question->patterns, call->ctx);
    }
    if (status == WGF_OK && job->parts > 0) {
        status = wgf_enrichment_set_shard(job->enrichment, job->part - 1, job->parts, call->ctx);
    }
    return status;
}

static wgf_status read_sequences(wgf_enrich_job *job, const wgf_call *call)
{
    if (job->controls != NULL) {
        return wgf_enrichment_read_matched(job->enrichment, job->targets, job->controls,
                                           wgf_call_number(call, "strata", 0), call->ctx);
    }
    bool is_protein = call->question.alphabet->kind == WGF_ALPHABET_PROTEIN;
    job->shuffles = wgf_call_number(call, "shuffles", USUAL_SHUFFLES);
    job->keep = wgf_call_number(call, "keep", is_protein ? 1 : 2);
    job->seed = wgf_call_number(call, "seed", 0);
    return wgf_enrichment_read_shuffled(job->enrichment, job->targets, job->shuffles, job->keep,
                                        (ulong)job->seed, call->ctx);
}

static wgf_status test_sequences(wgf_scan_report *report, wgf_call *call)
{
    wgf_enrich_job job = {.digits = wgf_call_number(call, "digits", WGF_USUAL_SCAN_DIGITS)};
    wgf_status status = prepare(&job, call);
    if (status == WGF_OK) {
        status = read_sequences(&job, call);
    }
    if (status == WGF_OK) {
        status = wgf_enrichment_test(&report->results, job.enrichment, job.digits, call->ctx);
    }
    if (status == WGF_OK) {
        report->summary = json_object();
        status = wgf_summarise_enrichment(report->summary, &job, call);
    }
    wgf_enrichment_free(job.enrichment);
    wgf_sequences_free(job.controls);
    wgf_sequences_free(job.targets);
    return status;
}

static wgf_status run(wgf_call *call)
{
    return wgf_run_report(&wgf_enrichment_report, test_sequences, call);
}

const wgf_command wgf_enrich_command = {
    .name = "enrich",
    .summary = "find the patterns that more records hold than controls do",
    .usage = "-s FILE [--control FILE] [OPTIONS] PATTERN...",
    .description =
        "Counts the records that hold each pattern, and tests that number exactly: against the "
        "records of --control that are like them in GC content and length, or else against "
        "shuffled copies of each. Controls that are too long are cut to the targets' lengths. It "
        "needs no model of the letters, and takes patterns of any "
        "width.\n"
        "Both strands of DNA are searched. A record is cut at every symbol outside the "
        "alphabet, such as N. The most enriched rows come first, and q is the p-value for "
        "enrichment with Benjamini and Hochberg's adjustment for all rows.",
    .examples = "wordgf enrich -s examples/peaks.fa -f examples/motifs.jaspar\n"
                "wordgf enrich -s examples/peaks.fa --control examples/controls.fa GCTGGTGG GATC\n"
                "wordgf enrich -s examples/peaks.fa --all-words 5 --shuffles 50 --format tsv\n",
    .groups = {&wgf_search_options, &control_options, &wgf_stranded_pattern_options, &row_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS,
    .run = run,
};
