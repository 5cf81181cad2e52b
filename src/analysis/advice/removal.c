#include "analysis/advice/removal.h"

#include "analysis/advice/links.h"
#include "linalg/markowitz.h"

#include <math.h>
#include <stdlib.h>

/* K is formed only up to this many entries for each column, on average. */
#define MAX_MEAN_COLUMN 400
/* A patch is given up at this part of the entries of K, or at a pivot of this much work. */
#define MAX_PATCH_PART 0.25
#define MAX_PIVOT_WORK 2e4

struct NiRemoval {
    NiProbe *probe;
    bool persistent;
    NiSparse *basis[NI_N_SIDES];
    NiSparse *rows, *columns; /* K and its transpose; NULL when too dense */
    /* Row b lists, ascending, the responses c of the other side with which b forms a row of K. The
     * value is that row's number, plus 1. */
    NiSparse *pairs[NI_N_SIDES];
    NiAccumulator *sum;

    /* The patch. Its first rows are those of the new columns, one column after another, and the new
     * columns come first in its matrix. */
    NiSparse *q;
    guint n_new;
    GArray *patch_rows, *patch_columns;
    gsize patch_entries;
    bool *has_row;
    guint *place;  /* for each column of K that touches the patch, its index in `patch_columns` */
    guint *inside; /* for each column of K, how many of its rows are in the patch */
};

static double count_entries(const NiRemoval *removal)
{
    const NiProbe *probe = removal->probe;
    double count = 0;
    for (guint c = 0; c < probe->kernel->n_columns; c++) {
        const NiEdge *edge = &probe->network->edges[probe->kernel->edges[c]];
        count += (double)ni_sparse_get_length(removal->basis[NI_SIDE_EXCITED], edge->source) *
                 ni_sparse_get_length(removal->basis[NI_SIDE_MEASURED], edge->target);
    }
    return count;
}

/* The row of K for the pair (b, c), or NI_NONE where it is empty. */
static guint find_row(const NiSparse *pairs, guint b, guint c)
{
    const guint *found = bsearch(&c, pairs->column + pairs->start[b],
                                 ni_sparse_get_length(pairs, b), sizeof c, ni_compare_indices);
    return found ? (guint)pairs->value[found - pairs->column] - 1 : NI_NONE;
}

static bool number_pairs(NiRemoval *removal, const NiMonitor *monitor, GError **error)
{
    const NiProbe *probe = removal->probe;
    const NiField *field = &probe->sample->field;
    const NiSparse *x = removal->basis[NI_SIDE_EXCITED];
    g_autoptr(NiLinks) links = ni_links_new(probe->network, NI_SIDE_MEASURED);
    g_autoptr(NiSparse) seen =
        ni_sparse_transpose(removal->basis[NI_SIDE_MEASURED], monitor, error);
    if (!seen)
        return false;
    g_autoptr(NiSparse) unsorted = ni_sparse_new(x->n_columns);
    gsize pending = 0;
    for (guint c = 0; c < seen->n_rows; c++) {
        for (gsize k = seen->start[c]; k < seen->start[c + 1]; k++) {
            for (guint l = links->start[seen->column[k]]; l < links->start[seen->column[k] + 1];
                 l++) {
                const NiEdge *edge = &probe->network->edges[links->edges[l]];
                for (gsize i = x->start[edge->source];
                     !edge->known && i < x->start[edge->source + 1]; i++)
                    ni_accumulator_add(removal->sum, field, x->column[i], field->one);
                if (!ni_monitor_count(monitor, &pending, ni_sparse_get_length(x, edge->source), -1,
                                      error))
                    return false;
            }
        }
        ni_accumulator_flush(removal->sum, unsorted);
    }

    NiSparse *sorted = removal->pairs[NI_SIDE_EXCITED] =
        ni_sparse_transpose(unsorted, monitor, error);
    if (!sorted)
        return false;
    for (gsize k = 0; k < sorted->n_entries; k++)
        sorted->value[k] = k + 1;
    removal->pairs[NI_SIDE_MEASURED] = ni_sparse_transpose(sorted, monitor, error);
    return removal->pairs[NI_SIDE_MEASURED] != NULL;
}

