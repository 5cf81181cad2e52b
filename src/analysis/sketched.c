#include "analysis/sketched.h"

#include "linalg/core.h"
#include "linalg/parallel.h"

#include <string.h>

/* The core asks for a few more rows than the rank. */
#define SPARE_ROWS 4

/* Entries of substitution that are worth a thread. */
#define THREAD_WORK (1 << 18)

typedef struct {
    NiEchelon *cut; /* only the part that the blocks need */
    GArray *signals;
    guint64 *responses; /* a vector for each worker */
} Side;

/* Rows are numbered as they are drawn. While an earlier block draws row k, each later block that
 * may need k + 1 rows keeps its share in `stocks`. */
typedef struct {
    const NiColumns *columns;
    const NiBlock *blocks;
    guint n_blocks, current;
    Side sides[NI_N_SIDES];
    guint n_workers;
    guint64 **stocks;
    guint n_drawn;
    guint n_stocked, n_taken; /* of the current block */

    /* The rows being drawn. */
    NiDense batch;
    guint64 *seeds;
    const NiMonitor *monitor;
} Sketch;

static void sketch_clear(Sketch *sketch)
{
    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        ni_echelon_free(sketch->sides[s].cut);
        g_clear_pointer(&sketch->sides[s].signals, g_array_unref);
        g_free(sketch->sides[s].responses);
    }
    for (guint b = 0; b < sketch->n_blocks; b++)
        g_free(sketch->stocks[b]);
    g_free(sketch->stocks);
    g_free(sketch->seeds);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sketch, sketch_clear)

static guint count_stock_rows(const NiBlock *block)
{
    return block->max_rank + SPARE_ROWS;
}

static bool prepare_side(Sketch *sketch, NiSide s, const NiMonitor *monitor, GError **error)
{
    const NiEchelon *whole = sketch->columns->cut[s];
    Side *side = &sketch->sides[s];
    g_autofree bool *needed = g_new0(bool, whole->n_columns);
    for (guint b = 0; b < sketch->n_blocks; b++) {
        for (guint i = 0; i < sketch->blocks[b].n_columns; i++)
            needed[sketch->columns->ends[s][sketch->blocks[b].columns[i]]] = true;
    }
    side->cut = ni_echelon_dup_part(whole, needed, monitor, error);
    side->signals = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint v = 0; v < whole->n_columns; v++) {
        if (needed[v] && !whole->is_pivot[v])
            g_array_append_val(side->signals, v);
    }
    side->responses = g_new(guint64, ((gsize)sketch->n_workers * whole->n_columns));
    return side->cut != NULL;
}

static void fill_row(const Sketch *sketch, const NiBlock *block, guint64 *const *responses,
                     guint64 *row)
{
    const NiField field = sketch->sides[NI_SIDE_EXCITED].cut->field;
    const guint *sources = sketch->columns->ends[NI_SIDE_EXCITED];
    const guint *targets = sketch->columns->ends[NI_SIDE_MEASURED];
    for (guint i = 0; i < block->n_columns; i++)
        row[i] = ni_field_multiply(&field, responses[NI_SIDE_EXCITED][sources[block->columns[i]]],
                                   responses[NI_SIDE_MEASURED][targets[block->columns[i]]]);
}

static bool draw_row(guint task, guint worker, gpointer data)
{
    const Sketch *sketch = data;
    NiRandom random = {sketch->seeds[task]};
    guint64 *responses[NI_N_SIDES];
    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        const Side *side = &sketch->sides[s];
        responses[s] = side->responses + (gsize)worker * side->cut->n_columns;
        for (guint i = 0; i < side->signals->len; i++)
            responses[s][g_array_index(side->signals, guint, i)] =
                ni_field_random(&side->cut->field, &random);
        if (!ni_echelon_complete(side->cut, responses[s], sketch->monitor, NULL))
            return false;
    }

    fill_row(sketch, &sketch->blocks[sketch->current], responses,
             ni_dense_get_row(sketch->batch, task));
    gsize number = sketch->n_drawn + task;
    for (guint b = sketch->current + 1;
         b < sketch->n_blocks && number < count_stock_rows(&sketch->blocks[b]); b++)
        fill_row(sketch, &sketch->blocks[b], responses,
                 sketch->stocks[b] + number * sketch->blocks[b].n_columns);
    return ni_monitor_step(sketch->monitor, -1, NULL);
}

static bool draw_rows(NiDense rows, NiRandom *random, gpointer data, const NiMonitor *monitor,
                      GError **error)
{
    Sketch *sketch = data;
    guint i = 0;
    for (; i < rows.n_rows && sketch->n_taken < sketch->n_stocked; i++, sketch->n_taken++)
        memcpy(ni_dense_get_row(rows, i),
               sketch->stocks[sketch->current] + (gsize)sketch->n_taken * rows.n_columns,
               rows.n_columns * sizeof(guint64));

    guint count = rows.n_rows - i;
    sketch->batch = ni_dense_get_part(rows, i, rows.n_rows, 0, rows.n_columns);
    sketch->monitor = monitor;
    sketch->seeds = g_renew(guint64, sketch->seeds, count);
    for (guint k = 0; k < count; k++)
        sketch->seeds[k] = ni_random_next(random);
    gsize work = rows.n_columns;
    for (NiSide s = 0; s < NI_N_SIDES; s++)
        work += sketch->sides[s].cut->steps->n_entries;
    gsize worth = work * count / THREAD_WORK;
    ni_parallel_run(count, CLAMP(worth, 1, sketch->n_workers), draw_row, sketch);
    sketch->n_drawn += count;
    return ni_monitor_step(monitor, -1, error);
}

bool ni_eliminate_sketched(const NiColumns *columns, const GArray *blocks, NiEchelon *echelon,
                           NiRandom *random, const NiMonitor *monitor, GError **error)
{
    if (blocks->len == 0)
        return true;
    g_auto(Sketch) sketch = {
        .columns = columns,
        .blocks = &g_array_index(blocks, NiBlock, 0),
        .n_blocks = blocks->len,
        .n_workers = ni_parallel_count_workers(),
        .stocks = g_new0(guint64 *, blocks->len),
    };
    for (NiSide s = 0; s < NI_N_SIDES; s++) {
        if (!prepare_side(&sketch, s, monitor, error))
            return false;
    }
    for (guint b = 1; b < sketch.n_blocks; b++) {
        const NiBlock *block = &sketch.blocks[b];
        sketch.stocks[b] = g_new(guint64, ((gsize)count_stock_rows(block) * block->n_columns));
    }

    for (; sketch.current < sketch.n_blocks; sketch.current++) {
        const NiBlock *block = &sketch.blocks[sketch.current];
        sketch.n_stocked = MIN(sketch.n_drawn, count_stock_rows(block));
        sketch.n_taken = 0;
        NiCore core = {block->columns, block->n_columns, block->max_rank, draw_rows, &sketch};
        if (!ni_core_eliminate(&core, echelon, random, monitor, error))
            return false;
        g_clear_pointer(&sketch.stocks[sketch.current], g_free);
    }
    return true;
}
