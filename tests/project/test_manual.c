/* The man page and the completions that are made from the option tables. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define IN_SHARE "cd \"$(dirname \"$(command -v wordgf)\")\"/share && "

/* Completes the last of `words`, as bash does at the end of a line. */
#define COMPLETE(words)                                                                            \
    IN_SHARE "bash -c '. ./wordgf.bash; COMP_WORDS=(wordgf " words "); "                           \
             "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "                                             \
             "_wordgf wordgf \"${COMP_WORDS[COMP_CWORD]}\" \"${COMP_WORDS[COMP_CWORD - 1]}\"; "    \
             "echo \"${COMPREPLY[*]}\"'"

static void bash_completes_commands_options_and_values(void **state)
{
    (void)state;
    if (!have_program("bash")) {
        skip();
    }
    assert_prints(COMPLETE("ser"), "series\n");
    assert_prints(COMPLETE("-a ab gf --both"), "--both-strands\n");
    assert_prints(COMPLETE("gf --format max"), "maxima\n");
    assert_prints(COMPLETE("series -a pro"), "protein\n");
    assert_prints(COMPLETE("gf --where --"), "\n");
    assert_prints(COMPLETE("gf --method = c"), "cluster\n");
    assert_prints(COMPLETE("he"), "help\n");
    assert_prints(COMPLETE("help ser"), "series\n");
}

/* Stands in for zsh's own completion functions, and shows what the script gives them. */
#define ZSH_OFFERS(words)                                                                          \
    IN_SHARE "zsh -fc '_arguments() { print -l -- $@ }; _describe() { print -l ${(P)2} }; "        \
             "words=(wordgf " words " \"\"); CURRENT=$#words; . ./wordgf.zsh'"

static void zsh_offers_commands_and_then_their_options(void **state)
{
    (void)state;
    if (!have_program("zsh")) {
        skip();
    }
    assert_prints(ZSH_OFFERS("help") " | cut -d: -f1 | grep -x -e gf -e help", "gf\nhelp\n");
    assert_prints(ZSH_OFFERS("-a ab gf") " | sed -n 's/^--method=.*://p'",
                  "(auto cluster transfer)\n");
}

static void the_man_page_is_sound_troff(void **state)
{
    (void)state;
    if (!have_program("groff")) {
        skip();
    }
    assert_prints(IN_SHARE "groff -man -Tutf8 -ww -P-cbou wordgf.1 2>&1 | "
                           "grep -e warning -e 'wordgf help \\[' | tr -s ' '",
                  " wordgf help [COMMAND]\n");
}

static void every_option_of_help_is_in_each(void **state)
{
    (void)state;
    assert_prints(IN_SHARE
                  "for command in $(sed -n 's/^\\.SS \\([a-z]*\\)$/\\1/p' wordgf.1); do "
                  "wordgf $command --help; done | grep -E '^  (-., |    )--' | "
                  "sed 's/^......\\(--[a-z-]*\\).*/\\1/' | sort -u >$SCRATCH/options; "
                  "grep -x -e --avoid $SCRATCH/options; "
                  "for file in wordgf.1 wordgf.bash wordgf.zsh; do "
                  "sed 's/\\\\fR//g; s/\\\\//g' $file | grep -o -e '--[a-z-]*' | sort -u | "
                  "comm -13 - $SCRATCH/options; done",
                  "--avoid\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(bash_completes_commands_options_and_values),
        TEST(zsh_offers_commands_and_then_their_options),
        TEST(the_man_page_is_sound_troff),
        TEST(every_option_of_help_is_in_each),
    };
    return RUN_TESTS(tests);
}
