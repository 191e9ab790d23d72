#include "lib/io/sequences/recognise.h"

#include "lib/base/memory.h"
#include "lib/base/report.h"

/* The marks that start a file; those with a newline may start any of the first lines. */
static const struct {
    const char *format;
    const char *marks[5]; /* ended by NULL */
} other_formats[] = {
    {"a GenBank file", {"\nLOCUS  "}},
    {"an EMBL or UniProt entry", {"ID   "}},
    {"a GFF file", {"##gff"}},
    {"a VCF file", {"##fileformat=VCF"}},
    {"a SAM file", {"@HD\t", "@SQ\t", "@RG\t", "@PG\t"}},
    {"a BAM file", {"BAM\1"}},
    {"a CRAM file", {"CRAM\2", "CRAM\3"}},
    {"a 2bit file", {"C'A", "A'C"}},
    {"an ABI trace", {"ABIF"}},
    {"a Clustal alignment", {"CLUSTAL", "MUSCLE ("}},
    {"a Stockholm alignment", {"# STOCKHOLM"}},
    {"a NEXUS file", {"#NEXUS", "#nexus"}},
    {"a MAF alignment", {"##maf"}},
    {"a GCG file", {"!!AA_", "!!NA_", "PileUp"}},
    {"a PIR file", {">P1;", ">F1;", ">DL;", ">DC;"}},
    {"a GFA graph", {"H\tVN:Z:"}},
    {"a PDB structure", {"HEADER    "}},
    {"a file of MEME motifs", {"\nMEME version"}},
    {"XML", {"<?xml"}},
    {"a web page", {"<!DOCTYPE", "<!doctype", "<html"}},
    {"a PDF document", {"%PDF"}},
    {"a Git LFS pointer", {"version https://git-lfs"}},
};

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* The first character that is neither blank nor in a comment. */
static const char *first_content(const char *lines)
{
    lines += strspn(lines, " \t\n");
    while (*lines == '#' || *lines == ';') {
        lines = next_line(lines);
        lines += strspn(lines, " \t\n");
    }
    return lines;
}

/* A line with just the numbers of sequences and columns, then one that starts with a name. */
static bool is_phylip(const char *line)
{
    for (int number = 0; number < 2; number++) {
        size_t digits = strspn(line, WGF_DIGITS);
        if (digits == 0) {
            return false;
        }
        line += digits + strspn(line + digits, " \t");
    }
    return line[0] == '\n' && strchr(WGF_DIGITS, line[1]) == NULL;
}

/* JASPAR and HOMER files, and the quality files of old sequencers, look like FASTA. */
static bool has_numbers_for_sequence(const char *lines)
{
    const char *line = next_line(lines);
    size_t length = strcspn(line, "\n");
    size_t label = line[0] == 'A' ? strspn(line + 1, " \t[|:") + 1 : 0;
    size_t numbers = strspn(line + label, WGF_DIGITS " \t.-+eE]");
    size_t plain_digits = strspn(line, "01 ");
    return lines[0] == '>' && label + numbers == length && plain_digits < length &&
           strcspn(line, WGF_DIGITS) < length && strcspn(line, " \t") + 1 < length;
}

static const char *other_format(const char *lines)
{
    lines += strspn(lines, " \t\n");
    for (slong i = 0; i < WGF_LENGTH(other_formats); i++) {
        for (const char *const *mark = other_formats[i].marks; *mark != NULL; mark++) {
            bool anywhere = **mark == '\n';
            if (wgf_starts_with(lines, *mark + anywhere) ||
                (anywhere && strstr(lines, *mark) != NULL)) {
                return other_formats[i].format;
            }
        }
    }
    if (is_phylip(lines)) {
        return "a PHYLIP alignment";
    }
    if (has_numbers_for_sequence(lines)) {
        return "a matrix or a list of qualities";
    }
    /* Of the control bytes, 1 is left out because NCBI joins titles with it. */
    return strpbrk(lines, "\2\3\4\5\6\7\10") != NULL ? "binary" : NULL;
}

wgf_status wgf_refuse_other_formats(const char *lines, const char *file, wgf_context *ctx)
{
    const char *format = other_format(lines);
    if (format == NULL) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "%s is %s, from which sequences are not read" WGF_REMEDY
                    "give FASTA, FASTQ or bare text",
                    file, format);
}

