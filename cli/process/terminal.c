#include "cli/process/terminal.h"

#include <sys/ioctl.h>

int cli_terminal_width(FILE *stream)
{
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}
