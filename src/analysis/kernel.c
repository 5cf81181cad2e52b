#include "analysis/kernel.h"

#include "analysis/plan.h"
#include "analysis/rows.h"
#include "analysis/sketched.h"
#include "analysis/watch.h"

#include <glib/gi18n-lib.h>

static bool is_cut_complete(const NiEchelon *cut)
{
    guint n_signals = 0;
    for (guint v = 0; v < cut->n_columns; v++)
        n_signals += cut->reluctant[v];
    return cut->rank + n_signals == cut->n_columns;
}

static bool eliminate(const NiColumns *columns, NiEchelon *echelon, NiPath path, NiRandom *random,
                      const NiJob *job, GError **error)
{
    NiWatch building = ni_watch_job(job, _("Building K"));
    g_autoptr(NiPlan) plan = ni_plan_new(columns, path, &building.monitor, error);
    if (!plan)
        return false;
    g_autoptr(NiSparse) rows =
        ni_rows_build(columns, plan->order, plan->n_sparse, echelon, &building.monitor, error);
    NiWatch eliminating = ni_watch_job(job, _("Eliminating"));
    if (!rows || !ni_eliminate(echelon, rows, path, random, &eliminating.monitor, error))
        return false;
    g_clear_pointer(&rows, ni_sparse_free);
    return ni_eliminate_sketched(columns, plan->sketched, echelon, random, &eliminating.monitor,
                                 error);
}

NiKernel *ni_kernel_new(const NiNetwork *network, const NiSample *sample, NiPath path,
                        NiRandom *random, const NiJob *job, GError **error)
{
    g_autoptr(NiKernel) kernel = g_new0(NiKernel, 1);
    kernel->edges = g_new(guint, network->n_edges);
    g_autofree guint *sources = g_new(guint, network->n_edges);
    g_autofree guint *targets = g_new(guint, network->n_edges);
    for (guint e = 0; e < network->n_edges; e++) {
        if (network->edges[e].known)
            continue;
        sources[kernel->n_columns] = network->edges[e].source;
        targets[kernel->n_columns] = network->edges[e].target;
        kernel->edges[kernel->n_columns++] = e;
    }

    NiColumns columns = {kernel->n_columns, .ends = {sources, targets}};
    NiWatch watch = ni_watch_job(job, _("Following the signals"));
    for (NiSide side = 0; side < NI_N_SIDES; side++) {
        columns.cut[side] = kernel->cut[side] =
            ni_cut_new(network, sample, side, &watch.monitor, error);
        if (!kernel->cut[side])
            return NULL;
        if (!is_cut_complete(kernel->cut[side]))
            return g_steal_pointer(&kernel);
    }
    kernel->echelon = ni_echelon_new(&sample->field, kernel->n_columns);
    if (!eliminate(&columns, kernel->echelon, path, random, job, error))
        return NULL;
    return g_steal_pointer(&kernel);
}

void ni_kernel_free(NiKernel *kernel)
{
    if (!kernel)
        return;
    g_free(kernel->edges);
    for (NiSide side = 0; side < NI_N_SIDES; side++)
        ni_echelon_free(kernel->cut[side]);
    ni_echelon_free(kernel->echelon);
    g_free(kernel);
}
