/* A scan that is run in parts and merged. */
#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define LAMBDA "wordgf scan -s examples/lambda.fa "
#define SHARDS(options)                                                                            \
    "for i in 1 2 3; do " LAMBDA options " --shard $i/3 --format json -o $SCRATCH/$i; done; "      \
    "cd $SCRATCH; "

static void shards_merge_into_one_run(void **state)
{
    (void)state;
    assert_same_output(
        LAMBDA "--markov 1 --all-words 3 --both-strands --format json",
        SHARDS(
            "--markov 1 --all-words 3 --both-strands") "wordgf scan --merge 3 1 2 --format json");
    assert_same_output(
        LAMBDA "-s examples/lambda.fa --per-record GATC 'A.{60}C' --max-states 999 --sort",
        SHARDS(
            "-s examples/lambda.fa --per-record GATC 'A.{60}C' --max-states 999") "gzip 2; wordgf "
                                                                                  "scan --merge 1 "
                                                                                  "2.gz 3 --sort");
    assert_same_output(LAMBDA "GATC --format csv",
                       SHARDS("GATC") "wordgf scan --merge 1 2 3 --format csv");
    assert_same_output(
        LAMBDA "--all-words 3 --conditional --format json",
        SHARDS("--all-words 3 --conditional") "wordgf scan --merge 1 2 3 --format json");
}

static void wrong_shards_are_refused(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"wordgf scan --merge 1 2", "one of 3 parts"},
        {"wordgf scan --merge 1 2 2", "give each part once"},
        {"head -n 5 3 > 4; wordgf scan --merge 1 2 4", "not whole JSON"},
        {"sed 's/\"fingerprint\": \"/&x/' 3 > 4; wordgf scan --merge 1 2 4", "patterns or model"},
        {"sed 's/48502/48501/' 3 > 4; wordgf scan --merge 1 2 4", "letters"},
        {"sed 's/\"binary\": \"/&x/' 1 > 4; wordgf scan --merge 4 2 3", "row 1 is damaged"},
        {"sed '/GATC/d' 1 > 4; wordgf scan --merge 4 2 3", "lacks rows"},
        {"wordgf scan --merge 1 2 3 --markov 1", "do not go together"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, "%s%s", SHARDS("GATC GGCC"), samples[i][0]);
        assert_fails(line.bytes, 2, samples[i][1]);
        wgf_buffer_clear(&line);
    }
}

static void the_parallel_example_gives_one_run(void **state)
{
    (void)state;
    if (!have_program("parallel")) {
        skip();
    }
    assert_same_output(LAMBDA "--markov 1 --all-words 3 --format tsv",
                       "HOME=$SCRATCH sh examples/screen_parallel.sh examples/lambda.fa 3 1 3");
}

/* A stand-in for sbatch runs the tasks of each job in turn. */
static void the_slurm_example_gives_one_run(void **state)
{
    (void)state;
    assert_same_output(
        LAMBDA "--markov 1 --both-strands GATC GCTGG TATA --sort --format tsv",
        "root=$PWD; cd $SCRATCH; printf 'GATC\\nGCTGG\\nTATA\\n' > motifs\n"
        "sbatch() { cat > job; tasks=1; case ${2-} in --array=*) tasks=${2##*-};; esac\n"
        "  for i in $(seq $tasks); do\n"
        "    SLURM_ARRAY_TASK_ID=$i SLURM_CPUS_PER_TASK=1 sh job; done; }\n"
        "set -- $root/examples/lambda.fa motifs 1 2; . $root/examples/screen_slurm.sh\n"
        "cat screen/motifs.tsv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(shards_merge_into_one_run),
        TEST(wrong_shards_are_refused),
        TEST(the_parallel_example_gives_one_run),
        TEST(the_slurm_example_gives_one_run),
    };
    return RUN_TESTS(tests);
}
