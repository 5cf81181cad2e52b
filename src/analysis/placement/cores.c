#include "analysis/placement/cores.h"

#include <math.h>

/* Takes the core. */
static void add_core(NiCores *cores, NiSearch *search, GArray *core)
{
    g_ptr_array_add(cores->sets, core);
    if (core->len == 1)
        search->is_forced[g_array_index(core, guint, 0)] = true;

    double claim = INFINITY;
    for (guint i = 0; i < core->len; i++)
        claim = fmin(claim, cores->unclaimed[g_array_index(core, guint, i)]);
    for (guint i = 0; i < core->len; i++)
        cores->unclaimed[g_array_index(core, guint, i)] -= claim;
    cores->claimed += claim;
}

/* Notes that a design needs one of the node's signals on the given sides. */
static void require(NiCores *cores, NiSearch *search, guint node, bool excited, bool measured)
{
    const bool sides[NI_N_SIDES] = {[NI_SIDE_EXCITED] = excited, [NI_SIDE_MEASURED] = measured};
    g_autoptr(GArray) core = g_array_new(FALSE, FALSE, sizeof(guint));
    for (NiSide side = 0; side < NI_N_SIDES; side++) {
        guint s = 2 * node + side;
        if (sides[side] && search->base[s])
            return;
        if (sides[side] && search->is_open[s])
            g_array_append_val(core, s);
    }
    if (core->len > 0)
        add_core(cores, search, g_steal_pointer(&core));
}

/* What a node's edges on one side are like. */
typedef struct {
    guint wanted;
    bool any_link, any_wanted_link; /* to another node */
    bool any_known;
} Star;

static Star examine_star(const NiSearch *search, const bool *is_wanted, guint node, NiSide side)
{
    const NiLinks *links = search->links[side];
    Star star = {0};
    for (guint k = links->start[node]; k < links->start[node + 1]; k++) {
        guint e = links->edges[k];
        const NiEdge *edge = &search->network->edges[e];
        star.wanted += is_wanted[e];
        star.any_known |= edge->known;
        star.any_link |= edge->source != edge->target;
        star.any_wanted_link |= edge->source != edge->target && is_wanted[e];
    }
    return star;
}

NiCores *ni_cores_new(NiSearch *search)
{
    NiCores *cores = g_new(NiCores, 1);
    *cores = (NiCores){
        .sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        .pairs = search->wanted->len,
        .unclaimed = g_memdup2(search->cost, search->n_signals * sizeof(double)),
    };
    g_autofree bool *is_wanted = g_new0(bool, search->network->n_edges);
    for (guint i = 0; i < search->wanted->len; i++)
        is_wanted[g_array_index(search->wanted, guint, i)] = true;

    for (guint v = 0; v < search->network->n_nodes; v++) {
        Star out = examine_star(search, is_wanted, v, NI_SIDE_EXCITED);
        Star in = examine_star(search, is_wanted, v, NI_SIDE_MEASURED);
        cores->least[NI_SIDE_EXCITED] = MAX(cores->least[NI_SIDE_EXCITED], in.wanted);
        cores->least[NI_SIDE_MEASURED] = MAX(cores->least[NI_SIDE_MEASURED], out.wanted);

        bool source = out.wanted > 0 && !in.any_link;
        bool sink = in.wanted > 0 && !out.any_link;
        if (source)
            require(cores, search, v, true, false);
        if (sink)
            require(cores, search, v, false, true);
        /* Without a signal, scaling the edges into the node by λ and those out of it by 1 / λ
         * changes no response, and only a known edge can forbid that. */
        if (!source && !sink && !in.any_known && !out.any_known &&
            (in.any_wanted_link || out.any_wanted_link))
            require(cores, search, v, true, true);
    }
    ni_search_raise_bound(search, cores->claimed);
    return cores;
}

void ni_cores_free(NiCores *cores)
{
    g_ptr_array_unref(cores->sets);
    g_free(cores->unclaimed);
    g_free(cores);
}

static guint pick_red_edge(NiSearch *search)
{
    guint picked = NI_NONE;
    for (guint i = 0, seen = 0; i < search->wanted->len; i++) {
        guint e = g_array_index(search->wanted, guint, i);
        if (search->probe->red[e] && ni_random_below(&search->random, ++seen) == 0)
            picked = e;
    }
    return picked;
}

/* The open signals that the design lacks, those nearest to one of its red edges first. */
static GArray *list_absent(NiSearch *search, const bool *design)
{
    const NiEdge *edge = &search->network->edges[pick_red_edge(search)];
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(nodes, edge->source);
    if (edge->target != edge->source)
        g_array_append_val(nodes, edge->target);
    ni_search_spread(search, nodes, G_MAXUINT, G_MAXUINT);

    GArray *absent = g_array_new(FALSE, FALSE, sizeof(guint));
    guint flip = (guint)ni_random_below(&search->random, 2);
    for (guint i = 0; i < 2 * nodes->len; i++) {
        guint s = 2 * g_array_index(nodes, guint, i / 2) + (i + flip) % 2;
        if (search->is_open[s] && !design[s])
            g_array_append_val(absent, s);
    }
    return absent;
}

/* Adds signals from the far end of the list for as long as the design goes on failing, so that the
 * core stays close to one red edge, and small. Signals that no path joins to that edge are all
 * added at once. */
const GArray *ni_cores_extract(NiCores *cores, NiSearch *search, const bool *design)
{
    if (search->over)
        return NULL;
    g_autoptr(GArray) absent = list_absent(search, design);
    const guint *signals = (guint *)absent->data;
    g_autofree bool *grown = ni_search_dup_design(search, search->base);
    for (guint i = 0; i < search->open->len; i++)
        grown[g_array_index(search->open, guint, i)] = true;
    ni_signals_set(grown, signals, absent->len, false);

    g_autoptr(GArray) core = g_array_new(FALSE, FALSE, sizeof(guint));
    /* `grown` fails and lacks the first `left` signals. It passes with the last `fatal` of those.
     */
    guint left = absent->len;
    for (guint size = left - left / 8, fatal = left; left > 0;) {
        if (fatal == 1) {
            g_array_append_val(core, signals[--left]);
            size = 1;
            fatal = G_MAXUINT;
            continue;
        }
        size = CLAMP(size, 1, MIN(left, fatal - 1));
        ni_signals_set(grown, signals + left - size, size, true);
        if (ni_search_passes(search, grown)) {
            ni_signals_set(grown, signals + left - size, size, false);
            fatal = size;
            size /= 2;
        } else if (search->over) {
            return NULL;
        } else {
            left -= size;
            fatal -= fatal == G_MAXUINT ? 0 : size;
            size = fatal == G_MAXUINT ? 2 * size : fatal / 2;
        }
    }
    if (core->len == 0)
        return NULL;
    add_core(cores, search, g_array_ref(core));
    ni_search_raise_bound(search, cores->claimed);
    return core;
}
