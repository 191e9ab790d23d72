#include "gf/stats/tails/doubles/majorant.h"

#include "gf/stats/tails/doubles/walk.h"

static void take_majorant(wgf_majorant *majorant, const wgf_walk *walk)
{
    slong steps = walk->settling.steps;
    slong exponent = walk->heads[steps].exponent[0];
    majorant->h = WGF_NEW(double, walk->net->states);
    for (slong state = 0; state < walk->net->states; state++) {
        majorant->h[state] = walk->kept[state].re[0];
    }
    majorant->growth = walk->leaps[0].growth;
    majorant->unit = wgf_disc_of(1 + wgf_walk_drift(walk, steps + 1), 0, 0, exponent);
    wgf_disc reach = wgf_disc_real(0);
    for (slong i = 0; i < walk->settling.period; i++) {
        reach = wgf_disc_add(reach, wgf_walk_head_bound(walk, 0, steps + i));
    }
    majorant->reach = wgf_disc_upper(wgf_disc_mul(reach, wgf_disc_of(1, 0, 0, -exponent)));
}

void wgf_majorant_init(wgf_majorant *majorant, const wgf_net *net, const wgf_texts *texts,
                       wgf_disc radius)
{
    wgf_disc radii[WGF_LANES];
    for (int lane = 0; lane < WGF_LANES; lane++) {
        radii[lane] = radius;
    }
    wgf_walk walk;
    wgf_walk_init(&walk, net, texts);
    wgf_pace pace = {net->depth, wgf_walk_patience(net), 1e-3 / (double)texts->letter_count};
    wgf_walk_radii(&walk, radii, pace);
    *majorant = (wgf_majorant){.settling = walk.settling, .bound = wgf_walk_bound(&walk, 0)};
    bool forced = net->route.stop_step > 0 && majorant->bound.radius < INFINITY;
    if (walk.settling.steps < walk.steps && (walk.leaps[0].settled || forced)) {
        take_majorant(majorant, &walk);
    }
    wgf_walk_clear(&walk);
}
