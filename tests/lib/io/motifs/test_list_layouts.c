/* A list reads the same in every layout that people give it. */
#include <string.h>

#include "lib/base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

enum {
    KNOWN = 8
};

typedef struct {
    const char *alphabet;
    const char *names[KNOWN];
    const char *motifs[KNOWN];
} catalogue;

static const catalogue catalogues[] = {
    {"dna",
     {"EcoRI", "chi", "TATA box", "p53", "GATA1", "site_2", "NF-kB", "Dam"},
     {"G^AATTC", "gctggtgg", "TATAWAW", "RRRCWWGYYY", "GGTCTC(1/5)", "CGGN{10,11}CCG", "CG",
      "[AG]CCAT"}},
    {"protein",
     {"PS00001", "glyco", "zinc finger", "ER signal", "motif_3", "Walker A", "NLS-1", "kinase"},
     {"N-{P}-[ST]-{P}", "C-x(2,4)-C", "RGD", "KDEL", "[RK](2)-x-[ST].", "PKKKRKV", "G.{4}GK[ST]",
      "LxxLL"}},
    {"01",
     {"first", "w2", "long run", "sync", "Barker", "b7", "code_1", "x"},
     {"0011", "1", "10", "0101010", "1{3,4}", "0.0", "000", "1110010"}},
};

typedef struct {
    const char *separator;
    const char *quote;
    const char *ending;
    bool motif_first;
} layout;

static const char *pick(const char *const *choices, slong count, test_random *random)
{
    return choices[random_between(random, 0, count - 1)];
}

static void put_cell(wgf_buffer *file, const char *cell, const layout *form)
{
    bool needs_quotes = *form->separator == ',' && strchr(cell, ',') != NULL;
    const char *quote = needs_quotes ? "\"" : form->quote;
    wgf_buffer_printf(file, "%s%s%s", quote, cell, quote);
}

static void put_row(wgf_buffer *file, const char *name, const char *motif, const layout *form)
{
    put_cell(file, form->motif_first ? motif : name, form);
    wgf_buffer_puts(file, form->separator);
    put_cell(file, form->motif_first ? name : motif, form);
    wgf_buffer_puts(file, form->ending);
}

static void put_preamble(wgf_buffer *file, const layout *form, test_random *random)
{
    static const char *const titles[] = {
        "", "", "# mine\n", "Supplementary Table 2\n\n", "Motifs of interest\n", "\xEF\xBB\xBF"};
    static const char *const names[] = {"name", "Name", "ID", "Motif name"};
    static const char *const motifs[] = {"motif", "Pattern", "SEQUENCE", "Consensus sequence"};
    wgf_buffer_puts(file, pick(titles, WGF_LENGTH(titles), random));
    if (random_between(random, 0, 1) == 1) {
        const char *name = pick(names, WGF_LENGTH(names), random);
        put_row(file, name, pick(motifs, WGF_LENGTH(motifs), random), form);
    }
}

static void write_list(wgf_buffer *file, wgf_buffer *wanted, const catalogue *known,
                       test_random *random)
{
    static const char *const separators[] = {"\t", ",", ";", " ", ", ", " ; ", "   ", "\t\t"};
    static const char *const endings[] = {"\n", "\r\n", "\r", " \n", "\n\n", "\xC2\xA0\n"};
    layout form = {0};
    form.separator = pick(separators, WGF_LENGTH(separators), random);
    form.quote = random_between(random, 0, 3) == 0 ? "\"" : "";
    form.ending = pick(endings, WGF_LENGTH(endings), random);
    form.motif_first = random_between(random, 0, 1) == 1;
    put_preamble(file, &form, random);
    slong name = random_between(random, 0, KNOWN - 1);
    slong motif = random_between(random, 0, KNOWN - 1);
    for (slong rows = random_between(random, 2, 5); rows > 0; rows--) {
        name = (name + 1) % KNOWN;
        motif = (motif + 1) % KNOWN;
        put_row(file, known->names[name], known->motifs[motif], &form);
        wgf_buffer_printf(wanted, "%s=%s%s", known->names[name], known->motifs[motif],
                          rows > 1 ? " " : "");
    }
}

static void every_layout_reads_the_same(void **state)
{
    (void)state;
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(3000); round++) {
        const catalogue *known = &catalogues[round % WGF_LENGTH(catalogues)];
        wgf_buffer file = {0};
        wgf_buffer wanted = {0};
        write_list(&file, &wanted, known, &random);
        assert_readings(&(reading){known->alphabet, file.bytes, wanted.bytes, "", 0}, 1);
        wgf_buffer_clear(&file);
        wgf_buffer_clear(&wanted);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_layout_reads_the_same),
    };
    return RUN_TESTS(tests);
}
