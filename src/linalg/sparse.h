/* A sparse matrix of residues, stored by rows and built one row after another.
 *
 * Row r holds the entries from `start[r]` up to `start[r + 1]`, in no particular order. No entry is
 * 0, and no column appears twice in a row. */
#pragma once

#include "linalg/field.h"
#include "linalg/monitor.h"

#define NI_SPARSE_ENTRY_BYTES (sizeof(guint) + sizeof(guint64))

typedef struct {
    guint n_rows, n_columns;
    gsize *start;
    guint *column;
    guint64 *value;
    gsize n_entries; /* with those of the row being built */
    gsize row_capacity, capacity;
} NiSparse;

/* A matrix with no rows yet. */
NiSparse *ni_sparse_new(guint n_columns);
void ni_sparse_free(NiSparse *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiSparse, ni_sparse_free)

/* Makes room for `count` more entries. Appending does so by itself, but asks no monitor. */
bool ni_sparse_reserve(NiSparse *matrix, gsize count, const NiMonitor *monitor, GError **error);

/* Adds an entry to the row being built. */
static inline void ni_sparse_append(NiSparse *matrix, guint column, guint64 value)
{
    if (G_UNLIKELY(matrix->n_entries == matrix->capacity))
        ni_sparse_reserve(matrix, 1, NULL, NULL);
    matrix->column[matrix->n_entries] = column;
    matrix->value[matrix->n_entries++] = value;
}

void ni_sparse_end_row(NiSparse *matrix);

/* Appends the entries of a row of `source`, and ends the row. */
void ni_sparse_append_row(NiSparse *matrix, const NiSparse *source, guint row);

static inline guint ni_sparse_get_length(const NiSparse *matrix, guint row)
{
    return (guint)(matrix->start[row + 1] - matrix->start[row]);
}

/* The product of a row with a dense vector. */
guint64 ni_sparse_dot(const NiSparse *matrix, const NiField *field, guint row,
                      const guint64 *vector);

/* The transpose, each row in ascending order of column. O(rows + columns + entries). */
NiSparse *ni_sparse_transpose(const NiSparse *matrix, const NiMonitor *monitor, GError **error);

/* The same for the matrix whose row i is row `rows[i]` of this one. */
NiSparse *ni_sparse_transpose_rows(const NiSparse *matrix, const guint *rows, guint count,
                                   const NiMonitor *monitor, GError **error);

/* Sums terms into one sparse row, in time linear in the terms. */
typedef struct {
    guint64 *sums;
    bool *seen;
    guint *columns;
    guint count;
} NiAccumulator;

NiAccumulator *ni_accumulator_new(guint n_columns);
void ni_accumulator_free(NiAccumulator *accumulator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiAccumulator, ni_accumulator_free)

static inline void ni_accumulator_add(NiAccumulator *accumulator, const NiField *field,
                                      guint column, guint64 value)
{
    if (accumulator->seen[column]) {
        accumulator->sums[column] = ni_field_add(field, accumulator->sums[column], value);
        return;
    }
    accumulator->seen[column] = true;
    accumulator->sums[column] = value;
    accumulator->columns[accumulator->count++] = column;
}

/* Appends the sums that are not 0 to `matrix` as a row, and starts afresh. */
void ni_accumulator_flush(NiAccumulator *accumulator, NiSparse *matrix);
