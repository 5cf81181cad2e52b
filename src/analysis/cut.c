#include "analysis/cut.h"

#include "linalg/eliminate.h"

/* A node is a hub if its row is this long, and it feeds this many times the nodes that one of the
 * signals in its row does. */
#define HUB_LENGTH 8
#define HUB_RATIO 3

/* A hub's response has an entry for each signal next to it, and is copied to every edge and node
 * that the hub feeds. So the hub is left free, and its row solved for a signal that feeds few. */
static void free_hubs(const NiNetwork *network, const NiSample *sample, NiSide side, bool *is_free)
{
    const NiSparse *system = sample->system[side];
    const NiSparse *fed = sample->system[NI_N_SIDES - 1 - side];
    for (guint v = 0; v < system->n_rows; v++) {
        if (ni_sparse_get_length(system, v) < HUB_LENGTH ||
            ni_side_has_signal(side, &network->nodes[v]))
            continue;
        guint best = v;
        guint fewest = ni_sparse_get_length(fed, v) / HUB_RATIO + 1;
        for (gsize k = system->start[v]; k < system->start[v + 1]; k++) {
            guint s = system->column[k];
            if (is_free[s] && ni_sparse_get_length(fed, s) < fewest &&
                ni_side_has_signal(side, &network->nodes[s])) {
                best = s;
                fewest = ni_sparse_get_length(fed, s);
            }
        }
        is_free[v] = true;
        is_free[best] = false;
    }
}

NiEchelon *ni_cut_new(const NiNetwork *network, const NiSample *sample, NiSide side,
                      const NiMonitor *monitor, GError **error)
{
    const NiSparse *system = sample->system[side];
    g_autoptr(NiEchelon) cut = ni_echelon_new(&sample->field, network->n_nodes);
    bool *is_free = cut->reluctant = g_new(bool, network->n_nodes);
    g_autoptr(NiSparse) rows = ni_sparse_new(network->n_nodes);
    if (!ni_sparse_reserve(rows, system->n_entries, monitor, error))
        return NULL;
    gsize pending = 0;
    for (guint v = 0; v < network->n_nodes; v++) {
        is_free[v] = ni_side_has_signal(side, &network->nodes[v]);
        if (!is_free[v])
            ni_sparse_append_row(rows, system, v);
        if (!ni_monitor_count(monitor, &pending, ni_sparse_get_length(system, v), -1, error))
            return NULL;
    }
    free_hubs(network, sample, side, is_free);

    /* These random choices decide only how fast the rank is found, so any seed will do. */
    NiRandom random = {sample->field.prime};
    if (!ni_eliminate(cut, rows, NI_PATH_AUTOMATIC, &random, monitor, error))
        return NULL;
    return g_steal_pointer(&cut);
}
