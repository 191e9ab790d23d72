/* wordgf scan: count patterns in sequences, and test each count. */
#include "cli/commands/scan/input.h"
#include "cli/commands/scan/names.h"
#include "cli/commands/scan/report.h"
#include "gf/stats/scan/fit_internal.h"
#include "gf/stats/scan/scan.h"
#include "gf/stats/tails/background.h"
#include "lib/model/query_internal.h"

/* The default limit on states. A row of this size takes ten seconds and 600 MB, and every thread
 * may be working on one. */
enum {
    STATES_FOR_A_ROW = 1000000
};

static const wgf_option_group row_options = {
    "Rows",
    (const wgf_option[]){
        {"all-words", 0, "K", "test every word of K letters, in place of patterns",
         .traits = WGF_READ_LATE, .least = 1, .most = WORD_MAX},
        {"per-record", .help = "a row for each record and pattern"},
        {"presence", .help = "test the number of records with an occurrence"},
        {"conditional",
         .help = "allow for the model's having been fitted to these sequences; gives estimates"},
        {"digits", 0, "D", "certify D digits; 6 by default", .least = 1,
         .most = WGF_MOST_SCAN_DIGITS},
        WGF_TAILS_OPTION,
        {"shard", 0, "I/N", .help = "do only part I of N of the rows, counted from 1"},
        {"merge",
         .help = "read the JSON of all shards, or of one whole scan, given in place of patterns"},
        {"sort", .help = "put the most surprising rows first"},
        {"plot", 0, "FILE.svg", "draw observed against expected counts", .traits = WGF_WRITES_FILE},
        {0},
    },
};

/* `{0}` has nothing to free. */
typedef struct {
    wgf_sequences *sequences;
    wgf_fit *fit; /* NULL if the source is given */
    wgf_scan *scan;
    slong digits;
    slong part;
    slong parts;
    wgf_record_names names;
} scan_job;

static wgf_status refuse_conflicts(const wgf_call *call)
{
    static const char *const conflicts[][3] = {
        {"markov", "weights", "each gives the model"},
        {"markov", "model", "each gives the model"},
        {"period", "weights", "each gives the model"},
        {"period", "model", "each gives the model"},
        {"conditional", "weights", "a model that is given was not fitted to these sequences"},
        {"conditional", "model",
         "a model from a file is taken as given, whatever it was fitted to"},
        {"per-record", "presence", "presence is a number of records"},
        {"all-words", "total", "the total of all words never varies"},
        {"shard", "sort", WGF_OPTION("merge") " sorts the rows of all parts"},
        {"shard", "plot", WGF_OPTION("merge") " plots the rows of all parts"},
    };
    wgf_status status = wgf_call_exclude_all(call, conflicts, WGF_LENGTH(conflicts));
    if (status == WGF_OK && wgf_call_has(call, "conditional") && wgf_call_has(call, "tails") &&
        wgf_read_tails(call) == WGF_TAILS_CERTIFIED) {
        return wgf_refuse(call,
                          "the tails of " WGF_OPTION(
                              "conditional") " are estimates, and cannot be certified" WGF_REMEDY
                                             "drop " WGF_OPTION("tails"));
    }
    if (status == WGF_OK && wgf_call_has(call, "letters")) {
        return wgf_refuse(
            call, WGF_OPTION("letters") " does not tell which symbols are letters" WGF_REMEDY
                                        "name them with " WGF_OPTION("alphabet"));
    }
    return status;
}

