/* The row operations make up a matrix E for which E A = U, the pivot rows. */
#include "linalg/lu.h"

#include "linalg/markowitz.h"

#include <math.h>

struct NiLu {
    NiField field;
    GArray *operations;
    NiReduction *reduction;
    guint64 *inverses; /* of the pivots */
};

NiLu *ni_lu_new(const NiSparse *matrix, const NiField *field, const NiMonitor *monitor,
                GError **error)
{
    g_autoptr(NiLu) lu = g_new0(NiLu, 1);
    lu->field = *field;
    lu->operations = g_array_new(FALSE, FALSE, sizeof(NiRowOperation));
    NiMarkowitzOptions options = {.work_limit = INFINITY, .operations = lu->operations};
    lu->reduction = ni_markowitz_reduce(matrix, field, &options, monitor, error);
    if (!lu->reduction)
        return NULL;

    const NiSparse *u = lu->reduction->pivots;
    lu->inverses = g_new(guint64, u->n_rows);
    for (guint k = 0; k < u->n_rows; k++)
        lu->inverses[k] = u->value[u->start[k]];
    ni_field_invert_all(field, lu->inverses, u->n_rows);
    return g_steal_pointer(&lu);
}

void ni_lu_free(NiLu *lu)
{
    if (!lu)
        return;
    g_array_unref(lu->operations);
    g_clear_pointer(&lu->reduction, ni_reduction_free);
    g_free(lu->inverses);
    g_free(lu);
}

bool ni_lu_is_singular(const NiLu *lu)
{
    return lu->reduction->pivots->n_rows < lu->reduction->pivots->n_columns;
}

/* Uᵀ y = b, and x = Eᵀ y */
void ni_lu_solve_transposed(const NiLu *lu, guint64 *b, guint64 *x)
{
    const NiField field = lu->field;
    const NiSparse *u = lu->reduction->pivots;
    for (guint k = 0; k < u->n_rows; k++) {
        guint64 y = ni_field_multiply(&field, b[u->column[u->start[k]]], lu->inverses[k]);
        x[lu->reduction->origin[k]] = y;
        y = ni_field_negate(&field, y);
        for (gsize i = u->start[k] + 1; y && i < u->start[k + 1]; i++)
            b[u->column[i]] = ni_field_add_product(&field, b[u->column[i]], y, u->value[i]);
    }
    for (guint i = lu->operations->len; i-- > 0;) {
        const NiRowOperation *o = &g_array_index(lu->operations, NiRowOperation, i);
        x[o->source] = ni_field_add_product(&field, x[o->source], o->factor, x[o->target]);
        x[o->target] = ni_field_multiply(&field, o->scale, x[o->target]);
    }
}
