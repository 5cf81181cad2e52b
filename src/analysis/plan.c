/* On each side, the steps of the cut join the nodes into clusters. Two columns can share a row only
 * if their ends lie in the same clusters on both sides, so each pair of clusters is a block. */
#include "analysis/plan.h"

#include "analysis/watch.h"
#include "linalg/core.h"
#include "linalg/partition.h"

#include <math.h>

/* With no more entries than this for each column, K is built without more ado. */
#define PLAINLY_SPARSE 48

/* The price of building and eliminating one entry of K, and of one step of the bases. */
#define ENTRY_NANOSECONDS 200
#define ENTRY_BYTES 48
#define BASIS_NANOSECONDS 10
/* The fixed price of a sketched block. */
#define BLOCK_NANOSECONDS 5000

/* Random marks for each signal. Sizes come out within about a third. */
#define MARKS 8

typedef struct {
    float *size;    /* about the number of entries in each node's row of the basis */
    guint *cluster; /* for each node, the least node of its cluster */
    /* At those least nodes: */
    guint *n_signals, *n_ends;
    float *basis_work;
} Side;

typedef struct {
    Side sides[NI_N_SIDES];
    guint *sorted;
} Survey;

static void survey_clear(Survey *survey)
{
    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        Side *side = &survey->sides[s];
        g_free(side->size);
        g_free(side->cluster);
        g_free(side->n_signals);
        g_free(side->n_ends);
        g_free(side->basis_work);
    }
    g_free(survey->sorted);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)

void ni_plan_free(NiPlan *plan)
{
    g_free(plan->order);
    g_array_unref(plan->sketched);
    g_free(plan);
}

/* Bounds the sizes by counting a signal once for each way to it, and returns their sum. */
static double bound_sizes(const NiEchelon *cut, Side *side)
{
    const NiSparse *steps = cut->steps;
    float n_signals = (float)(cut->n_columns - cut->rank);
    side->size = g_new(float, cut->n_columns);
    for (guint v = 0; v < cut->n_columns; v++)
        side->size[v] = 1;
    double total = 0;
    for (guint k = steps->n_rows; k-- > 0;) {
        float size = 0;
        for (gsize i = steps->start[k]; i < steps->start[k + 1]; i++)
            size += side->size[steps->column[i]];
        side->size[cut->pivots[k]] = MIN(size, n_signals);
        total += size;
    }
    return total;
}

/* Cohen's estimate: give each signal a uniform mark in [0, 1), and the least mark among s signals
 * is about 1 / s. */
static bool estimate_sizes(const NiEchelon *cut, Side *side, const NiMonitor *monitor,
                           GError **error)
{
    const NiSparse *steps = cut->steps;
    g_autofree float *marks = g_new(float, ((gsize)cut->n_columns * MARKS));
    NiRandom random = {0};
    for (gsize i = 0; i < (gsize)cut->n_columns * MARKS; i++)
        marks[i] = cut->is_pivot[i / MARKS] ? 1 : (float)ni_random_double(&random);

    gsize pending = 0;
    for (guint k = steps->n_rows; k-- > 0;) {
        float *least = marks + (gsize)cut->pivots[k] * MARKS;
        for (gsize i = steps->start[k]; i < steps->start[k + 1]; i++) {
            const float *other = marks + (gsize)steps->column[i] * MARKS;
            for (int m = 0; m < MARKS; m++)
                least[m] = MIN(least[m], other[m]);
        }
        float sum = 0;
        for (int m = 0; m < MARKS; m++)
            sum += least[m];
        side->size[cut->pivots[k]] = MIN(side->size[cut->pivots[k]], MARKS / sum);
        if (!ni_monitor_count(monitor, &pending, ni_sparse_get_length(steps, k), -1, error))
            return false;
    }
    return true;
}

