/* Periodic and hidden sources in scan and model, against the enumeration of all texts. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

enum {
    PERIOD = 3,
    MOST_LETTERS = 16
};

/* Records over ab, in which N cuts and a hyphen is a gap. */
#define RECORDS "abaNabNNbab-ab,Naabb,NNabab"
#define FASTA "echo " RECORDS " | tr , '\\n' | awk '{print \">r\" NR; print}'"
#define MODEL                                                                                      \
    "printf 'start 0 1\\n0 a 1 1/2\\n0 b 1 1/2\\n1 a 2 1/5\\n1 b 2 4/5\\n2 a 0 2/3\\n2 b 0 "       \
    "1/3\\n' > $SCRATCH/m; "

static double value_at(const json_t *scan, size_t row, const char *key)
{
    const json_t *cell = json_object_get(json_array_get(json_object_get(scan, "rows"), row), key);
    const char *mid = json_string_value(json_object_get(cell, "mid"));
    return mid != NULL ? strtod(mid, NULL) : (double)json_integer_value(cell);
}

/* The chance of the letters `bits` in a record's places, and the occurrences of ab among them. */
static double chance_of(slong *count, const char *record, unsigned bits)
{
    static const double chance_of_a[PERIOD] = {1. / 2, 1. / 5, 2. / 3};
    double chance = 1;
    bool after_a = false;
    for (slong place = 0; *record != '\0' && *record != ','; place += *record++ != '-') {
        if (*record == 'N') {
            after_a = false;
        } else if (*record != '-') {
            bool is_a = bits & 1;
            bits >>= 1;
            chance *= is_a ? chance_of_a[place % PERIOD] : 1 - chance_of_a[place % PERIOD];
            *count += after_a && !is_a;
            after_a = is_a;
        }
    }
    return chance;
}

/* Convolves a law with that of one record's count, or of its presence. */
static void add_record(double *law, const char *record, bool presence)
{
    unsigned letters = 0;
    for (const char *c = record; *c != '\0' && *c != ','; c++) {
        letters += *c == 'a' || *c == 'b';
    }
    double sum[2 * MOST_LETTERS] = {0};
    for (unsigned bits = 0; bits < 1U << letters; bits++) {
        slong count = 0;
        double chance = chance_of(&count, record, bits);
        for (slong k = 0; k < MOST_LETTERS; k++) {
            sum[k + (presence ? count > 0 : count)] += chance * law[k];
        }
    }
    memcpy(law, sum, MOST_LETTERS * sizeof *law);
}

static void assert_row(const json_t *scan, size_t row, const double *law, bool has_tails)
{
    double wanted[3] = {0};
    double observed = value_at(scan, row, "observed");
    for (slong k = 0; k < MOST_LETTERS; k++) {
        wanted[0] += (double)k * law[k];
        wanted[1] += (double)k >= observed ? law[k] : 0;
        wanted[2] += (double)k <= observed ? law[k] : 0;
    }
    static const char *const keys[] = {"expected", "p_at_least", "p_at_most"};
    for (slong i = 0; i < (has_tails ? WGF_LENGTH(keys) : 1); i++) {
        assert_true(fabs(value_at(scan, row, keys[i]) / wanted[i] - 1) < 2e-6);
    }
}

static void cuts_keep_the_phase(void **state)
{
    (void)state;
    static const char *const options[] = {"",
                                          "--digits 30",
                                          "--max-states 7",
                                          "--presence",
                                          "--presence --digits 30",
                                          "--per-record"};
    for (slong i = 0; i < WGF_LENGTH(options); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, "%s%s | wordgf scan -s - --model $SCRATCH/m ab --format json %s",
                          MODEL, FASTA, options[i]);
        json_t *scan = shell_json(line.bytes);
        double all[MOST_LETTERS] = {1};
        size_t row = 0;
        for (const char *record = RECORDS; record != NULL; record = strchr(record, ',')) {
            record += *record == ',';
            double own[MOST_LETTERS] = {1};
            add_record(all, record, strstr(options[i], "presence") != NULL);
            add_record(own, record, false);
            if (strstr(options[i], "per-record") != NULL) {
                assert_row(scan, row++, own, true);
            }
        }
        if (row == 0) {
            assert_row(scan, 0, all, strstr(options[i], "max-states") == NULL);
        }
        json_decref(scan);
        wgf_buffer_clear(&line);
    }
}

