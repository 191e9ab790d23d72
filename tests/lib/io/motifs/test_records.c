/* Motifs in FASTA, PROSITE and REBASE files. */
#include "lib/base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

static void fasta(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", ">926F 16S primer\nAAAC\nTYAA\n\n; note\n> rev\nacg t\n>\nGG",
         "926F=AAACTYAA rev=acgt =GG", NULL, 0},
        {"dna", ">motif 1\nACGT\n>motif 2\nGATC\n", "motif 1=ACGT motif 2=GATC", NULL, 0},
        {"dna", ">pat1 <mismatch=1>\ncggc(2,4)\ncct\n", "pat1=cggc(2,4)cct~1", NULL, 0},
        {"01", ">a\n0011\n>b\n1100\n", "a=0011 b=1100", NULL, 0},
        {"dna", "Primers of June\n>a\nACGT\n", "a=ACGT", "title", 0},
        {"dna", ">a\nGAATtc\n>b\nGGATcc\n", "a=GAATtc b=GGATcc", "--pattern-format sites", 0},
        {"dna", ">a\nGAtc\n>b\nGGcc\n", "=counts ACGT 0,0,2,0/1,0,1,0", NULL,
         WGF_PATTERN_FORMAT_SITES},
        {"dna", ">MA0004\tARNT\t1\nACgt\n>MA0004\tARNT\t2\nttAT\n>MA0005\tAG\t1\ngCg\n",
         "MA0004 ARNT=counts ACGT 2,0,0,0/0,1,0,1 MA0005 AG=counts ACGT 0,1,0,0", NULL, 0},
        {"dna", ">MA0004\tARNT\t1\nACgt\n>MA0004\tARNT\t2\nttAT\n>MA0005\tAG\t1\ngCg\n",
         "MA0004 ARNT 1=ACgt MA0004 ARNT 2=ttAT MA0005 AG 1=gCg", NULL, WGF_PATTERN_FORMAT_FASTA},
        {"dna", ">a,,\nACGT,,\nGG,,\n>b,,\nGATC,,\n", "a=ACGTGG b=GATC", NULL, 0},
        {"dna", ">a\nACGT,\nGATC\n", "a=ACGT,GATC", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void prosite(void **state)
{
    (void)state;
    static const reading files[] = {
        {"protein",
         "CC   notice\n//\nID   ONE; PATTERN.\nAC   PS90001;\nPA   N-{P}-\nPA   [ST](2).\n//\nID   "
         "TWO; MATRIX.\nAC   PS90002;\nMA   /M: SY='C';\n//\nID   THREE; PATTERN.\nPA   W.\n",
         "PS90001 ONE=N-{P}-[ST](2) THREE=W", "left out (1)", 0},
        {"protein",
         "#ELM_Classes_Download_Version: 1.4\n\"Accession\"\t\"Description\"\t\"Regex\"\n"
         "\"E1\"\t\"A start\"\t\"^M{0,1}[FY][^P]\"\n\"E2\"\t\"An end\"\t\"([KR]EL$)|(SKL$)\"\n",
         "E1=^M{0,1}[FY][^P] E2=([KR]EL$)|(SKL$)", NULL, 0},
        {"protein", "PA   C-x(2,4)-C.\n", "=C-x(2,4)-C", NULL, 0},
        {"protein",
         "ID   END; PATTERN.\nAC   PS90003;\nPA   [KR]-D-\nPA   E-L>.\n//\nID   KEPT; PATTERN.\n"
         "PA   R-G-D.\n//\nID   START; PATTERN.\nPA   <A-x-V.\n//\nPA   F-L-[G>].\n",
         "PS90003 END=[KR]-D-E-L> KEPT=R-G-D START=<A-x-V =F-L-[G>]", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void rebase(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna",
         "REBASE version 1    bionet.1\n  =-=-=-=\n  Some words of a banner, and a date: Jan 01 "
         "2000\n\nAatI (StuI)   AGG^CCT\nOddI ?\nTaqII  GACCGA(11/9),CACCCA(11/9)\nBaeI "
         "(10/15)ACNNNNGTAYC(12/7)\n",
         "AatI=AGG^CCT TaqII=GACCGA(11/9),CACCCA(11/9) BaeI=(10/15)ACNNNNGTAYC(12/7)",
         "unknown are left out (1)", 0},
        {"dna",
         "Enzymes of REBASE, as of today\n=-=-=\nAll rights are kept\n=-=-=\nJan 01 2000\nAatI "
         "AGG^CCT\n",
         "AatI=AGG^CCT", NULL, 0},
        {"dna", "A banner\n\n<1>AatI\n<2>StuI\n<3>AGG^CCT\n<4>\n\n<1>EcoRI\n<3>G^AATTC\n",
         "AatI=AGG^CCT EcoRI=G^AATTC", NULL, 0},
        {"dna", "REBASE version 1\nEnzymes and DNA sites\nAatII gacgt^c\nMboI gatc\n",
         "AatII=gacgt^c MboI=gatc", NULL, 0},
        {"dna", "<1>AatI\n<2>StuI\n<3>Some organism\n<4>A source\n<5>AGG^CCT\n<6>\n<7>BMN\n",
         "AatI=AGG^CCT", NULL, 0},
        {"dna", "<1>AatI\n<2>StuI\n<3>AGG^CCT\n<4>\n<5>BMN\n", "AatI=AGG^CCT", NULL, 0},
        {"dna",
         "REBASE version 1\n\n\t TYPE II ENZYMES\n\t -----\n\nBsrI  ACTGG (1/-1)\n\n"
         "\t TYPE III ENZYMES\n\t -----\n\nEcoPI  AGACC\n",
         "BsrI=ACTGG EcoPI=AGACC", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void faults_are_located(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", ">a\n>b\nACGT\n", "line 1: the record has no motif", NULL, 0},
        {"dna", ">a\nACGT\n>b\nAC!T\n", "line 3: b:", NULL, 0},
        {"dna", ">a <mismatch=x>\nACGT\n", "line 1", NULL, 0},
        {"dna", ">MA0004 ARNT 1\nACgt\n>MA0004 ARNT 2\nACTt\n", "line 3", NULL, 0},
        {"protein", "ID   CUT; PATTERN.\nPA   N-{P}-[ST]\n",
         "line 2: the pattern 'N-{P}-[ST]' lacks its final period", NULL, 0},
        {"dna", "REBASE version 1\nAatI AGG^CCT\nEcoRI GAAXTC\n", "line 3", NULL, 0},
        {"dna", "REBASE version 1\nEcoRI GAAXTC\nAatI AGG^CCT\n", "line 2", NULL, 0},
        {"dna", "REBASE version 1\nAatI (StuI) AGGXCT\nMboI GATC\n", "line 2", NULL, 0},
    };
    assert_refusals(files, WGF_LENGTH(files));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(fasta),
        TEST(prosite),
        TEST(rebase),
        TEST(faults_are_located),
    };
    return RUN_TESTS(tests);
}
