#include "analysis/cut.h"

#include "linalg/markowitz.h"

#include <math.h>

NiEchelon *ni_cut_new(const NiNetwork *network, const NiSample *sample, NiSide side,
                      const NiMonitor *monitor, GError **error)
{
    const NiSparse *system = sample->system[side];
    g_autofree bool *signals = g_new(bool, network->n_nodes);
    g_autoptr(NiSparse) rows = ni_sparse_new(network->n_nodes);
    for (guint v = 0; v < network->n_nodes; v++) {
        signals[v] = ni_side_has_signal(side, &network->nodes[v]);
        if (signals[v])
            continue;
        for (gsize k = system->start[v]; k < system->start[v + 1]; k++)
            ni_sparse_append(rows, system->column[k], system->value[k]);
        ni_sparse_end_row(rows);
    }

    NiMarkowitzOptions options = {.work_limit = INFINITY, .reluctant = signals};
    g_autoptr(NiReduction) reduction =
        ni_markowitz_reduce(rows, &sample->field, &options, monitor, error);
    g_autoptr(NiEchelon) cut = ni_echelon_new(&sample->field, network->n_nodes);
    if (!reduction || !ni_echelon_add_pivots(cut, reduction->pivots, NULL, monitor, error))
        return NULL;
    return g_steal_pointer(&cut);
}
