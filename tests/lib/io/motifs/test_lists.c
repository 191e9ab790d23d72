/* Lists and tables of motifs. */
#include <string.h>

#include "lib/base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

static void one_motif_a_line(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "# mine\n\n  aa \nCC\t\n// more\n; and more\nGN # why\n", "=aa =CC =GN", NULL, 0},
        {"0-9", "0011\n12\n007\n5\n", "=0011 =12 =007 =5", NULL, 0},
        {"01", "1 0011\n2 0101\n3 0110\n4 1001\n", "1=0011 2=0101 3=0110 4=1001",
         "read as the motif", 0},
        {"ab", "a{2,4}\n(aa,b)b\n[ab]|bb\n", "=a{2,4} =(aa,b)b =[ab]|bb", NULL, 0},
        {"dna", "chi=GCTGGTGG\nTATA box = TATAWAW\nGATC", "chi=GCTGGTGG TATA box=TATAWAW =GATC",
         NULL, 0},
        {"dna", "\"ACGT\"\n“GATC”\n5'-CCGG-3'\n", "=ACGT =GATC =CCGG", NULL, 0},
        {"01", "=\"0011\"\n'0101\n", "=0011 =0101", NULL, 0},
        {"#.a", "#a\na#\n", "=#a =a#", NULL, 0},
        {"dna", "ACGT,,\nGATC,,\n,,\n", "=ACGT =GATC", NULL, 0},
        {"dna", "RY\nYR\n", "=RY =YR", NULL, 0},
        {"protein", "N-{P}-[ST]-{P}\nC-x(2,4)-C.\nrgd\n", "=N-{P}-[ST]-{P} =C-x(2,4)-C. =rgd", NULL,
         0},
        {NULL, "abc\nné\n", "=abc =né", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void names_in_either_order(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "EcoRI\tGAATTC\nchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "GAATTC,EcoRI\nGCTGGTGG,chi\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI ; GAATTC\nchi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI, GAATTC\nchi, GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "GAATTC   EcoRI\nGCTGGTGG chi", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI: GAATTC\nchi: GCTGGTGG", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "\"EcoRI\",\"GAATTC\"\n\"chi\",\"GCTGGTGG\"\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL,
         0},
        {"dna", "sep=;\n;EcoRI;GAATTC\n;chi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI\tGAATTC\nchi GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "1\tEcoRI\tGAATTC\n2\tchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI\tGAATTC\tfrom E. coli\nchi\tGCTGGTGG\t\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL,
         0},
        {"dna", "\"box, \"\"left\"\"\",GGATCC\n\"two\nlines\",GATC\n",
         "box, \"left\"=GGATCC two lines=GATC", NULL, 0},
        {"dna", "site A CCWGG\nchi GCTGGTGG\n", "site A=CCWGG chi=GCTGGTGG",
         "'A' is read as part of the name", 0},
        {"dna", "E box CACGTG\nchi GCTGGTGG\n", "E box=CACGTG chi=GCTGGTGG", NULL, 0},
        {"dna", "EcoRI;GAATTC\n;GATC\n", "EcoRI=GAATTC =GATC", NULL, 0},
        {"dna", "GATC\nchi GCTGGTGG\n", "=GATC chi=GCTGGTGG", NULL, 0},
        {"dna", "TaqII GACCGA(11/9), CACCCA(11/9)\n", "TaqII=GACCGA(11/9),CACCCA(11/9)",
         "read as the motif", 0},
        {"dna", "TATA box, G^AATTC\n", "TATA box=G^AATTC", NULL, 0},
        {"dna", "\"EcoRI,GAATTC\"\n\"chi,GCTGGTGG\"\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "GATC,polyA\nCCGG,TATA\n", "polyA=GATC TATA=CCGG", "read as the motif", 0},
        {"dna", "TaqII\tGACCGA,CACCCA\n", "TaqII=GACCGA,CACCCA", NULL, 0},
        {"dna", "gap,AN{2,4}T\n", "gap=AN{2,4}T", NULL, 0},
        {"dna", "p53 RRRCWWGYYY\nGATA1 WGATAR\n", "p53=RRRCWWGYYY GATA1=WGATAR", NULL, 0},
        {"protein", "glyco,N-{P}-[ST]-{P}\nZINC,C-x(2,4)-C\n",
         "glyco=N-{P}-[ST]-{P} ZINC=C-x(2,4)-C", NULL, 0},
        {"dna", "#NAME?,TTGACA\n#N/A,GATC\nchi,GCTGGTGG\n", "#NAME?=TTGACA #N/A=GATC chi=GCTGGTGG",
         NULL, 0},
        {"dna", "EcoRI,GAATTC #cuts at GAATTC\nprimer #2,GATC\n#Dam,GATC\n",
         "EcoRI=GAATTC primer #2=GATC", NULL, 0},
        {"dna", "1\tACGT\t3\t4\n2\tGATC\t3\t5\n", "1=ACGT 2=GATC", NULL, 0},
        {"dna", "EcoRI GAATTC\tcuts here\nchi GCTGGTGG\tdoes not\n", "EcoRI=GAATTC chi=GCTGGTGG",
         NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void headers_and_titles(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "Enzyme\tRecognition site\nEcoRI\tGAATTC\nchi\tGCTGGTGG\n",
         "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "sequence,motif_id\nGAATTC,EcoRI\nGCTGGTGG,chi\n", "EcoRI=GAATTC chi=GCTGGTGG",
         NULL, 0},
        {"dna", "name motif\nEcoRI GAATTC\nchi GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "\"\",\"name\",\"site\"\n\"1\",\"EcoRI\",\"GAATTC\"\n\"2\",\"chi\",\"GCTGGTGG\"\n",
         "EcoRI=GAATTC chi=GCTGGTGG", NULL, 0},
        {"dna", "name site\n1 EcoRI GAATTC\n2 chi GCTGGTGG\n", "1 EcoRI=GAATTC 2 chi=GCTGGTGG",
         NULL, 0},
        {"dna", "My enzymes,\n\nname,site\nEcoRI,GAATTC\nchi,GCTGGTGG\n",
         "EcoRI=GAATTC chi=GCTGGTGG", "line 1: 'My enzymes,' is skipped", 0},
        {"dna", "Test data\nEcoRI\tGAATTC\nchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", "line 1",
         0},
        {"dna", "Nom;Séquence\nEcoRI;GAATTC\nchi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", "line 1",
         0},
        {"dna", "Export of March 2024\nACGT\nGATC\n", "=ACGT =GATC", "line 1", 0},
        {"dna", "Test data\nACGT\nGATC\n", "=ACGT =GATC", "line 1", 0},
        {"dna", "DNA motifs\nACGT\nGATC\n", "=ACGT =GATC", "line 1", 0},
        {"protein", "Table S1\nRGD SmaI\n", "SmaI=RGD", "line 1", 0},
        {"dna", "From REBASE\nEcoRI,GAATTC\nchi,GCTGGTGG\nx,GATC\n",
         "EcoRI=GAATTC chi=GCTGGTGG x=GATC", "line 1", 0},
        {"dna", "My motifs\nCCWGG A\nTATAWAW MYC\n", "A=CCWGG MYC=TATAWAW", "line 1", 0},
        {"dna", "motif\nACGT\n", "=ACGT", "line 1", 0},
        {"protein", "Pattern\nRGD\n", "=RGD", "line 1", 0},
        {"01", "word\n0011\n", "=0011", "line 1", 0},
        {"dna", "name,motif\nTATAAAA,TATA\n", "TATAAAA=TATA", NULL, 0},
        {"dna", "name,motif,reverse\nchi,GCTGGTGG,CCACCAGC\n", "chi=GCTGGTGG", NULL, 0},
        {"dna", "motif\tACGT\nsite\tGATC\n", "motif=ACGT site=GATC", NULL, 0},
        {"a-z", "name,word\ncat,dog\n", "cat=dog", NULL, 0},
        {"a-z", "word\nplay\n", "=word =play", "'word' is read as a pattern", 0},
        {"dna", "id,name,sequence\n1,EcoRI,GAATTC\n", "EcoRI=GAATTC", NULL, 0},
        {"dna", "kmer\tcount\nACG\t12\nGAT\t3\n", "=ACG =GAT", NULL, 0},
        {"dna", "name,motif,A,C,G,T\nx,ACGT,1,1,1,1\ny,AACC,2,2,0,0\n", "x=ACGT y=AACC", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void doubt_gets_a_rule_and_a_note(void **state)
{
    (void)state;
    static const reading files[] = {
        {"ab", "aa,ab\nbb\n", "=aa,ab =bb", "union", 0},
        {NULL, "aa,ab\n", "=aa,ab", "union", 0},
        {"ab", "aa ab\n", "aa=ab", "'ab' is read as the motif", 0},
        {"dna", "TATAWAW\tTATA\n", "TATA=TATAWAW", "read as the motif", 0},
        {"dna", "Myc,CACGTG\n", "Myc=CACGTG", "read as the motif", 0},
        {"dna", "TATA,TATAWAW\nchi,GCTGGTGG\n", "TATA=TATAWAW chi=GCTGGTGG", "read as the motif",
         0},
        {"ab", "aa,ab\n", "aa=ab", NULL, WGF_PATTERN_FORMAT_NAME_MOTIF},
        {"ab", "aa,ab\n", "ab=aa", NULL, WGF_PATTERN_FORMAT_MOTIF_NAME},
        {"ab", "aa,ab\n", "=aa,ab", NULL, WGF_PATTERN_FORMAT_LINES},
        {"dna", "Name,Forward primer,Reverse primer\np1,ACGTAC,GGTTAA\n", "p1=ACGTAC",
         "column 3 is left out", 0},
        {"dna", "EcoRI\tG|AATTC\n", "EcoRI=G|AATTC", "for a cut mark", 0},
        {"dna", "TaqII\tGACCGA|CACCCA\n", "TaqII=GACCGA|CACCCA", NULL, 0},
        {"dna", "name,motif\nfoo,NA\n", "foo=NA", "a missing one", 0},
        {"0-9", "12.0\n", "=12.0", "the period is any letter", 0},
        {"0-9", "0011\t5\n0101\t17\n", "5=0011 17=0101", "read as the motif", 0},
        {"a-z", "My pets\ncat\ndog\n", "My=pets =cat =dog", "if the line is a header", 0},
        {"protein", "Integrin rgd\nsignal KDEL\n", "Integrin=rgd signal=KDEL",
         "if the line is a header", 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void motifs_as_catalogues_print_them(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "EcoRI\t5'...G^AATTC...3'\n", "EcoRI=G^AATTC", NULL, 0},
        {"dna", "EcoRI\t5´… G▼AATT▲C …3´\n", "EcoRI=G^AATT_C", NULL, 0},
        {"dna", "EcoRI,5′–GAA TTC–3′\n", "EcoRI=GAATTC", NULL, 0},
        {"dna", "BsmI\tGAATGC(1/−1)\nMboI\t↓GATC\n", "BsmI=GAATGC(1/-1) MboI=^GATC", NULL, 0},
        {"dna", "fwd\tGAA TTC GG\nrev\tCCC GGG AAA\n", "fwd=GAATTCGG rev=CCCGGGAAA", NULL, 0},
        {"dna", "...GATC...\n", "=...GATC...", NULL, 0},
        {"protein", "glyco\tN–{P}–[ST]\n", "glyco=N-{P}-[ST]", NULL, 0},
        {"a–", "a–a\n", "=a–a", NULL, 0},
        {"dna", "BsaI\tGGTCTC (1/5)\nEcoRI\tG^AATTC\n", "BsaI=GGTCTC(1/5) EcoRI=G^AATTC", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void slips_are_never_skipped(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "ACGT\nAC!T\n", "file, line 2: pattern 'AC!T': '!'", NULL, 0},
        {"dna", "AC!T\nACGT\n", "line 1", NULL, 0},
        {"ab", "cc\naa\n", "line 1", NULL, 0},
        {"ab", "aa,ab\naa,ac\n", "line 2", NULL, 0},
        {"dna", "EcoRI\tGAAXTC\nchi\tGCTGGTGG\n", "line 1: EcoRI", NULL, 0},
        {"dna", "motif1 GAAXTC\nmotif2 GATC\n", "line 1", NULL, 0},
        {"dna", "Myc CACGXG\n", "'X'", NULL, 0},
        {"dna", "EcoRI\t?\nchi\tGCTGGTGG\n", "line 1", NULL, 0},
        {"dna", "chi\tGCTGGTGG\nTATA\t\n", "line 2: 'TATA' has no motif", NULL, 0},
        {"dna", "name\tsite\nchi\tGCTGGTGG\nTATA\n", "line 3: 'TATA' has no motif", NULL, 0},
        {"dna", "GAATTC\tEcoRI\nchi\tGCTGGTGG\nDam\tGATC\n", "line 1", NULL, 0},
        {"dna", "EcoRI,GAATTC\nTaqII,GACCGA,CACCCA\n", "line 2: both 'GACCGA' and 'CACCCA'", NULL,
         0},
        {"ab", "aa ab ba\n", "could be the motif", NULL, 0},
        {"dna", "primer AAA CTC AAA\n", "could be the motif", NULL, 0},
        {"dna", "EcoRI\tGAATTC\nTotal\t1\n", "line 2", NULL, 0},
        {"xy", "ACGT\nGATC\nCCGA\n", "line 1", NULL, 0},
        {"dna", "a,ACGT\n\"b,GATC\n", "line 2: a quote is never closed", NULL, 0},
        {"dna", "# nothing\n\n", "file has no patterns", NULL, 0},
        {"dna", "", "file has no patterns", NULL, 0},
        {"dna", "ACGT\n", "not a wgf_pattern_format", NULL, (wgf_pattern_format)99},
        {"dna", "ACGT\n#VALUE!\n", "line 2", NULL, 0},
        {"dna", "box\tCCA/TGG\n", "'/'", NULL, 0},
        {"dna", "<?xml version=\"1.0\"?>\n<MEME>\n", "line 1: this is XML", NULL, 0},
        {"dna", "\n<!DOCTYPE html>\n", "line 2: this is XML, HTML", NULL, 0},
        {"dna", "{\n \"pfm\": {}\n}\n", "or JSON", NULL, 0},
        {"dna", "EcoRI\tG AATTC\nchi\tGCTGGTGG\n", "line 1: EcoRI", NULL, 0},
        {"dna", "5' GAATTC 3'\n3' CTTAAG 5'\n", "line 2", NULL, 0},
    };
    assert_refusals(files, WGF_LENGTH(files));
}

/* Closing each space by moving the rest of the line would take quadratic time, without a poll. */
static void a_long_strand_loses_its_spaces(void **state)
{
    const slong codons = 100000;
    wgf_buffer content = {0};
    wgf_buffer_puts(&content, "5′");
    for (slong i = 0; i < codons; i++) {
        wgf_buffer_puts(&content, " GAT");
    }
    wgf_buffer_puts(&content, " 3′\n");
    wgf_context *ctx = context_with_file(content.bytes, (size_t)content.length, *state);
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", ctx), ctx);
    wgf_pattern_file file = {0};
    assert_ok(wgf_pattern_file_read(&file, "file", WGF_PATTERN_FORMAT_LINES, dna, ctx), ctx);
    assert_int_equal(strspn(file.entries[0].text, "GAT"), 3 * codons);
    assert_string_equal(file.entries[0].text + 3 * (codons - 1), "GAT");
    wgf_pattern_file_clear(&file);
    wgf_alphabet_free(dna);
    wgf_context_free(ctx);
    wgf_buffer_clear(&content);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_motif_a_line),
        TEST(names_in_either_order),
        TEST(headers_and_titles),
        TEST(doubt_gets_a_rule_and_a_note),
        TEST(slips_are_never_skipped),
        TEST(motifs_as_catalogues_print_them),
        TEST(a_long_strand_loses_its_spaces),
    };
    return RUN_TESTS(tests);
}
