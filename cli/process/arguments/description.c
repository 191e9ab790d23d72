#include "cli/process/arguments/description.h"

#include <string.h>

bool cli_next_paragraph(cli_paragraph *paragraph)
{
    wgf_buffer_clear(&paragraph->term);
    wgf_buffer_clear(&paragraph->text);
    const char *line = paragraph->rest + strspn(paragraph->rest, " \n");
    if (*line == '\0') {
        return false;
    }
    size_t length = strcspn(line, "\t\n");
    if (line[length] == '\t') {
        wgf_buffer_append(&paragraph->term, line, (slong)length);
        line += length + 1;
        length = strcspn(line, "\n");
    }
    wgf_buffer_append(&paragraph->text, line, (slong)length);
    paragraph->rest = line + length;
    return true;
}
