/* The placement search takes turns between its two bounds, with an effort that grows each round. */
#include "analysis/placement.h"

#include "analysis/analysis.h"
#include "analysis/placement/exhaust.h"
#include "analysis/placement/program.h"
#include "analysis/placement/prune.h"

#include <glib/gi18n-lib.h>

#define FIRST_EFFORT 200
#define EXHAUST_FACTOR 8

static bool goes_on(NiSearch *search)
{
    return !ni_search_is_solved(search) && !ni_search_poll(search);
}

/* Makes a failing design pass by adding a signal from one new core after another, then prunes it.
 */
static void repair(NiSearch *search, NiCores *cores, bool *design)
{
    while (!ni_search_passes(search, design)) {
        const GArray *core = ni_cores_extract(cores, search, design);
        if (!core)
            return;
        guint pick = g_array_index(core, guint, core->len - 1);
        for (guint i = 0; i < core->len; i++) {
            if (search->cost[g_array_index(core, guint, i)] < search->cost[pick])
                pick = g_array_index(core, guint, i);
        }
        design[pick] = true;
    }
    ni_search_offer(search, design);
    ni_prune(search, design);
}

static void close_bounds(NiSearch *search)
{
    g_autoptr(NiCores) cores = ni_cores_new(search);
    g_autofree bool *first = ni_search_dup_design(search, search->best);
    ni_prune_in_bulk(search, first);
    ni_prune(search, first);

    guint64 exhaust_at = 0;
    for (guint round = 1; goes_on(search); round++) {
        guint64 before = search->tests;
        g_autofree bool *design = ni_program_solve(search, cores, FIRST_EFFORT * round);
        if (design)
            repair(search, cores, design);
        guint64 until = search->tests + MAX(search->tests - before, FIRST_EFFORT);
        for (guint64 step = search->tests; MAX(step, search->tests) < until && goes_on(search);
             step++)
            ni_prune_after_adding(search);
        if (search->tests >= exhaust_at && goes_on(search)) {
            exhaust_at = 2 * search->tests;
            ni_exhaust(search, cores, EXHAUST_FACTOR * search->tests);
        }
    }
}

/* Signals that cost nothing are in every design of the search, needed or not. */
static void drop_free_signals(NiSearch *search)
{
    g_autoptr(GArray) signals = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint s = 0; s < search->n_signals; s++) {
        bool kept =
            search->options->keep && ni_side_has_signal(s % 2, &search->network->nodes[s / 2]);
        if (search->base[s] && !kept)
            g_array_append_val(signals, s);
    }
    g_autofree bool *design = ni_search_dup_design(search, search->best);
    ni_prune_signals(search, design, (guint *)signals->data, signals->len);
}

static bool confirm(NiSearch *search, GError **error)
{
    NiNetwork *network = search->probe->network;
    ni_search_apply(search, search->best, network);
    NiTestOptions options = {
        .decoupled = search->options->decoupled,
        .seed = ni_random_next(&search->random),
    };
    g_autoptr(NiVerdict) verdict = ni_analyse(network, &options, search->job, error);
    for (guint i = 0; verdict && i < search->wanted->len; i++) {
        if (verdict->status[g_array_index(search->wanted, guint, i)] != NI_STATUS_IDENTIFIABLE) {
            g_set_error_literal(error, NI_ERROR, NI_ERROR_FAILED,
                                _("a fresh sample did not confirm the design; try another seed"));
            return false;
        }
    }
    return verdict != NULL;
}

static NiDesign *find_design(NiSearch *search, GError **error)
{
    ni_search_announce(search);
    close_bounds(search);
    drop_free_signals(search);
    if (search->error) {
        g_propagate_error(error, g_steal_pointer(&search->error));
        return NULL;
    }
    return confirm(search, error) ? ni_search_dup_result(search) : NULL;
}

static NiDesign *explain_failure(NiSearch *search, GError **error)
{
    g_autoptr(NiDesign) design = ni_search_dup_result(search);
    design->optimal = false;
    for (guint i = 0; i < search->wanted->len; i++) {
        guint e = g_array_index(search->wanted, guint, i);
        if (search->probe->red[e])
            g_array_append_val(design->unfixable, e);
    }
    design->obstacles = ni_probe_explain(search->probe, search->job, error);
    return design->obstacles ? g_steal_pointer(&design) : NULL;
}

NiDesign *ni_place_signals(const NiNetwork *network, const NiPlacementOptions *options,
                           const NiJob *job, GError **error)
{
    g_autoptr(NiSearch) search = ni_search_new(network, options, job, error);
    if (!search)
        return NULL;
    return ni_search_has_passed(search) ? find_design(search, error)
                                        : explain_failure(search, error);
}