static bool form_matrix(NiRemoval *removal, const NiMonitor *monitor, GError **error)
{
    const NiProbe *probe = removal->probe;
    const NiSparse *x = removal->basis[NI_SIDE_EXCITED];
    const NiSparse *y = removal->basis[NI_SIDE_MEASURED];
    const NiSparse *pairs = removal->pairs[NI_SIDE_EXCITED];
    removal->has_row = g_new0(bool, pairs->n_entries);
    removal->columns = ni_sparse_new(pairs->n_entries);
    if (!ni_sparse_reserve(removal->columns, (gsize)count_entries(removal), monitor, error))
        return false;
    gsize pending = 0;
    for (guint c = 0; c < probe->kernel->n_columns; c++) {
        const NiEdge *edge = &probe->network->edges[probe->kernel->edges[c]];
        for (gsize j = x->start[edge->source]; j < x->start[edge->source + 1]; j++) {
            for (gsize i = y->start[edge->target]; i < y->start[edge->target + 1]; i++)
                ni_sparse_append(
                    removal->columns, find_row(pairs, x->column[j], y->column[i]),
                    ni_field_multiply(&probe->sample->field, x->value[j], y->value[i]));
            if (!ni_monitor_count(monitor, &pending, ni_sparse_get_length(y, edge->target), -1,
                                  error))
                return false;
        }
        ni_sparse_end_row(removal->columns);
    }
    removal->rows = ni_sparse_transpose(removal->columns, monitor, error);
    return removal->rows != NULL;
}

NiRemoval *ni_removal_new(NiProbe *probe, bool persistent, const NiMonitor *monitor, GError **error)
{
    guint n_columns = probe->kernel->n_columns;
    g_autoptr(NiRemoval) removal = g_new(NiRemoval, 1);
    *removal = (NiRemoval){
        .probe = probe,
        .persistent = persistent,
        .sum = ni_accumulator_new(probe->network->n_nodes),
        .patch_rows = g_array_new(FALSE, FALSE, sizeof(guint)),
        .patch_columns = g_array_new(FALSE, FALSE, sizeof(guint)),
        .place = g_new(guint, n_columns),
        .inside = g_new0(guint, n_columns),
    };
    for (NiSide side = 0; side < NI_N_SIDES; side++) {
        removal->basis[side] = ni_echelon_dup_basis(probe->kernel->cut[side], monitor, error);
        if (!removal->basis[side])
            return NULL;
    }
    if ((persistent || count_entries(removal) <= (double)MAX_MEAN_COLUMN * n_columns) &&
        !(number_pairs(removal, monitor, error) && form_matrix(removal, monitor, error)))
        return NULL;
    return g_steal_pointer(&removal);
}

void ni_removal_free(NiRemoval *removal)
{
    for (NiSide side = 0; side < NI_N_SIDES; side++) {
        ni_sparse_free(removal->basis[side]);
        ni_sparse_free(removal->pairs[side]);
    }
    ni_sparse_free(removal->rows);
    ni_sparse_free(removal->columns);
    ni_accumulator_free(removal->sum);
    ni_sparse_free(removal->q);
    g_array_unref(removal->patch_rows);
    g_array_unref(removal->patch_columns);
    g_free(removal->has_row);
    g_free(removal->place);
    g_free(removal->inside);
    g_free(removal);
}

static void add_row(NiRemoval *removal, guint row)
{
    if (removal->has_row[row])
        return;
    removal->has_row[row] = true;
    g_array_append_val(removal->patch_rows, row);
    removal->patch_entries += ni_sparse_get_length(removal->rows, row);
    for (gsize k = removal->rows->start[row]; k < removal->rows->start[row + 1]; k++) {
        guint column = removal->rows->column[k];
        if (removal->inside[column]++ > 0)
            continue;
        removal->place[column] = removal->patch_columns->len;
        g_array_append_val(removal->patch_columns, column);
    }
}

