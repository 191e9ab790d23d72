/* The formats of matrices. */
#include "lib/base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

static void jaspar(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna",
         ">MA1\tFox\nA [ 3 0 1 ]\nC [0 4 1]\nG [ 1 0 0 ]\nT [ 0 0 2 ]\n\n>MA2\nA [1]\nC [0]\nG "
         "[0]\nT [0]",
         "MA1 Fox=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2 MA2=counts ACGT 1,0,0,0", NULL, 0},
        {"dna", "3 0 1\n0 4 1\n1 0 0\n0 0 2\n", "=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2", NULL, 0},
        {"rna", "3,0,1\n0,4,1\n1,0,0\n0,0,2\n", "=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2", NULL, 0},
        {"dna", "\">m\";;\n\"3\";\"0\";\"1\"\n0;4;1\n1;0;0\n0;0;2\n",
         "m=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2", NULL, 0},
        {"dna", "My matrices\n>m\n3.0 0 1\n0 4 1\n1 0 0\n0 0 2\n",
         "m=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2", "title", 0},
        {"dna", "t: 0 0 2\ng: 1 0 0\nc: 0 4 1\na: 3 0 1\n", "=counts tgca 0,1,0,3/0,0,4,0/2,0,1,1",
         NULL, 0},
        {"dna", ">m\nA | 2,5 1,125\nC | 0 1\nG | 1 1\nT | 0 1\n",
         "m=counts ACGT 2.5,0,1,0/1.125,1,1,1", NULL, 0},
        {"ab", ">m\na [ 1 2 ]\nb [ 3 4 ]\n", "m=counts ab 1,3/2,4", NULL, 0},
        {"dna", ",0,1\nA,3,0\nC,0,4\nG,1,0\nT,0,0\n", "=counts ACGT 3,0,1,0/0,4,0,0", NULL, 0},
        {"dna", ">m\nbase 1 2\nA: 3 0\nC: 0 4\nG: 1 0\nT: 0 0\n", "m=counts ACGT 3,0,1,0/0,4,0,0",
         NULL, 0},
        {"dna", "; RSAT\na | 3 0\nc | 0 4\ng | 1 0\nt | 0 0\n//\na | 1\nc | 0\ng | 0\nt | 0\n//\n",
         "=counts acgt 3,0,1,0/0,4,0,0 =counts acgt 1,0,0,0", NULL, 0},
        {"dna", "1 3 0\n2 0 4\n3 1 0\n4 0 0\n", "=counts ACGT 1,2,3,4/3,0,1,0/0,4,0,0",
         "the first column", 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void rows_of_positions(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", ">m\n3 0 1 0\n0 4 0 0\n1 1 0 2\n", "m=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2", NULL,
         0},
        {"dna", "m\n3 0 1 0\n0 4 0 0\n1 1 0 2\nmotif 2\n1 1 1 1\n",
         "m=counts ACGT 3,0,1,0/0,4,0,0/1,1,0,2 motif 2=counts ACGT 1,1,1,1", NULL, 0},
        {"dna", ">m\n1,5\t−2\t0\t-0,25\n", "m=weights ACGT 1.5,-2,0,-0.25", NULL, 0},
        {"dna", ">m\n1 2 0 0\n", "m=weights ACGT 1,2,0,0", NULL, WGF_PATTERN_FORMAT_PWM},
        {"dna", "Pos\tA\tC\tT\tG\n1\t0.5\t0.5\t0\t0\n2\t0\t0\t1\t0\n",
         "=frequencies ACTG 0.5,0.5,0,0/0,0,1,0 of 20", NULL, 0},
        {"dna",
         ">AC\tAP-1, long "
         "name\t0.5\t-17\tT:1.0(2%),B:8\n0.7\t0.1\t0.1\t0.1\n0.001\t0.997\t0\t0.001\n",
         "AP-1, long name=homer ACGT 0.7,0.1,0.1,0.1/0.001,0.997,0,0.001 from 0.5", NULL, 0},
        {"dna", ">A one 0,5\n0,7 0,1 0,1 0,1\n", "one=homer ACGT 0.7,0.1,0.1,0.1 from 0.5", NULL,
         0},
        {"dna", ",A,C,G,T\n0,3,0,1,0\n1,0,4,0,0\n", "=counts ACGT 3,0,1,0/0,4,0,0", NULL, 0},
        {"dna", "My box,,,,\nPos,A,C,G,T,best\n-1,3,0,1,0,A\n1,0,4,0,0,C\n",
         "My box=counts ACGT 3,0,1,0/0,4,0,0", NULL, 0},
        {"dna", "A C G T\n3 0 1 0\n0 4 0 0\nT G C A\n1 0 0 0\n",
         "=counts ACGT 3,0,1,0/0,4,0,0 =counts TGCA 1,0,0,0", NULL, 0},
        {"dna", "0,1,2,3\n3,0,1,0\n", "=counts ACGT 0,1,2,3/3,0,1,0", "the first row", 0},
        {"dna", "3 0 1 0\n0 4 0 0\n\n1 1 1 1\n", "=counts ACGT 3,0,1,0/0,4,0,0/1,1,1,1",
         "line 4: the matrix above goes on", 0},
        {"dna", ">m\n\n3 0 1 0\n\n0 4 0 0\n", "m=counts ACGT 3,0,1,0/0,4,0,0", NULL, 0},
        {"dna", ">MYC proto oncogene\n3 0 1 0\n0 4 0 0\n",
         "MYC proto oncogene=counts ACGT 3,0,1,0/0,4,0,0", NULL, 0},
        {"dna", ">MYC matrix 1\n0.7 0.1 0.1 0.1\n",
         "MYC matrix 1=frequencies ACGT 0.7,0.1,0.1,0.1 of 20", NULL, 0},
        {"dna", ">M1\tfox\t0.5\n0.7 0.1 0.1 0.1\n", "fox=homer ACGT 0.7,0.1,0.1,0.1 from 0.5",
         "HOMER threshold", 0},
        {"dna", ">A\tfox\t0.5\n7 1 1 1\n", "fox=homer ACGT 7,1,1,1 from 0.5",
         "line 2: the row does not sum", 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void four_by_four(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "4 0 0 0\n3 1 0 0\n0 0 4 0\n0 0 2 2\n",
         "=counts ACGT 4,0,0,0/3,1,0,0/0,0,4,0/0,0,2,2", "the rows of", 0},
        {"dna", "4 3 0 0\n0 1 0 0\n0 0 4 2\n0 0 0 2\n",
         "=counts ACGT 4,0,0,0/3,1,0,0/0,0,4,0/0,0,2,2", "the columns of", 0},
        {"dna", "0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n",
         "=counts ACGT 0,0,1,0/1,0,0,0/0,1,0,0/0,0,0,1", NULL, WGF_PATTERN_FORMAT_JASPAR},
        {"dna", ">a\n0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n>b\n1 0 0 0\n",
         "a=counts ACGT 0,1,0,0/0,0,1,0/1,0,0,0/0,0,0,1 b=counts ACGT 1,0,0,0", NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void transfac(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna",
         "VV  list\nXX\n//\nAC  M1\nID  fox\nPO  A T G C\n00 3 0 1 0 A\n01 0 0 0 4.5 C\nXX\nCC  12 "
         "sites\n//\nNA  cub\nP0 A C G T\n1 1 0 0 0\n//\n",
         "M1 fox=counts ATGC 3,0,1,0/0,0,0,4.5 cub=counts ACGT 1,0,0,0", NULL, 0},
        {"dna", "P0 A C G T\n01 1 0 0 0\n", "=counts ACGT 1,0,0,0", "cut short", 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void meme(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nstrands: + -\nBackground letter frequencies (from a "
         "file):\nA 0.3 C 0.2\nG 0.1 T 0.4\n\nMOTIF M1 fox\nletter-probability matrix: alength= 4 "
         "w=1 nsites= 7 E= 1e-9\n 0.5 0.5 0 0\nURL none\n",
         "M1 fox=frequencies ACGT 0.5,0.5,0,0 of 7 against 0.3,0.2,0.1,0.4", NULL, 0},
        {"dna",
         "***\nMEME version 5\nMOTIF  1\twidth = 1 sites = 3\nBL   MOTIF 1 width=1\nlog-odds "
         "matrix: w= 1\n-9 100 -9 -9\nletter-probability matrix:\n0 1 0 0\n-----\nTime 0.1 "
         "secs.\nMOTIF 2\nletter-probability matrix: nsites= 0\n\n0,25 0,25 0,25 0,251\n",
         "1=frequencies ACGT 0,1,0,0 of 20 2=frequencies ACGT 0.25,0.25,0.25,0.251 of 20", NULL, 0},
        {"dna",
         "MEME,version,4\nBackground,letter,frequencies\nA,0.3,C,0.2,G,0.1,T,0.4\nMOTIF,M1,,"
         "\nletter-probability,matrix:\n1,0,0,0\n",
         "M1=frequencies ACGT 1,0,0,0 of 20 against 0.3,0.2,0.1,0.4", NULL, 0},
        {"ACm1",
         "MEME version 5\nALPHABET \"mine\"\nm \"marked\" ~ 1 \"one\"\nC\nA \"first\" CC0000\nN = "
         "ACm1\nEND ALPHABET\nMOTIF x\nletter-probability matrix:\n0 0 1 0\n",
         "x=frequencies ACm1 0,0,1,0 of 20", NULL, 0},
        {"ACGTMm",
         "MEME version 5\n***\nALPHABET \"Marked\" DNA-LIKE\n***\nA \"a\" 660000 ~ T\nC ~ G\nM ~ "
         "m\nN = ACGMTm\n***\nMOTIF x\nletter-probability matrix:\n0 0 0 1 0 0\n",
         "x=frequencies ACGMTm 0,0,0,1,0,0 of 20", NULL, 0},
        {"dna",
         "MEME version 4\nBackground letter frequencies\nA 0.3 C 0.2 G 0.1 T 0.4\nMOTIF "
         "a\nletter-probability matrix:\n1 0 0 0\nMEME version 4\nMOTIF b\nletter-probability "
         "matrix:\n0 1 0 0\n",
         "a=frequencies ACGT 1,0,0,0 of 20 against 0.3,0.2,0.1,0.4 b=frequencies ACGT 0,1,0,0 of "
         "20",
         NULL, 0},
    };
    assert_readings(files, WGF_LENGTH(files));
}

static void faults_in_blocks(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", ">m\nA [ 3 0 1 ]\nC [ 0 4 ]\n", "line 3: the row has 2 numbers", NULL, 0},
        {"dna", ">m\nA [ 3 0 ]\nC [ 0 4 ]\nG [ 1 0 ]\n", "over ACG, but the alphabet is dna", NULL,
         0},
        {"dna", ">m\nA [ 3 ]\nC [ 0 ]\nG [ 1 ]\nG [ 1 ]\n", "over ACGG", NULL, 0},
        {"protein", ">m\n3 0 1 0\n0 4 0 0\n", "the alphabet is protein", NULL, 0},
        {"dna", ">m\n3 0 1 0\n0 n/a 0 0\n", "line 3: cannot read 'n/a'", NULL, 0},
        {"dna", "m\n3 0 1 0\n1 1 1 1\nNA NA NA NA\n0 4 0 0\n", "line 4", NULL, 0},
        {"dna", ">a\n3 0 1 0\n>b\n", "line 3: no numbers follow", NULL, 0},
        {"dna", "1 2 3\n4 5 6\n7 8 9\n", "3 rows of 3 numbers", NULL, 0},
        {"dna", "0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n", "4 by 4", NULL, 0},
        {"dna", ">m\n1e30 -1 0 0\n0 1 0 0\n", "scale them down", NULL, 0},
        {"dna", ">m\n1,234 0 766 0\n", "decimals or thousands", NULL, 0},
        {"dna", ">m\n1 -2 0 0\n", "negative", NULL, WGF_PATTERN_FORMAT_PCM},
        {"dna", ">A\tm\tn/a\n0.7 0.1 0.1 0.1\n", "line 1: the threshold", NULL, 0},
        {"dna", ">A\tm\t9\n0.7 0.1 0.1 0.1\n", "no word reaches the threshold", NULL, 0},
        {"dna", ">AA\tm\t0\n0.7 0.1 0.1 0.1\n0 0 0 0\n", "line 3: the probabilities of position 2",
         NULL, 0},
        {"dna", ">m\n3\t0\t1\t0\n#DIV/0!\t4\t0\t0\n1\t1\t1\t1\n", "line 3: cannot read '#DIV/0!'",
         NULL, 0},
        {"dna", ">m\nA [ 3 ]\nC [ 0 ]\nG [ 1 ]\nT [ 1", "line 5: the row lacks its ']'", NULL, 0},
        {"dna", "A C G T\n1 0 1 0 2\n0 4 0 0 4\n", "line 3: the rows have a cell more", NULL, 0},
        {"dna", "3 0 1 0 A\n0 4 0 0 C\n", "line 1: cannot read 'A'", NULL, 0},
        {"dna", "Pos A C G T\n- - - - -\n1 3 0 1 0\n", "line 2", NULL, 0},
    };
    assert_refusals(files, WGF_LENGTH(files));
}

static void faults_in_records(void **state)
{
    (void)state;
    static const reading files[] = {
        {"dna", "P0 A C G T\n01 1 0 0 0\n03 1 0 0 0\n//\n", "line 3: row '03'", NULL, 0},
        {"dna", "MEME version 4\n\nMOTIF a\nletter-probability matrix:\n", "no rows", NULL, 0},
        {"dna", "MEME version 4\n\nletter-probability matrix:\n1 0 0 0\n", "no MOTIF line", NULL,
         0},
        {"dna", "MEME version 4\n\nMOTIF a\nletter-probability matrix:\n1 0 0\n",
         "add ALPHABET=", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nBackground letter frequencies\nA 0.5 C 0.5 G 0 T "
         "0\n\n"
         "MOTIF a\nletter-probability matrix:\n1 0 0 0\n",
         "frequency of G is not positive", NULL, 0},
        {"dna", "P0 A C G T\n01 1 0 0 A\n//\n", "line 2: the row has 3 numbers", NULL, 0},
        {"dna", "P0 A C G T\n01 1 0 0 0\nP0 A C G T\n01 1 0 0 0\n", "line 3", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nMOTIF a\nletter-probability matrix: w= 2\n1 0 0 0\n",
         "line 6: w= says 2", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nMOTIF a\nletter-probability matrix:\n1 0 0 0\n? ? ? "
         "?\n1 0 0 0\n",
         "line 8", NULL, 0},
        {"dna", "MEME version 4\n\nALPHABET= ACGT\n\nMOTIF a\nletter-probability matrix:\n1 0 0\n",
         "line 7", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nMOTIF a\nletter-probability matrix:\n1 1 0 0\n",
         "line 7", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nMOTIF a\nMOTIF b\nletter-probability matrix:\n1 0 0 "
         "0\n",
         "line 5: the motif has no letter-probability", NULL, 0},
        {"dna",
         "MEME version 4\n\nALPHABET= ACGT\n\nBackground letter frequencies\nA 0.5 C 0.5\nMOTIF "
         "a\nletter-probability matrix:\n1 0 0 0\n",
         "the background has", NULL, 0},
    };
    assert_refusals(files, WGF_LENGTH(files));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(jaspar), TEST(rows_of_positions), TEST(four_by_four),      TEST(transfac),
        TEST(meme),   TEST(faults_in_blocks),  TEST(faults_in_records),
    };
    return RUN_TESTS(tests);
}