static bool find_clusters(const NiColumns *columns, NiSide s, Side *side, const NiMonitor *monitor,
                          GError **error)
{
    const NiEchelon *cut = columns->cut[s];
    const NiSparse *steps = cut->steps;
    side->cluster = ni_partition_new(cut->n_columns);
    side->n_signals = g_new0(guint, cut->n_columns);
    side->n_ends = g_new0(guint, cut->n_columns);
    side->basis_work = g_new0(float, cut->n_columns);
    gsize pending = 0;
    for (guint k = 0; k < steps->n_rows; k++) {
        float work = 0;
        for (gsize i = steps->start[k]; i < steps->start[k + 1]; i++) {
            ni_partition_join(side->cluster, cut->pivots[k], steps->column[i]);
            work += side->size[steps->column[i]];
        }
        side->basis_work[cut->pivots[k]] = work;
        if (!ni_monitor_count(monitor, &pending, ni_sparse_get_length(steps, k), -1, error))
            return false;
    }
    for (guint v = 0; v < cut->n_columns; v++) {
        guint root = side->cluster[v] = ni_partition_find(side->cluster, v);
        side->n_signals[root] += !cut->is_pivot[v];
        side->basis_work[root] += root == v ? 0 : side->basis_work[v];
    }
    for (guint c = 0; c < columns->count; c++)
        side->n_ends[side->cluster[columns->ends[s][c]]]++;
    return true;
}

static guint get_cluster(const Survey *survey, const NiColumns *columns, NiSide s, guint column)
{
    return survey->sides[s].cluster[columns->ends[s][column]];
}

static double count_entries(const Survey *survey, const NiColumns *columns, guint column)
{
    double entries = 1;
    for (NiSide s = 0; s < NI_N_SIDES; s++)
        entries *= survey->sides[s].size[columns->ends[s][column]];
    return entries;
}

/* A stable counting sort of the columns by their cluster on one side. */
static void sort_by_cluster(const Survey *survey, const NiColumns *columns, NiSide s,
                            const guint *from, guint *to)
{
    guint n = columns->cut[s]->n_columns;
    g_autofree guint *place = g_new0(guint, n);
    for (guint v = 1; v < n; v++)
        place[v] = place[v - 1] + survey->sides[s].n_ends[v - 1];
    for (guint i = 0; i < columns->count; i++)
        to[place[get_cluster(survey, columns, s, from[i])]++] = from[i];
}

/* The block that starts at `first` in the sorted columns. */
static NiBlock get_block(const Survey *survey, const NiColumns *columns, guint first)
{
    NiBlock block = {.columns = survey->sorted + first};
    guint x = get_cluster(survey, columns, NI_SIDE_EXCITED, block.columns[0]);
    guint y = get_cluster(survey, columns, NI_SIDE_MEASURED, block.columns[0]);
    while (first + block.n_columns < columns->count &&
           get_cluster(survey, columns, NI_SIDE_EXCITED, block.columns[block.n_columns]) == x &&
           get_cluster(survey, columns, NI_SIDE_MEASURED, block.columns[block.n_columns]) == y)
        block.n_columns++;
    double n_pairs = (double)survey->sides[NI_SIDE_EXCITED].n_signals[x] *
                     survey->sides[NI_SIDE_MEASURED].n_signals[y];
    block.max_rank = (guint)MIN(n_pairs, block.n_columns);
    return block;
}

/* Whether to sketch the block. Adds the memory of the chosen way to `*bytes`. */
static bool weigh_block(const Survey *survey, const NiColumns *columns, NiBlock block,
                        double *bytes)
{
    double entries = 0;
    for (guint i = 0; i < block.n_columns; i++)
        entries += count_entries(survey, columns, block.columns[i]);
    /* The blocks of a cluster share the work on its basis. */
    double basis_work = 0;
    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        const Side *side = &survey->sides[s];
        guint cluster = get_cluster(survey, columns, s, block.columns[0]);
        basis_work += (double)side->basis_work[cluster] * block.n_columns / side->n_ends[cluster];
    }

    double sparse_time = entries * ENTRY_NANOSECONDS + basis_work * BASIS_NANOSECONDS;
    double dense_time = ni_core_estimate_time(block.n_columns, block.max_rank) + BLOCK_NANOSECONDS;
    double sparse_bytes = entries * ENTRY_BYTES;
    double dense_bytes = ni_core_count_bytes(block.n_columns, block.max_rank);
    bool sketch = dense_time < sparse_time;
    if (!ni_check_memory(sketch ? dense_bytes : sparse_bytes, NULL))
        sketch = dense_bytes < sparse_bytes;
    *bytes += sketch ? dense_bytes : sparse_bytes;
    return sketch;
}

