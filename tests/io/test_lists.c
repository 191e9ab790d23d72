/* Lists and tables of motifs. */
#include "lib/memory.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

static void one_motif_a_line(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "# mine\n\n  aa \nCC\t\n// more\n; and more\nGN # why\n", "=aa =CC =GN", NULL,
         NULL},
        {"0-9", "0011\n12\n007\n5\n", "=0011 =12 =007 =5", NULL, NULL},
        {"01", "1 0011\n2 0101\n3 0110\n4 1001\n", "1=0011 2=0101 3=0110 4=1001",
         "read as the motif", NULL},
        {"ab", "a{2,4}\n(aa,b)b\n[ab]|bb\n", "=a{2,4} =(aa,b)b =[ab]|bb", NULL, NULL},
        {"dna", "chi=GCTGGTGG\nTATA box = TATAWAW\nGATC", "chi=GCTGGTGG TATA box=TATAWAW =GATC",
         NULL, NULL},
        {"dna", "\"ACGT\"\n“GATC”\n5'-CCGG-3'\n", "=ACGT =GATC =CCGG", NULL, NULL},
        {"01", "=\"0011\"\n'0101\n", "=0011 =0101", NULL, NULL},
        {"#.a", "#a\na#\n", "=#a =a#", NULL, NULL},
        {"dna", "ACGT,,\nGATC,,\n,,\n", "=ACGT =GATC", NULL, NULL},
        {"dna", "RY\nYR\n", "=RY =YR", NULL, NULL},
        {"protein", "N-{P}-[ST]-{P}\nC-x(2,4)-C.\nrgd\n", "=N-{P}-[ST]-{P} =C-x(2,4)-C. =rgd", NULL,
         NULL},
        {NULL, "abc\nné\n", "=abc =né", NULL, NULL},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void names_in_either_order(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "EcoRI\tGAATTC\nchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "GAATTC,EcoRI\nGCTGGTGG,chi\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI ; GAATTC\nchi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI, GAATTC\nchi, GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "GAATTC   EcoRI\nGCTGGTGG chi", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI: GAATTC\nchi: GCTGGTGG", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "\"EcoRI\",\"GAATTC\"\n\"chi\",\"GCTGGTGG\"\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL,
         NULL},
        {"dna", "sep=;\n;EcoRI;GAATTC\n;chi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI\tGAATTC\nchi GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "1\tEcoRI\tGAATTC\n2\tchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI\tGAATTC\tfrom E. coli\nchi\tGCTGGTGG\t\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL,
         NULL},
        {"dna", "\"box, \"\"left\"\"\",GGATCC\n\"two\nlines\",GATC\n",
         "box, \"left\"=GGATCC two lines=GATC", NULL, NULL},
        {"dna", "site A CCWGG\nchi GCTGGTGG\n", "site A=CCWGG chi=GCTGGTGG",
         "'A' is read as part of the name", NULL},
        {"dna", "E box CACGTG\nchi GCTGGTGG\n", "E box=CACGTG chi=GCTGGTGG", NULL, NULL},
        {"dna", "EcoRI;GAATTC\n;GATC\n", "EcoRI=GAATTC =GATC", NULL, NULL},
        {"dna", "GATC\nchi GCTGGTGG\n", "=GATC chi=GCTGGTGG", NULL, NULL},
        {"dna", "TaqII GACCGA(11/9), CACCCA(11/9)\n", "TaqII=GACCGA(11/9),CACCCA(11/9)",
         "read as the motif", NULL},
        {"dna", "TATA box, G^AATTC\n", "TATA box=G^AATTC", NULL, NULL},
        {"dna", "\"EcoRI,GAATTC\"\n\"chi,GCTGGTGG\"\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "GATC,polyA\nCCGG,TATA\n", "polyA=GATC TATA=CCGG", "read as the motif", NULL},
        {"dna", "TaqII\tGACCGA,CACCCA\n", "TaqII=GACCGA,CACCCA", NULL, NULL},
        {"dna", "gap,AN{2,4}T\n", "gap=AN{2,4}T", NULL, NULL},
        {"dna", "p53 RRRCWWGYYY\nGATA1 WGATAR\n", "p53=RRRCWWGYYY GATA1=WGATAR", NULL, NULL},
        {"protein", "glyco,N-{P}-[ST]-{P}\nZINC,C-x(2,4)-C\n",
         "glyco=N-{P}-[ST]-{P} ZINC=C-x(2,4)-C", NULL, NULL},
        {"dna", "#NAME?,TTGACA\n#N/A,GATC\nchi,GCTGGTGG\n", "#NAME?=TTGACA #N/A=GATC chi=GCTGGTGG",
         NULL, NULL},
        {"dna", "EcoRI,GAATTC #cuts at GAATTC\nprimer #2,GATC\n#Dam,GATC\n",
         "EcoRI=GAATTC primer #2=GATC", NULL, NULL},
        {"dna", "1\tACGT\t3\t4\n2\tGATC\t3\t5\n", "1=ACGT 2=GATC", NULL, NULL},
        {"dna", "EcoRI GAATTC\tcuts here\nchi GCTGGTGG\tdoes not\n", "EcoRI=GAATTC chi=GCTGGTGG",
         NULL, NULL},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void headers_and_titles(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "Enzyme\tRecognition site\nEcoRI\tGAATTC\nchi\tGCTGGTGG\n",
         "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "sequence,motif_id\nGAATTC,EcoRI\nGCTGGTGG,chi\n", "EcoRI=GAATTC chi=GCTGGTGG",
         NULL, NULL},
        {"dna", "name motif\nEcoRI GAATTC\nchi GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", NULL,
         NULL},
        {"dna", "\"\",\"name\",\"site\"\n\"1\",\"EcoRI\",\"GAATTC\"\n\"2\",\"chi\",\"GCTGGTGG\"\n",
         "EcoRI=GAATTC chi=GCTGGTGG", NULL, NULL},
        {"dna", "name site\n1 EcoRI GAATTC\n2 chi GCTGGTGG\n", "1 EcoRI=GAATTC 2 chi=GCTGGTGG",
         NULL, NULL},
        {"dna", "My enzymes,\n\nname,site\nEcoRI,GAATTC\nchi,GCTGGTGG\n",
         "EcoRI=GAATTC chi=GCTGGTGG", "line 1: 'My enzymes,' is skipped", NULL},
        {"dna", "Test data\nEcoRI\tGAATTC\nchi\tGCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", "line 1",
         NULL},
        {"dna", "Nom;Séquence\nEcoRI;GAATTC\nchi;GCTGGTGG\n", "EcoRI=GAATTC chi=GCTGGTGG", "line 1",
         NULL},
        {"dna", "Export of March 2024\nACGT\nGATC\n", "=ACGT =GATC", "line 1", NULL},
        {"dna", "Test data\nACGT\nGATC\n", "=ACGT =GATC", "line 1", NULL},
        {"dna", "DNA motifs\nACGT\nGATC\n", "=ACGT =GATC", "line 1", NULL},
        {"protein", "Table S1\nRGD SmaI\n", "SmaI=RGD", "line 1", NULL},
        {"dna", "From REBASE\nEcoRI,GAATTC\nchi,GCTGGTGG\nx,GATC\n",
         "EcoRI=GAATTC chi=GCTGGTGG x=GATC", "line 1", NULL},
        {"dna", "My motifs\nCCWGG A\nTATAWAW MYC\n", "A=CCWGG MYC=TATAWAW", "line 1", NULL},
        {"dna", "motif\nACGT\n", "=ACGT", "line 1", NULL},
        {"protein", "Pattern\nRGD\n", "=RGD", "line 1", NULL},
        {"01", "word\n0011\n", "=0011", "line 1", NULL},
        {"dna", "name,motif\nTATAAAA,TATA\n", "TATAAAA=TATA", NULL, NULL},
        {"dna", "name,motif,reverse\nchi,GCTGGTGG,CCACCAGC\n", "chi=GCTGGTGG", NULL, NULL},
        {"dna", "motif\tACGT\nsite\tGATC\n", "motif=ACGT site=GATC", NULL, NULL},
        {"a-z", "name,word\ncat,dog\n", "cat=dog", NULL, NULL},
        {"a-z", "word\nplay\n", "=word =play", "'word' is read as a pattern", NULL},
        {"dna", "id,name,sequence\n1,EcoRI,GAATTC\n", "EcoRI=GAATTC", NULL, NULL},
        {"dna", "kmer\tcount\nACG\t12\nGAT\t3\n", "=ACG =GAT", NULL, NULL},
        {"dna", "name,motif,A,C,G,T\nx,ACGT,1,1,1,1\ny,AACC,2,2,0,0\n", "x=ACGT y=AACC", NULL,
         NULL},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void doubt_gets_a_rule_and_a_note(void **state)
{
    (void)state;
    static const reading files[] = {
        {"ab", "aa,ab\nbb\n", "=aa,ab =bb", "union", NULL},
        {NULL, "aa,ab\n", "=aa,ab", "union", NULL},
        {"ab", "aa ab\n", "aa=ab", "'ab' is read as the motif", NULL},
        {"dna", "TATAWAW\tTATA\n", "TATA=TATAWAW", "read as the motif", NULL},
        {"dna", "Myc,CACGTG\n", "Myc=CACGTG", "read as the motif", NULL},
        {"dna", "TATA,TATAWAW\nchi,GCTGGTGG\n", "TATA=TATAWAW chi=GCTGGTGG", "read as the motif",
         NULL},
        {"ab", "aa,ab\n", "aa=ab", NULL, "name-motif"},
        {"ab", "aa,ab\n", "ab=aa", NULL, "motif-name"},
        {"ab", "aa,ab\n", "=aa,ab", NULL, "lines"},
        {"dna", "Name,Forward primer,Reverse primer\np1,ACGTAC,GGTTAA\n", "p1=ACGTAC",
         "column 3 is left out", NULL},
        {"dna", "EcoRI\tG|AATTC\n", "EcoRI=G|AATTC", "for a cut mark", NULL},
        {"dna", "TaqII\tGACCGA|CACCCA\n", "TaqII=GACCGA|CACCCA", NULL, NULL},
        {"dna", "name,motif\nfoo,NA\n", "foo=NA", "a missing one", NULL},
        {"0-9", "12.0\n", "=12.0", "the period is any letter", NULL},
        {"0-9", "0011\t5\n0101\t17\n", "5=0011 17=0101", "read as the motif", NULL},
        {"a-z", "My pets\ncat\ndog\n", "My=pets =cat =dog", "if the line is a header", NULL},
        {"protein", "Integrin rgd\nsignal KDEL\n", "Integrin=rgd signal=KDEL",
         "if the line is a header", NULL},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void motifs_as_catalogues_print_them(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "EcoRI\t5'...G^AATTC...3'\n", "EcoRI=G^AATTC", NULL, NULL},
        {"dna", "EcoRI\t5´… G▼AATT▲C …3´\n", "EcoRI=G^AATT_C", NULL, NULL},
        {"dna", "EcoRI,5′–GAA TTC–3′\n", "EcoRI=GAATTC", NULL, NULL},
        {"dna", "BsmI\tGAATGC(1/−1)\nMboI\t↓GATC\n", "BsmI=GAATGC(1/-1) MboI=^GATC", NULL, NULL},
        {"dna", "fwd\tGAA TTC GG\nrev\tCCC GGG AAA\n", "fwd=GAATTCGG rev=CCCGGGAAA", NULL, NULL},
        {"dna", "...GATC...\n", "=...GATC...", NULL, NULL},
        {"protein", "glyco\tN–{P}–[ST]\n", "glyco=N-{P}-[ST]", NULL, NULL},
        {"a–", "a–a\n", "=a–a", NULL, NULL},
        {"dna", "BsaI\tGGTCTC (1/5)\nEcoRI\tG^AATTC\n", "BsaI=GGTCTC(1/5) EcoRI=G^AATTC", NULL,
         NULL},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void slips_are_never_skipped(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "ACGT\nAC!T\n", "file, line 2: pattern 'AC!T': '!'", NULL, NULL},
        {"dna", "AC!T\nACGT\n", "line 1", NULL, NULL},
        {"ab", "cc\naa\n", "line 1", NULL, NULL},
        {"ab", "aa,ab\naa,ac\n", "line 2", NULL, NULL},
        {"dna", "EcoRI\tGAAXTC\nchi\tGCTGGTGG\n", "line 1: EcoRI", NULL, NULL},
        {"dna", "motif1 GAAXTC\nmotif2 GATC\n", "line 1", NULL, NULL},
        {"dna", "Myc CACGXG\n", "'X'", NULL, NULL},
        {"dna", "EcoRI\t?\nchi\tGCTGGTGG\n", "line 1", NULL, NULL},
        {"dna", "chi\tGCTGGTGG\nTATA\t\n", "line 2: 'TATA' has no motif", NULL, NULL},
        {"dna", "name\tsite\nchi\tGCTGGTGG\nTATA\n", "line 3: 'TATA' has no motif", NULL, NULL},
        {"dna", "GAATTC\tEcoRI\nchi\tGCTGGTGG\nDam\tGATC\n", "line 1", NULL, NULL},
        {"dna", "EcoRI,GAATTC\nTaqII,GACCGA,CACCCA\n", "line 2: both 'GACCGA' and 'CACCCA'", NULL,
         NULL},
        {"ab", "aa ab ba\n", "could be the motif", NULL, NULL},
        {"dna", "primer AAA CTC AAA\n", "could be the motif", NULL, NULL},
        {"dna", "EcoRI\tGAATTC\nTotal\t1\n", "line 2", NULL, NULL},
        {"xy", "ACGT\nGATC\nCCGA\n", "line 1", NULL, NULL},
        {"dna", "a,ACGT\n\"b,GATC\n", "line 2: a quote is never closed", NULL, NULL},
        {"dna", "# nothing\n\n", "file has no patterns", NULL, NULL},
        {"dna", "", "file has no patterns", NULL, NULL},
        {"dna", "ACGT\n", "not a format", NULL, "excel"},
        {"dna", "ACGT\n#VALUE!\n", "line 2", NULL, NULL},
        {"dna", "box\tCCA/TGG\n", "'/'", NULL, NULL},
        {"dna", "<?xml version=\"1.0\"?>\n<MEME>\n", "line 1: this is XML", NULL, NULL},
        {"dna", "\n<!DOCTYPE html>\n", "line 2: this is XML, HTML", NULL, NULL},
        {"dna", "{\n \"pfm\": {}\n}\n", "or JSON", NULL, NULL},
        {"dna", "EcoRI\tG AATTC\nchi\tGCTGGTGG\n", "line 1: EcoRI", NULL, NULL},
        {"dna", "5' GAATTC 3'\n3' CTTAAG 5'\n", "line 2", NULL, NULL},
    };
    assert_refusals(files, WGF_LENGTH(files));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_motif_a_line),        TEST(names_in_either_order),
        TEST(headers_and_titles),      TEST(doubt_gets_a_rule_and_a_note),
        TEST(slips_are_never_skipped), TEST(motifs_as_catalogues_print_them),
    };
    return RUN_TESTS(tests);
}