wgf_sequence_format wgf_recognise_sequences(const char *lines)
{
    if (*first_content(lines) == '@') {
        return WGF_SEQUENCE_FORMAT_FASTQ;
    }
    for (const char *line = lines; *line != '\0'; line = next_line(line)) {
        if (line[strspn(line, " \t\"")] == '>') {
            return WGF_SEQUENCE_FORMAT_FASTA;
        }
    }
    return WGF_SEQUENCE_FORMAT_TEXT;
}

wgf_status wgf_refuse_table(const char *lines, const char *file, wgf_context *ctx)
{
    const char *line = first_content(lines);
    for (; *line != '\0'; line = first_content(next_line(line))) {
        const char *separator = line + strcspn(line, "\t,;\n");
        const char *field = separator + strspn(separator, "\t,; ");
        if (*field != '\n' && *field != '\0') {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "%s is a table, such as BED, SAM or CSV, from which sequences are not "
                            "read" WGF_REMEDY "give FASTA, FASTQ or bare text",
                            file);
        }
    }
    return WGF_OK;
}

static wgf_status count_symbols(void *data, const char *record, const char *bytes, slong length,
                                wgf_context *ctx)
{
    (void)record;
    (void)ctx;
    wgf_symbol_counts *counts = data;
    for (slong i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)bytes[i];
        counts->of[byte >= 0x80 ? 0 : wgf_to_upper(byte)]++;
    }
    return WGF_OK;
}

slong wgf_symbols_among(const wgf_symbol_counts *counts, const char *symbols)
{
    slong count = 0;
    for (; *symbols != '\0'; symbols++) {
        count += counts->of[(uint8_t)*symbols];
    }
    return count;
}

/* "dna" or "rna" if 90 % of the symbols are bases, "protein" if at most 5 % are no amino acids, or
 * NULL. It is `ambiguous` if they would suit another kind too. N and X do not count: they fill gaps
 * in every kind, and a chromosome starts with thousands. */
static const char *likely_alphabet(bool *ambiguous, const wgf_symbol_counts *counts)
{
    slong bases = wgf_symbols_among(counts, "ACGTU");
    slong codes = wgf_symbols_among(counts, "BDHKMRSVWY");
    slong not_nucleic = wgf_symbols_among(counts, "EFIJLOPQZ") + counts->of[0];
    slong not_protein = wgf_symbols_among(counts, "BJOUZ") + counts->of[0];
    slong all = bases + codes + not_nucleic;
    const char *nucleic = counts->of['U'] > counts->of['T'] ? "rna" : "dna";
    if (all + wgf_symbols_among(counts, "NX") < wgf_symbols_among(counts, WGF_DIGITS)) {
        return NULL;
    }
    if (10 * bases >= 9 * all) {
        return nucleic;
    }
    *ambiguous = not_nucleic == 0;
    bool has_bases = counts->of['A'] > 0 && counts->of['C'] > 0 && counts->of['G'] > 0;
    if (not_nucleic == 0 && has_bases && (3 * bases >= 2 * all || not_protein > 0)) {
        return nucleic;
    }
    return 20 * not_protein <= all ? "protein" : NULL;
}

wgf_status wgf_recognise_alphabet(wgf_alphabet **alphabet, const char *lines,
                                  wgf_sequence_format format, const char *file, wgf_context *ctx)
{
    wgf_symbol_counts counts = {{0}};
    wgf_sequence_parser parser = {
        .format = format, .file = file, .sink = {count_symbols, NULL, &counts}};
    wgf_status status = wgf_sequence_parse_lines(&parser, lines, ctx);
    if (status != WGF_OK) {
        return status;
    }
    bool ambiguous = false;
    const char *name = likely_alphabet(&ambiguous, &counts);
    if (name == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s is not DNA, RNA or protein" WGF_REMEDY
                        "give its alphabet with %s, as in %s",
                        file, WGF_OPTION("alphabet"), WGF_OPTION_AS("alphabet", "01"));
    }
    if (ambiguous) {
        wgf_note(ctx, "%s is read as %s, though its letters leave room for doubt; %s decides", file,
                 name, WGF_OPTION("alphabet"));
    }
    return wgf_alphabet_parse(alphabet, name, ctx);
}
