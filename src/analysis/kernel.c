#include "analysis/kernel.h"

#include "analysis/watch.h"

#include <glib/gi18n-lib.h>

/* The rows of K in the cut basis, in order of their excited node. */
static NiSparse *build_rows(const NiKernel *kernel, const NiNetwork *network, const NiSparse *x,
                            const NiSparse *y, const NiMonitor *monitor, GError **error)
{
    const NiField *field = &kernel->cut[0]->field;
    g_autoptr(NiSparse) sources = ni_sparse_new(network->n_nodes);
    for (guint c = 0; c < kernel->n_columns; c++) {
        guint j = network->edges[kernel->edges[c]].source;
        for (gsize k = x->start[j]; k < x->start[j + 1]; k++)
            ni_sparse_append(sources, x->column[k], x->value[k]);
        ni_sparse_end_row(sources);
    }
    g_autoptr(NiSparse) fed = ni_sparse_transpose(sources, monitor, error);
    if (!fed)
        return NULL;
    g_autoptr(NiSparse) rows = ni_sparse_new(kernel->n_columns);
    g_autofree gsize *place = g_new0(gsize, network->n_nodes);
    g_autofree guint *seen = g_new(guint, network->n_nodes);
    for (guint b = 0; b < fed->n_rows; b++) {
        guint n_seen = 0;
        gsize total = 0;
        for (gsize k = fed->start[b]; k < fed->start[b + 1]; k++) {
            guint i = network->edges[kernel->edges[fed->column[k]]].target;
            for (gsize l = y->start[i]; l < y->start[i + 1]; l++, total++) {
                if (place[y->column[l]]++ == 0)
                    seen[n_seen++] = y->column[l];
            }
        }
        if (!ni_sparse_reserve(rows, total, monitor, error) || !ni_monitor_step(monitor, -1, error))
            return NULL;
        for (guint s = 0; s < n_seen; s++) {
            gsize length = place[seen[s]];
            place[seen[s]] = rows->n_entries;
            rows->n_entries += length;
            ni_sparse_end_row(rows);
        }
        for (gsize k = fed->start[b]; k < fed->start[b + 1]; k++) {
            guint i = network->edges[kernel->edges[fed->column[k]]].target;
            for (gsize l = y->start[i]; l < y->start[i + 1]; l++) {
                gsize at = place[y->column[l]]++;
                rows->column[at] = fed->column[k];
                rows->value[at] = ni_field_multiply(field, fed->value[k], y->value[l]);
            }
        }
        for (guint s = 0; s < n_seen; s++)
            place[seen[s]] = 0;
    }
    return g_steal_pointer(&rows);
}

NiKernel *ni_kernel_new(const NiNetwork *network, const NiSample *sample, NiPath path,
                        NiRandom *random, const NiJob *job, GError **error)
{
    g_autoptr(NiKernel) kernel = g_new0(NiKernel, 1);
    kernel->edges = g_new(guint, network->n_edges);
    for (guint e = 0; e < network->n_edges; e++) {
        if (!network->edges[e].known)
            kernel->edges[kernel->n_columns++] = e;
    }
    NiWatch watch = ni_watch_job(job, _("Eliminating"));
    const NiMonitor *monitor = &watch.monitor;
    for (NiSide side = 0; side < NI_N_SIDES; side++) {
        kernel->cut[side] = ni_cut_new(network, sample, side, monitor, error);
        if (!kernel->cut[side])
            return NULL;
        guint n_rows = 0;
        for (guint v = 0; v < network->n_nodes; v++)
            n_rows += !ni_side_has_signal(side, &network->nodes[v]);
        if (kernel->cut[side]->rank < n_rows)
            return g_steal_pointer(&kernel);
    }
    g_autoptr(NiSparse) x = ni_echelon_dup_basis(kernel->cut[NI_SIDE_EXCITED], monitor, error);
    g_autoptr(NiSparse) y =
        x ? ni_echelon_dup_basis(kernel->cut[NI_SIDE_MEASURED], monitor, error) : NULL;
    g_autoptr(NiSparse) rows = y ? build_rows(kernel, network, x, y, monitor, error) : NULL;
    kernel->echelon = ni_echelon_new(&sample->field, kernel->n_columns);
    if (!rows || !ni_eliminate(kernel->echelon, rows, path, random, monitor, error))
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
