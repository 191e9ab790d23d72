#include "gf/stats/estimate/placement.h"

static double places_in(slong text, slong length, bool circular)
{
    return text < length ? 0 : (double)(circular ? text : text - length + 1);
}

static void add_places(double *places, slong count, const wgf_lengths *lengths, bool circular)
{
    slong length = 0;
    for (slong i = 0; lengths != NULL && i < lengths->group_count; i++) {
        const wgf_length_group *group = &lengths->groups[i];
        for (; length < count && length <= group->length; length++) {
            places[length] +=
                (double)(group->letters_from - (circular ? 0 : (length - 1) * group->texts_from));
        }
    }
}

void wgf_placement_extend(wgf_placement *placement, slong length)
{
    if (length < placement->count) {
        return;
    }
    slong count = placement->count = 2 * length + 1;
    wgf_free(placement->places);
    placement->places = WGF_NEW(double, 2 * count);
    placement->sums = placement->places + count;
    add_places(placement->places, count, placement->linear, false);
    add_places(placement->places, count, placement->circular, true);
    for (slong i = 1; i < count; i++) {
        placement->sums[i] = placement->sums[i - 1] + placement->places[i];
    }
}

double wgf_placement_spans(const wgf_placement *placement, slong length, slong span)
{
    slong certain = FLINT_MIN(span, length - placement->shortest);
    return (double)certain * placement->places[length] +
           (placement->sums[placement->shortest + span] -
            placement->sums[placement->shortest + certain]);
}

double wgf_placement_disjoint(const wgf_placement *placement, slong length)
{
    const wgf_lengths *const sets[] = {placement->linear, placement->circular};
    slong count = 0;
    for (int set = 0; set < 2; set++) {
        for (slong i = 0; sets[set] != NULL && i < sets[set]->group_count; i++) {
            count += sets[set]->groups[i].copies * (sets[set]->groups[i].length / length);
        }
    }
    return (double)count;
}

wgf_record_class *wgf_placement_records(slong *count, const wgf_placement *placement)
{
    const wgf_lengths *const sets[] = {placement->linear, placement->circular};
    wgf_record_class *records = NULL;
    slong capacity = 0;
    *count = 0;
    for (int set = 0; set < 2; set++) {
        const wgf_lengths *lengths = sets[set];
        for (slong record = 0; lengths != NULL && record < lengths->records.count; record++) {
            const slong *groups = wgf_record_groups(lengths, record);
            double starts = 0;
            for (slong i = 0; i < wgf_record_texts(lengths, record); i++) {
                starts +=
                    places_in(lengths->groups[groups[i]].length, placement->shortest, set == 1);
            }
            WGF_RESERVE(wgf_record_class, records, capacity, *count + 1);
            records[(*count)++] = (wgf_record_class){starts, (double)lengths->copies[record]};
        }
    }
    return records;
}

void wgf_placement_clear(wgf_placement *placement)
{
    wgf_free(placement->places);
}
