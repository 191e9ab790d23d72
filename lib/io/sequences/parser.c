#include "lib/io/sequences/parser.h"

#include "lib/model/alphabet/alphabet_internal.h"

static void advance(wgf_piece *piece, slong count)
{
    piece->bytes += count;
    piece->length -= count;
}

static slong count_visible(const wgf_piece *piece)
{
    size_t size = (size_t)piece->length;
    if (memchr(piece->bytes, ' ', size) == NULL && memchr(piece->bytes, '\t', size) == NULL) {
        return piece->length;
    }
    slong count = 0;
    for (slong i = 0; i < piece->length; i++) {
        count += !wgf_is_blank(piece->bytes[i]);
    }
    return count;
}

static wgf_status refuse(const wgf_sequence_parser *parser, const char *cause, const char *remedy,
                         wgf_context *ctx)
{
    return wgf_fail(ctx, WGF_BAD_INPUT, "%s, line %ld: %s" WGF_REMEDY "%s", parser->file,
                    parser->line, cause, remedy);
}

static wgf_status end_record(wgf_sequence_parser *parser, wgf_context *ctx)
{
    bool tells_sink = parser->in_record && parser->sink.end_record != NULL;
    parser->in_record = false;
    parser->in_quality = false;
    return tells_sink ? parser->sink.end_record(parser->sink.data, parser->name, ctx) : WGF_OK;
}

static wgf_status start_header(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    wgf_status status = end_record(parser, ctx);
    advance(piece, 1);
    parser->in_record = true;
    parser->role = WGF_LINE_IDENTIFIER;
    parser->name_length = 0;
    parser->name[0] = '\0';
    return status;
}

/* Takes whole characters up to the first blank after them. */
static void take_identifier(wgf_sequence_parser *parser, const wgf_piece *piece)
{
    slong room = WGF_LENGTH(parser->name) - (slong)sizeof(wgf_character);
    for (slong i = 0; i < piece->length && parser->role == WGF_LINE_IDENTIFIER; i++) {
        char byte = piece->bytes[i];
        bool continues_character = (byte & 0xC0) == 0x80;
        slong most = continues_character ? WGF_LENGTH(parser->name) - 1 : room;
        if (parser->name_length >= most || (wgf_is_blank(byte) && parser->name_length > 0)) {
            parser->role = WGF_LINE_IGNORED;
        } else if (!wgf_is_blank(byte)) {
            parser->name[parser->name_length++] = byte;
        }
    }
    parser->name[parser->name_length] = '\0';
}

/* Whether a byte is one of `marks`, and no letter of the alphabet. */
static bool is_markup(const wgf_sequence_parser *parser, char byte, const char *marks)
{
    return strchr(marks, byte) != NULL &&
           (parser->alphabet == NULL ||
            wgf_alphabet_find(parser->alphabet, (uint8_t)byte) == WGF_NONE);
}

static void start_symbols(wgf_sequence_parser *parser)
{
    parser->role = WGF_LINE_SYMBOLS;
    parser->in_record = true;
    parser->symbol_lines++;
}

static wgf_status start_fasta_line(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    char first = piece->bytes[0];
    if (first == '>') {
        return start_header(parser, piece, ctx);
    }
    if (is_markup(parser, first, ";#")) {
        return WGF_OK;
    }
    if (!parser->in_record) {
        parser->headless_lines++;
    } else if (is_markup(parser, first, "@")) {
        return refuse(parser, "a FASTQ header in FASTA", "give each format a file of its own", ctx);
    } else {
        start_symbols(parser);
    }
    return WGF_OK;
}

/* A quality line may start with '@' or '+', so only its length tells where a record ends. */
static wgf_status start_fastq_line(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    char first = piece->bytes[0];
    bool expects_header =
        !parser->in_record || (parser->in_quality && parser->missing_qualities == 0);
    if (expects_header && first == '@') {
        return start_header(parser, piece, ctx);
    }
    if (expects_header && (first == '#' || first == ';')) {
        return WGF_OK;
    }
    if (expects_header) {
        return refuse(parser, "a FASTQ record must start with '@'", "check the record before", ctx);
    }
    if (parser->in_quality) {
        parser->role = WGF_LINE_QUALITY;
    } else if (first == '+') {
        parser->in_quality = true;
    } else if (first == '@' || first == '>') {
        return refuse(parser, "the FASTQ record before has no '+' line and quality", "add them",
                      ctx);
    } else {
        start_symbols(parser);
    }
    return WGF_OK;
}