static void enclose_column(NiRemoval *removal, guint index)
{
    guint column = g_array_index(removal->patch_columns, guint, index);
    for (gsize k = removal->columns->start[column]; k < removal->columns->start[column + 1]; k++)
        add_row(removal, removal->columns->column[k]);
}

static void clear_patch(NiRemoval *removal)
{
    for (guint i = 0; i < removal->patch_rows->len; i++)
        removal->has_row[g_array_index(removal->patch_rows, guint, i)] = false;
    for (guint i = 0; i < removal->patch_columns->len; i++)
        removal->inside[g_array_index(removal->patch_columns, guint, i)] = 0;
    g_array_set_size(removal->patch_rows, 0);
    g_array_set_size(removal->patch_columns, 0);
    g_clear_pointer(&removal->q, ni_sparse_free);
    removal->patch_entries = 0;
    removal->n_new = 0;
}

static void start_patch(NiRemoval *removal, NiSide side, guint node)
{
    const NiField *field = &removal->probe->sample->field;
    const NiSparse *system = removal->probe->sample->system[side];
    const NiSparse *basis = removal->basis[side];
    clear_patch(removal);
    for (gsize k = system->start[node]; k < system->start[node + 1]; k++) {
        for (gsize i = basis->start[system->column[k]]; i < basis->start[system->column[k] + 1];
             i++)
            ni_accumulator_add(removal->sum, field, basis->column[i],
                               ni_field_multiply(field, system->value[k], basis->value[i]));
    }
    NiSparse *q = removal->q = ni_sparse_new(basis->n_columns);
    ni_accumulator_flush(removal->sum, q);

    /* A new column with an entry in an empty row of K is in no kernel vector. */
    const NiSparse *pairs = removal->pairs[side];
    guint rarest = NI_NONE;
    for (gsize i = 0; i < q->n_entries; i++) {
        if (i == 0 ||
            ni_sparse_get_length(pairs, q->column[i]) < ni_sparse_get_length(pairs, rarest))
            rarest = q->column[i];
    }
    if (rarest == NI_NONE)
        return;
    for (gsize k = pairs->start[rarest]; k < pairs->start[rarest + 1]; k++) {
        gsize found = 0;
        while (found < q->n_entries &&
               find_row(pairs, q->column[found], pairs->column[k]) != NI_NONE)
            found++;
        if (found < q->n_entries)
            continue;
        removal->n_new++;
        for (gsize i = 0; i < q->n_entries; i++)
            add_row(removal, find_row(pairs, q->column[i], pairs->column[k]));
    }
}

static bool is_inside(const NiRemoval *removal, guint column)
{
    return removal->inside[column] == ni_sparse_get_length(removal->columns, column);
}

static NiSparse *form_patch(const NiRemoval *removal, bool only_inside)
{
    const NiSparse *rows = removal->rows;
    const NiSparse *q = removal->q;
    NiSparse *patch = ni_sparse_new(removal->n_new + removal->patch_columns->len);
    for (guint i = 0; i < removal->patch_rows->len; i++) {
        if (i / q->n_entries < removal->n_new)
            ni_sparse_append(patch, i / q->n_entries, q->value[i % q->n_entries]);
        guint row = g_array_index(removal->patch_rows, guint, i);
        for (gsize k = rows->start[row]; k < rows->start[row + 1]; k++) {
            if (!only_inside || is_inside(removal, rows->column[k]))
                ni_sparse_append(patch, removal->n_new + removal->place[rows->column[k]],
                                 rows->value[k]);
        }
        ni_sparse_end_row(patch);
    }
    return patch;
}