static int compare_ranks(gconstpointer a, gconstpointer b)
{
    guint first = ((const NiBlock *)a)->max_rank;
    guint second = ((const NiBlock *)b)->max_rank;
    return (first < second) - (first > second);
}

/* The sparse columns keep their order, which is usually that of their places in the network. */
static bool divide_blocks(NiPlan *plan, const Survey *survey, const NiColumns *columns, NiPath path,
                          const NiMonitor *monitor, GError **error)
{
    g_autofree bool *is_sketched = g_new0(bool, columns->count);
    guint end = columns->count;
    double bytes = 0;
    gsize pending = 0;
    for (guint first = 0, index = 0; first < columns->count; index++) {
        NiBlock block = get_block(survey, columns, first);
        first += block.n_columns;
        if (!ni_monitor_count(monitor, &pending, block.n_columns, -1, error))
            return false;
        bool sketch = path == NI_PATH_AUTOMATIC ? weigh_block(survey, columns, block, &bytes)
                                                : path == NI_PATH_DENSE || index % 2 == 1;
        if (!sketch)
            continue;
        end -= block.n_columns;
        for (guint i = 0; i < block.n_columns; i++) {
            plan->order[end + i] = block.columns[i];
            is_sketched[block.columns[i]] = true;
        }
        block.columns = plan->order + end;
        g_array_append_val(plan->sketched, block);
    }
    g_array_sort(plan->sketched, compare_ranks);
    plan->n_sparse = 0;
    for (guint c = 0; c < columns->count; c++) {
        if (!is_sketched[c])
            plan->order[plan->n_sparse++] = c;
    }
    return ni_monitor_reserve(monitor, bytes, error);
}

static bool is_plainly_sparse(Survey *survey, const NiColumns *columns)
{
    double entries = 0;
    for (NiSide s = 0; s < NI_N_SIDES; s++)
        entries += bound_sizes(columns->cut[s], &survey->sides[s]);
    for (guint c = 0; c < columns->count; c++)
        entries += count_entries(survey, columns, c);
    return entries <= (double)PLAINLY_SPARSE * columns->count;
}

NiPlan *ni_plan_new(const NiColumns *columns, NiPath path, const NiMonitor *monitor, GError **error)
{
    g_autoptr(NiPlan) plan = g_new(NiPlan, 1);
    *plan = (NiPlan){g_new(guint, columns->count), columns->count,
                     g_array_new(FALSE, FALSE, sizeof(NiBlock))};
    for (guint c = 0; c < columns->count; c++)
        plan->order[c] = c;
    g_auto(Survey) survey = {0};
    bool is_sparse = is_plainly_sparse(&survey, columns);
    if (columns->count == 0 || path == NI_PATH_SPARSE || (path == NI_PATH_AUTOMATIC && is_sparse))
        return g_steal_pointer(&plan);

    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        if (!estimate_sizes(columns->cut[s], &survey.sides[s], monitor, error) ||
            !find_clusters(columns, s, &survey.sides[s], monitor, error))
            return NULL;
    }
    g_autofree guint *half_sorted = g_new0(guint, columns->count);
    survey.sorted = g_new0(guint, columns->count);
    sort_by_cluster(&survey, columns, NI_SIDE_MEASURED, plan->order, half_sorted);
    sort_by_cluster(&survey, columns, NI_SIDE_EXCITED, half_sorted, survey.sorted);
    if (!divide_blocks(plan, &survey, columns, path, monitor, error))
        return NULL;
    return g_steal_pointer(&plan);
}