static wgf_status start_bare_line(wgf_sequence_parser *parser, char first, wgf_context *ctx)
{
    if (is_markup(parser, first, ";#")) {
        return WGF_OK;
    }
    if (is_markup(parser, first, ">")) {
        return refuse(parser, "a FASTA header in bare text", "give the first sequence one too",
                      ctx);
    }
    if (parser->format == WGF_SEQUENCE_FORMAT_LINES) {
        snprintf(parser->name, sizeof parser->name, "line %ld", parser->line);
    } else if (!parser->in_record) {
        snprintf(parser->name, sizeof parser->name, "%s", parser->file);
    }
    start_symbols(parser);
    return WGF_OK;
}

/* Decides the role of a line by its first character. Spreadsheets put a quote before a FASTA header
 * that has a comma; in FASTQ a quote may be a quality. */
static wgf_status start_line(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    const char *padding = parser->format == WGF_SEQUENCE_FORMAT_FASTA ? " \t\"" : " \t";
    while (piece->length > 0 && is_markup(parser, piece->bytes[0], padding)) {
        advance(piece, 1);
    }
    if (piece->length == 0) {
        return WGF_OK;
    }
    parser->role = WGF_LINE_IGNORED; /* unless it is given another below */
    if (parser->format == WGF_SEQUENCE_FORMAT_FASTA) {
        return start_fasta_line(parser, piece, ctx);
    }
    if (parser->format == WGF_SEQUENCE_FORMAT_FASTQ) {
        return start_fastq_line(parser, piece, ctx);
    }
    return start_bare_line(parser, piece->bytes[0], ctx);
}

/* Joining a FASTA file that lacks its last newline to another puts a header inside a line. */
static wgf_status take_symbols(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    const char *header = NULL;
    if (parser->format == WGF_SEQUENCE_FORMAT_FASTA) {
        header = memchr(piece->bytes, '>', (size_t)piece->length);
    } else if (parser->format == WGF_SEQUENCE_FORMAT_FASTQ) {
        parser->missing_qualities += count_visible(piece);
    }
    slong length = header != NULL ? header - piece->bytes : piece->length;
    wgf_status status =
        parser->sink.symbols(parser->sink.data, parser->name, piece->bytes, length, ctx);
    advance(piece, length);
    return status == WGF_OK && header != NULL ? start_header(parser, piece, ctx) : status;
}

/* Takes some of a piece, by the role of its line. */
static wgf_status take_by_role(wgf_sequence_parser *parser, wgf_piece *piece, wgf_context *ctx)
{
    if (parser->role == WGF_LINE_UNDECIDED) {
        return start_line(parser, piece, ctx);
    }
    if (parser->role == WGF_LINE_SYMBOLS) {
        return take_symbols(parser, piece, ctx);
    }
    if (parser->role == WGF_LINE_IDENTIFIER) {
        take_identifier(parser, piece);
    } else if (parser->role == WGF_LINE_QUALITY) {
        parser->missing_qualities -= count_visible(piece);
    }
    advance(piece, piece->length);
    if (parser->missing_qualities < 0) {
        return refuse(parser, "a FASTQ quality is not as long as its sequence", "mend it", ctx);
    }
    return WGF_OK;
}

wgf_status wgf_sequence_parse(wgf_sequence_parser *parser, wgf_piece piece, wgf_context *ctx)
{
    if (piece.bytes == NULL) {
        bool unfinished =
            parser->in_record && (!parser->in_quality || parser->missing_qualities > 0);
        if (parser->format == WGF_SEQUENCE_FORMAT_FASTQ && unfinished) {
            return refuse(parser, "the last FASTQ record is cut short", "get the whole file again",
                          ctx);
        }
        return end_record(parser, ctx);
    }
    if (piece.starts_line) {
        parser->line++;
        parser->role = WGF_LINE_UNDECIDED;
    }
    wgf_status status = WGF_OK;
    while (status == WGF_OK && piece.length > 0) {
        status = take_by_role(parser, &piece, ctx);
    }
    if (status == WGF_OK && piece.ends_line && parser->format == WGF_SEQUENCE_FORMAT_LINES) {
        status = end_record(parser, ctx);
    }
    return status;
}

wgf_status wgf_sequence_parse_lines(wgf_sequence_parser *parser, const char *lines,
                                    wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (status == WGF_OK && *lines != '\0') {
        wgf_piece piece = {.bytes = lines, .starts_line = true};
        piece.length = (slong)strcspn(lines, "\n");
        piece.ends_line = lines[piece.length] == '\n';
        status = wgf_sequence_parse(parser, piece, ctx);
        lines += piece.length + piece.ends_line;
    }
    return status;
}