typedef struct {
    /* A kernel vector, random in the new columns and 0 in the other free ones. It is NULL if the
     * patch was given up. */
    guint64 *vector;
    guint freedom;   /* the dimension of the kernel's projection on the new columns */
} Solution;

static void solution_clear(Solution *solution)
{
    g_free(solution->vector);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solution, solution_clear)

static bool solve_patch(const NiRemoval *removal, bool only_inside, Solution *solution,
                        const NiMonitor *monitor, GError **error)
{
    NiProbe *probe = removal->probe;
    g_autoptr(NiSparse) patch = form_patch(removal, only_inside);
    g_autofree bool *is_new = g_new(bool, patch->n_columns);
    for (guint c = 0; c < patch->n_columns; c++)
        is_new[c] = c < removal->n_new;
    NiMarkowitzOptions options = {
        .work_limit = removal->persistent ? INFINITY : MAX_PIVOT_WORK,
        .reluctant = is_new,
    };
    g_autoptr(NiReduction) reduction =
        ni_markowitz_reduce(patch, &probe->sample->field, &options, monitor, error);
    if (!reduction || reduction->remainder->n_rows > 0)
        return reduction != NULL;

    g_autoptr(NiEchelon) echelon = ni_echelon_new(&probe->sample->field, patch->n_columns);
    if (!ni_echelon_add_pivots(echelon, reduction->pivots, NULL, monitor, error))
        return false;
    solution->vector = g_new0(guint64, patch->n_columns);
    for (guint c = 0; c < removal->n_new; c++) {
        solution->freedom += !echelon->is_pivot[c];
        solution->vector[c] = ni_field_random(&echelon->field, &probe->random);
    }
    return ni_echelon_complete(echelon, solution->vector, monitor, error);
}

static bool moves_green_edge(const NiRemoval *removal, const guint64 *vector)
{
    for (guint i = 0; i < removal->patch_columns->len; i++) {
        guint column = g_array_index(removal->patch_columns, guint, i);
        if (vector[removal->n_new + i] && is_inside(removal, column) &&
            !removal->probe->vector[column])
            return true;
    }
    return false;
}

/* Encloses the columns that `vector` uses, then others until the patch has grown by half, so that
 * all rounds together cost a few times the last. */
static void grow_patch(NiRemoval *removal, const guint64 *vector)
{
    gsize goal = removal->patch_entries + removal->patch_entries / 2;
    for (guint i = 0, count = removal->patch_columns->len; i < count; i++) {
        if (vector[removal->n_new + i])
            enclose_column(removal, i);
    }
    for (guint i = 0; i < removal->patch_columns->len && removal->patch_entries < goal; i++)
        enclose_column(removal, i);
}

bool ni_removal_decide(NiRemoval *removal, NiSide side, guint node, NiRemovalAnswer *answer,
                       const NiMonitor *monitor, GError **error)
{
    *answer = NI_REMOVAL_UNDECIDED;
    if (!removal->rows)
        return true;
    start_patch(removal, side, node);
    if (removal->n_new == 0)
        *answer = NI_REMOVAL_SPARE;

    while (*answer == NI_REMOVAL_UNDECIDED &&
           (removal->persistent ||
            (double)removal->patch_entries <= MAX_PATCH_PART * (double)removal->rows->n_entries)) {
        g_auto(Solution) outer = {0};
        g_auto(Solution) inner = {0};
        if (!solve_patch(removal, false, &outer, monitor, error) ||
            (outer.freedom > 0 && !solve_patch(removal, true, &inner, monitor, error)))
            return false;
        if (!outer.vector || (outer.freedom > 0 && !inner.vector))
            break;
        if (inner.vector && moves_green_edge(removal, inner.vector))
            *answer = NI_REMOVAL_NEEDED;
        else if (inner.freedom == outer.freedom)
            *answer = NI_REMOVAL_SPARE;
        else
            grow_patch(removal, outer.vector);
    }
    return true;
}
