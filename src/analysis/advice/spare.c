/* Spare signals. Most are decided near their node (see removal.h), and the rest by testing again.
 */
#include "analysis/advice/removal.h"
#include "analysis/watch.h"

#include <glib/gi18n-lib.h>

typedef struct {
    NiSignal signal;
    NiRemovalAnswer answer;
} Candidate;

static bool decide_locally(NiProbe *probe, bool persistent, GArray *candidates,
                           const NiWatch *watch, GError **error)
{
    g_autoptr(NiRemoval) removal = ni_removal_new(probe, persistent, &watch->monitor, error);
    if (!removal)
        return false;
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = &g_array_index(candidates, Candidate, i);
        NiSide side =
            candidate->signal.kind == NI_SIGNAL_EXCITE ? NI_SIDE_EXCITED : NI_SIDE_MEASURED;
        if (!ni_monitor_step(&watch->monitor, (double)i / candidates->len, error) ||
            !ni_removal_decide(removal, side, candidate->signal.node, &candidate->answer,
                               &watch->monitor, error))
            return false;
    }
    return true;
}

static guint count_red(const NiProbe *probe)
{
    guint count = 0;
    for (guint e = 0; e < probe->network->n_edges; e++)
        count += probe->red[e];
    return count;
}

/* Signals that can go together can each go alone, so they are tested in batches, whose size follows
 * the share that is spare. */
static bool decide_by_tests(NiProbe *probe, GArray *candidates, const NiWatch *watch,
                            GError **error)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    for (guint i = 0; i < candidates->len; i++) {
        if (g_array_index(candidates, Candidate, i).answer == NI_REMOVAL_UNDECIDED)
            g_ptr_array_add(open, &g_array_index(candidates, Candidate, i));
    }

    guint red = count_red(probe);
    NiJob quiet = {.cancellable = ni_job_get_cancellable(watch->job)};
    for (guint done = 0, size = 1; done < open->len;) {
        Candidate **batch = (Candidate **)open->pdata + done;
        size = MIN(size, open->len - done);
        for (guint i = 0; i < size; i++)
            ni_signal_set(batch[i]->signal, probe->network, false);
        if (!ni_monitor_step(&watch->monitor, (double)done / open->len, error) ||
            !ni_probe_run(probe, &quiet, error))
            return false;
        bool spare = count_red(probe) == red;
        for (guint i = 0; i < size; i++) {
            ni_signal_set(batch[i]->signal, probe->network, true);
            batch[i]->answer = spare ? NI_REMOVAL_SPARE : NI_REMOVAL_NEEDED;
        }
        if (spare || size == 1)
            done += size;
        size = spare ? 2 * size : (size + 1) / 2;
    }
    return true;
}

GArray *ni_probe_find_spare(NiProbe *probe, NiAdviceWay way, const NiJob *job, GError **error)
{
    bool any_green = count_red(probe) < probe->kernel->n_columns;
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (guint v = 0; v < probe->network->n_nodes; v++) {
        for (NiSide side = 0; side < NI_N_SIDES; side++) {
            Candidate candidate = {ni_side_get_signal(side, v),
                                   any_green ? NI_REMOVAL_UNDECIDED : NI_REMOVAL_SPARE};
            if (ni_side_has_signal(side, &probe->network->nodes[v]))
                g_array_append_val(candidates, candidate);
        }
    }

    NiWatch watch = ni_watch_job(job, _("Looking for spare signals"));
    if (any_green && way != NI_ADVICE_RETEST &&
        !decide_locally(probe, way == NI_ADVICE_PROJECT, candidates, &watch, error))
        return NULL;
    if (!decide_by_tests(probe, candidates, &watch, error))
        return NULL;

    GArray *spare = g_array_new(FALSE, FALSE, sizeof(NiSignal));
    for (guint i = 0; i < candidates->len; i++) {
        if (g_array_index(candidates, Candidate, i).answer == NI_REMOVAL_SPARE)
            g_array_append_val(spare, g_array_index(candidates, Candidate, i).signal);
    }
    return spare;
}
