#include "analysis/cut.h"

#include "linalg/eliminate.h"

NiEchelon *ni_cut_new(const NiNetwork *network, const NiSample *sample, NiSide side,
                      const NiMonitor *monitor, GError **error)
{
    const NiSparse *system = sample->system[side];
    g_autoptr(NiEchelon) cut = ni_echelon_new(&sample->field, network->n_nodes);
    bool *signals = cut->reluctant = g_new(bool, network->n_nodes);
    g_autoptr(NiSparse) rows = ni_sparse_new(network->n_nodes);
    for (guint v = 0; v < network->n_nodes; v++) {
        signals[v] = ni_side_has_signal(side, &network->nodes[v]);
        if (signals[v])
            continue;
        for (gsize k = system->start[v]; k < system->start[v + 1]; k++)
            ni_sparse_append(rows, system->column[k], system->value[k]);
        ni_sparse_end_row(rows);
    }

    /* These random choices decide only how fast the rank is found, so any seed will do. */
    NiRandom random = {sample->field.prime};
    if (!ni_eliminate(cut, rows, NI_PATH_AUTOMATIC, &random, monitor, error))
        return NULL;
    return g_steal_pointer(&cut);
}