static void the_fit_counts_each_phase(void **state)
{
    (void)state;
    assert_prints("printf '>a\\nACGNcGA-C\\n>b\\nACT\\n' | wordgf model -s - -a dna --period 3 "
                  "--skip-masked | grep -v ' 0$'",
                  "# wordgf model, format 2\nstart 0: 1\nphase 1 1:\nphase 2 2:\n"
                  "0: A 1: 1\n1: C 2: 1\n2: G 0: 2/3\n2: T 0: 1/3\n");
    assert_fails("echo AC | wordgf model -s - -a dna --period 3", 2, "starts in phase 2");
}

static void the_file_gives_the_fitted_chain(void **state)
{
    (void)state;
#define CUT "sed '5s/^..../NNNN/; 9s/^./N/' examples/lambda.fa > $SCRATCH/s; "
#define ROWS " GATC CTAG --format tsv"
    assert_same_output(CUT "wordgf scan -s $SCRATCH/s --markov 2 --period 3" ROWS,
                       CUT "wordgf model -s $SCRATCH/s --markov 2 --period 3 | "
                           "wordgf scan -s $SCRATCH/s --model -" ROWS);
    assert_prints(
        "wordgf model -s examples/lambda.fa --markov 2 --period 3 | "
        "wordgf series --model - GATC -n 1 | head -n 1",
        "Texts over {A, C, G, T}, from a periodic Markov chain of order 2 and period 3.\n");
}

static void json_names_the_source(void **state)
{
    (void)state;
    json_t *answer = shell_json(MODEL "wordgf series --model $SCRATCH/m ab -n 2 --format json");
    const json_t *source = json_object_get(answer, "source");
    assert_int_equal(json_integer_value(json_object_get(source, "period")), PERIOD);
    assert_contains(json_string_value(json_object_get(source, "description")), "order 0");
    json_decref(answer);
}

static void meaningless_questions_are_refused(void **state)
{
    (void)state;
    assert_fails("echo ACGTACGT | wordgf scan -s - ACG --period 3 --conditional", 2, "no period");
    assert_fails("echo ACGTACGT | wordgf scan -s - ACG --period 3 -p uniform", 2, "each gives");
    assert_fails("echo ACGTNCGT | wordgf scan -s - -a dna AC --period 3 --circular", 2, "no phase");
}

/* Past the limit on states, the expected count comes from the matrix's own recursion. */
static void a_hidden_source_gives_one_expected_count(void **state)
{
    (void)state;
#define HIDDEN                                                                                     \
    "(echo start x 1; for l in A C G T; do echo x $l x 1/5; echo x $l y 1/20; done; "              \
    "echo y C y 1/2; echo y C x 1/4; echo y G y 1/4) | wordgf scan -s examples/lambda.fa "         \
    "--model - -f tests/library/box.jaspar --site-pvalue 0.01 'CC[AG]C' --format json"
    json_t *whole = shell_json(HIDDEN);
    json_t *limited = shell_json(HIDDEN " --max-states 6");
    for (size_t row = 0; row < 2; row++) {
        assert_true(value_at(whole, row, "sd") > 0 && value_at(limited, row, "sd") == 0);
        assert_true(
            fabs(value_at(limited, row, "expected") / value_at(whole, row, "expected") - 1) < 2e-6);
    }
    json_decref(whole);
    json_decref(limited);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_keep_the_phase),
        cmocka_unit_test(the_fit_counts_each_phase),
        cmocka_unit_test(the_file_gives_the_fitted_chain),
        cmocka_unit_test(json_names_the_source),
        cmocka_unit_test(meaningless_questions_are_refused),
        cmocka_unit_test(a_hidden_source_gives_one_expected_count),
    };
    return RUN_TESTS(tests);
}
