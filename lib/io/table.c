#include "lib/io/table_internal.h"

wgf_table *wgf_table_new(void)
{
    wgf_table *table = WGF_NEW(wgf_table, 1);
    wgf_table_set_missing(table, WGF_MISSING_DROP, NULL);
    return table;
}

void wgf_table_free(wgf_table *table)
{
    if (table != NULL) {
        wgf_free(table->format.separator);
        wgf_free(table->format.columns);
        wgf_free(table->format.id);
        wgf_fields_clear(&table->missing_codes);
        wgf_free(table->state_entries);
        wgf_interner_clear(&table->states);
        wgf_ids_clear(&table->key);
        wgf_ids_clear(&table->letters);
        wgf_buffer_clear(&table->names);
        wgf_free(table->entries);
        wgf_free(table);
    }
}

static void replace_text(char **setting, const char *text)
{
    wgf_free(*setting);
    *setting = wgf_copy_text(text);
}

void wgf_table_set_separator(wgf_table *table, const char *separator)
{
    replace_text(&table->format.separator, separator);
}

void wgf_table_set_missing(wgf_table *table, wgf_missing missing, const char *codes)
{
    table->format.missing = missing;
    wgf_fields_split(&table->missing_codes, codes != NULL ? codes : "NA,*,#N/A", ',');
}

void wgf_table_set_collapse(wgf_table *table, bool collapses)
{
    table->format.collapses = collapses;
}

void wgf_table_set_columns(wgf_table *table, const char *columns, const char *id, wgf_header header)
{
    replace_text(&table->format.columns, columns);
    replace_text(&table->format.id, id);
    table->format.header = header;
}

slong wgf_table_count(const wgf_table *table)
{
    return table->count;
}

slong wgf_table_states(const wgf_table *table)
{
    return table->states.count;
}

const char *wgf_table_state(const wgf_table *table, wgf_letter state)
{
    return table->names.bytes + table->state_entries[state].text;
}

slong wgf_table_frequency(const wgf_table *table, wgf_letter state)
{
    return table->state_entries[state].frequency;
}

slong wgf_table_dropped(const wgf_table *table)
{
    return table->dropped;
}

wgf_word wgf_table_word(const wgf_table *table, slong index)
{
    slong start = table->entries[index].start;
    slong end = index + 1 < table->count ? table->entries[index + 1].start : table->letters.length;
    return (wgf_word){end > start ? table->letters.items + start : NULL, end - start};
}

const char *wgf_table_name(const wgf_table *table, slong index)
{
    return table->names.bytes + table->entries[index].name;
}
