/* write-manual: prints the man page or a completion script, during the build. */
#include <string.h>

#include "cli/manual/manual.h"

int main(int argc, char **argv)
{
    const char *wanted = argc == 2 ? argv[1] : "";
    if (strcmp(wanted, "wordgf.1") == 0) {
        cli_write_man_page(stdout);
    } else if (strcmp(wanted, "wordgf.bash") == 0) {
        cli_write_bash_completion(stdout);
    } else if (strcmp(wanted, "wordgf.zsh") == 0) {
        cli_write_zsh_completion(stdout);
    } else {
        fputs("usage: write-manual wordgf.1|wordgf.bash|wordgf.zsh\n", stderr);
        return WGF_BAD_INPUT;
    }
    return ferror(stdout) || fclose(stdout) != 0 ? WGF_FAILED : WGF_OK;
}