static wgf_status make_scan(scan_job *self, const wgf_call *call)
{
    const wgf_patterns *patterns = call->question.patterns;
    slong length = 0;
    if (wgf_read_word_length(&length, call) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_counting counting = call->question.query->counting;
    wgf_status status =
        length > 0
            ? wgf_scan_of_all_words(&self->scan, patterns->alphabet, length, patterns->mismatches,
                                    patterns->both_strands, counting, call->ctx)
            : wgf_scan_new(&self->scan, patterns, counting, call->ctx);
    if (status == WGF_OK) {
        wgf_scan_unit unit = wgf_call_has(call, "per-record") ? WGF_SCAN_PER_RECORD
                             : wgf_call_has(call, "presence") ? WGF_SCAN_PRESENCE
                                                              : WGF_SCAN_OCCURRENCES;
        status = wgf_scan_set_unit(self->scan, unit, call->ctx);
    }
    if (status == WGF_OK && wgf_call_has(call, "conditional")) {
        status = wgf_scan_set_conditional(self->scan, self->fit->order, call->ctx);
    }
    if (status == WGF_OK && self->fit == NULL) {
        status = wgf_scan_set_period(self->scan, call->question.source->period, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_scan_set_tails(self->scan, wgf_read_tails(call), call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_read_shard(&self->part, &self->parts, call);
    }
    if (status == WGF_OK && self->parts > 0) {
        status = wgf_scan_set_shard(self->scan, self->part - 1, self->parts, call->ctx);
    }
    return status;
}

/* Refuses a source that tails cannot use before a genome has been read. Its notes come later. */
static wgf_status check_source(const wgf_source *source, const wgf_call *call)
{
    wgf_context *silent = wgf_context_child(call->ctx);
    wgf_background *background = NULL;
    wgf_status status = wgf_background_new(&background, source, silent);
    wgf_context_adopt(call->ctx, silent);
    wgf_background_free(background);
    wgf_context_free(silent);
    return status;
}

/* A matrix or an expression of many words with so many positions often has an automaton that takes
 * seconds to certify, so a database of them takes minutes. */
static void note_wide_patterns(const wgf_call *call)
{
    enum {
        WIDE = 16,
        MANY_WORDS = 1000000,
        MANY_PATTERNS = 10
    };
    const wgf_patterns *patterns = call->question.patterns;
    slong wide = 0;
    for (slong i = 0; i < patterns->count; i++) {
        const wgf_regex *regex = wgf_patterns_regex(patterns, i);
        wide += regex != NULL
                    ? !regex->by_ends && regex->longest >= WIDE && regex->paths >= MANY_WORDS
                    : wgf_patterns_matrix(patterns, i)->width >= WIDE;
    }
    const wgf_source *source = call->question.source;
    bool has_estimates = !wgf_call_has(call, "clumps") && !wgf_call_has(call, "coverage") &&
                         (source != NULL ? wgf_source_is_markov(source) && source->period == 1
                                         : wgf_call_number(call, "period", 1) == 1);
    if (wide >= MANY_PATTERNS && has_estimates && !wgf_call_has(call, "tails") &&
        !wgf_call_has(call, "conditional")) {
        wgf_note(call->ctx,
                 "%ld patterns have %d or more positions, so their tails may take minutes to "
                 "certify; " WGF_OPTION_AS("tails", "auto") " estimates them in seconds",
                 wide, WIDE);
    }
}

static wgf_status prepare(scan_job *self, wgf_call *call)
{
    wgf_question *question = &call->question;
    wgf_status status = refuse_conflicts(call);
    if (status == WGF_OK) {
        status = wgf_read_alphabet_and_source(call);
    }
    if (status == WGF_OK) {
        status = wgf_open_sequences(&self->sequences, &question->alphabet, call);
    }
    if (status == WGF_OK) {
        status = wgf_explain_file_operands(call, wgf_read_patterns(call));
    }
    if (status == WGF_OK) {
        status = question->source != NULL ? check_source(question->source, call)
                                          : wgf_start_fit(&self->fit, call);
    }
    if (status == WGF_OK) {
        note_wide_patterns(call);
        status = wgf_read_query(call);
    }
    return status == WGF_OK ? make_scan(self, call) : status;
}

static wgf_status scan_sequences(wgf_scan_report *report, wgf_call *call)
{
    scan_job self = {.digits = wgf_call_number(call, "digits", WGF_USUAL_SCAN_DIGITS)};
    wgf_question *question = &call->question;
    wgf_status status = prepare(&self, call);
    if (status == WGF_OK && wgf_call_has(call, "per-record")) {
        wgf_sequences_watch_records(self.sequences, wgf_note_repeated_name, &self.names);
    }
    if (status == WGF_OK) {
        status = wgf_scan_read(self.scan, self.sequences, self.fit, call->ctx);
    }
    if (status == WGF_OK && self.fit != NULL) {
        wgf_query_free(question->query);
        wgf_source_free(question->source);
        question->query = NULL;
        question->source = NULL;
        status = wgf_source_of_fit(&question->source, self.fit, call->ctx);
    }
    if (status == WGF_OK) {
        /* Every row needs the states of the model, so a high order gets room for them. */
        wgf_call_default_states(call, FLINT_MAX(STATES_FOR_A_ROW, 2 * question->source->histories));
        status =
            wgf_scan_test(&report->results, self.scan, question->source, self.digits, call->ctx);
    }
    if (status == WGF_OK) {
        report->results->names_methods |= wgf_call_has(call, "tails");
        report->summary = json_object();
        status = wgf_summarise_scan(report->summary, self.sequences, self.digits, call);
    }
    if (status == WGF_OK && wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        /* A table has no place for the thresholds. */
        status = wgf_patterns_note_matrices(question->patterns,
                                            wgf_read_tails(call) == WGF_TAILS_CERTIFIED, call->ctx);
    }
    if (status == WGF_OK && self.parts > 0) {
        json_object_set_new(
            report->summary, "shard",
            wgf_summarise_shard(
                self.part, self.parts,
                wgf_hash_source(wgf_hash_patterns(wgf_read_tails(call), question->patterns),
                                question->source)));
    }
    wgf_interner_clear(&self.names.hashes);
    wgf_scan_free(self.scan);
    wgf_fit_free(self.fit);
    wgf_sequences_free(self.sequences);
    return status;
}

/* The keys of a summary, as they are written. All were in the first version of the format; one that
 * is added later belongs to the optional keys. Paths may differ between machines, and the
 * fingerprint stands for the model and the matrices, so those are not compared. */
static const wgf_summary_key summary_keys[] = {
    {"format", false},
    {"format_version", false},
    {"files", false},
    {"alphabet", true},
    {"records", true},
    {"texts", true},
    {"letters", true},
    {"skipped", false},
    {"model", false},
    {"order", true},
    {"all_words", true},
    {"mismatches", true},
    {"both_strands", true},
    {"total", true},
    {"positions", true},
    {"non_overlapping", true},
    {"circular", true},
    {"per_record", true},
    {"presence", true},
    {"site_pvalue", true},
    {"matrices", false},
    {"digits", true},
    {0},
};

static const char *cause_of_calls(const json_t *summary)
{
    (void)summary;
    return "So many suggest that the sequences do not follow the model, as real ones seldom do; "
           "to compare peaks or promoters with sequences like them, use the command enrich";
}

static const wgf_report_kind report_kind = {
    .command = "scan",
    .noun = "a scan",
    .format = WGF_STORED_SCAN_FORMAT,
    .version = WGF_STORED_SCAN_VERSION,
    .keys = summary_keys,
    .optional_keys =
        (const char *const[]){"conditional", "period", "clumps", "coverage", "by_ends", NULL},
    .fingerprinted = "patterns or model",
    .lines = wgf_scan_lines,
    .cause_of_calls = cause_of_calls,
    .write_ending = wgf_write_scan_ending,
    .draw = wgf_draw_scan,
};

static wgf_status run(wgf_call *call)
{
    return wgf_run_report(&report_kind, scan_sequences, call);
}

const wgf_command wgf_scan_command = {
    .name = "scan",
    .summary = "count patterns in sequences, and test each count exactly",
    .usage = "-s FILE [OPTIONS] PATTERN...",
    .description =
        "Reads the sequences once, counts every pattern, and gives each count's exact tail "
        "probabilities under a model: the one of -p or --model, or else a Markov chain fitted to "
        "the given strand, which is then taken as given unless --conditional allows for the fit.\n"
        "Real sequences follow no such model closely, so for the motifs of peaks or promoters use "
        "enrich.\n"
        "DNA, RNA and protein are recognised. A record is cut into independent texts at every "
        "symbol outside the alphabet, such as N, and alignment gaps are dropped. Anchors are the "
        "ends of a record. q is the "
        "two-sided p-value with Benjamini and Hochberg's adjustment for all rows.\n"
        "A row whose automaton has more than a million states, as that of a matrix of 18 or more "
        "positions may, gets only its observed and expected counts; --max-states raises that, and "
        "--tails auto gives it estimated tails.",
    .examples = "wordgf scan -s examples/lambda.fa --markov 2 dam=GATC EcoRI=GAATTC\n"
                "wordgf scan -s examples/lambda.fa --markov 2 --conditional GATC CCWGG\n"
                "wordgf scan -s examples/lambda.fa --markov 1 --both-strands GCTGG TATAWAW\n"
                "wordgf scan -s examples/lambda.fa --markov 2 --all-words 4 --sort --format tsv\n",
    .groups = {&wgf_sequence_options, &wgf_pattern_options, &wgf_source_options,
               &wgf_counting_options, &row_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS,
    .run = run,
};
