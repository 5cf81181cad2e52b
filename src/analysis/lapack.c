#include "analysis/lapack.h"

#include "linalg/parallel.h"

#include <cblas.h>
#include <glib/gi18n-lib.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

enum {
    PANEL = 32,  /* columns that are factored together */
    SLICE = 256, /* rows or columns that are updated between two interruption points */
};

/* Applies the panel of L that starts at column k to `count` columns of n rows. */
static bool apply_panel(const NiComplex *a, int n, int k, const int *swaps, NiComplex *columns,
                        int count, const NiJob *job, GError **error)
{
    const NiComplex one = 1;
    const NiComplex minus_one = -1;
    int width = MIN(PANEL, n - k);
    const NiComplex *panel = a + k + (gsize)k * n;
    for (int j = 0; j < count; j += SLICE) {
        NiComplex *slice = columns + k + (gsize)j * n;
        int size = MIN(SLICE, count - j);
        LAPACKE_zlaswp_work(LAPACK_COL_MAJOR, size, slice, n, 1, width, swaps, 1);
        cblas_ztrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, width, size,
                    &one, panel, n, slice, n);
        cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n - k - width, size, width,
                    &minus_one, panel + width, n, slice, n, &one, slice + width, n);
        if (!ni_job_step(job, _("Inverting I − G"), (double)k / n, error))
            return false;
    }
    return true;
}

static bool substitute_back(const NiComplex *a, int n, NiComplex *b, int count, const NiJob *job,
                            GError **error)
{
    const NiComplex one = 1;
    const NiComplex minus_one = -1;
    for (int j = 0; j < count; j += SLICE) {
        NiComplex *slice = b + (gsize)j * n;
        int size = MIN(SLICE, count - j);
        for (int end = n; end > 0; end -= PANEL) {
            int k = MAX(end - PANEL, 0);
            const NiComplex *panel = a + (gsize)k * n;
            cblas_ztrsm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, end - k,
                        size, &one, panel + k, n, slice + k, n);
            cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, k, size, end - k, &minus_one,
                        panel, n, slice + k, n, &one, slice, n);
            if (!ni_job_step(job, _("Inverting I − G"), 1, error))
                return false;
        }
    }
    return true;
}

bool ni_lapack_solve(NiComplex *a, guint n, NiComplex *b, guint count, const NiJob *job,
                     GError **error)
{
    ni_parallel_confine_blas();
    int swaps[PANEL];
    for (guint k = 0; k < n; k += PANEL) {
        guint end = MIN(k + PANEL, n);
        LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, n - k, end - k, a + k + (gsize)k * n, n, swaps);
        if (!apply_panel(a, n, k, swaps, a + (gsize)end * n, n - end, job, error) ||
            !apply_panel(a, n, k, swaps, b, count, job, error))
            return false;
    }
    return substitute_back(a, n, b, count, job, error);
}

/* The matrix is Q B Pᴴ with B real and bidiagonal, laid out as zgebrd leaves it. */
struct NiSvd {
    int order;
    NiComplex *reflectors, *scalars; /* of P */
    double *diagonal, *superdiagonal;
    double *values;
};

void ni_svd_free(NiSvd *svd)
{
    g_free(svd->reflectors);
    g_free(svd->scalars);
    g_free(svd->diagonal);
    g_free(svd->superdiagonal);
    g_free(svd->values);
    g_free(svd);
}

const double *ni_svd_get_values(const NiSvd *svd)
{
    return svd->values;
}

/* Sets `r`, which starts as 0, to the R of a QR factorisation: a square matrix with the same
 * singular values and right vectors. The rows go in a slice at a time. */
static bool triangulate(const NiComplex *matrix, gsize n_rows, int n, NiComplex *r,
                        const NiJob *job, GError **error)
{
    g_autofree NiComplex *slice = g_new(NiComplex, (gsize)SLICE * n);
    g_autofree NiComplex *work = g_new(NiComplex, (gsize)PANEL * n);
    NiComplex t[PANEL * PANEL];
    for (gsize top = 0; top < n_rows; top += SLICE) {
        int height = (int)MIN(SLICE, n_rows - top);
        for (gsize j = 0; j < (gsize)n; j++)
            memcpy(slice + j * height, matrix + top + j * n_rows, height * sizeof(NiComplex));
        for (int k = 0; k < n; k += PANEL) {
            int width = MIN(PANEL, n - k);
            NiComplex *corner = r + k + (gsize)k * n;
            NiComplex *panel = slice + (gsize)k * height;
            LAPACKE_ztpqrt_work(LAPACK_COL_MAJOR, height, width, 0, width, corner, n, panel, height,
                                t, PANEL, work);
            if (k + width < n)
                LAPACKE_ztpmqrt_work(LAPACK_COL_MAJOR, 'L', 'C', height, n - k - width, width, 0,
                                     width, panel, height, t, PANEL, corner + (gsize)width * n, n,
                                     panel + (gsize)width * height, height, work);
            if (!ni_job_step(job, _("Factoring K"), (double)top / (double)n_rows, error))
                return false;
        }
    }
    return true;
}

/* Householder reflections from the left and the right in turn. */
static bool bidiagonalise(NiSvd *svd, const NiJob *job, GError **error)
{
    int n = svd->order;
    g_autofree NiComplex *vector = g_new(NiComplex, n);
    g_autofree NiComplex *work = g_new(NiComplex, n);
    for (int k = 0; k < n; k++) {
        NiComplex *corner = svd->reflectors + k + (gsize)k * n;
        int rest = n - k - 1;
        NiComplex scalar;
        LAPACKE_zlarfg_work(rest + 1, corner, corner + 1, 1, &scalar);
        svd->diagonal[k] = creal(*corner);
        if (rest == 0)
            break;
        *corner = 1;
        LAPACKE_zlarfx_work(LAPACK_COL_MAJOR, 'L', rest + 1, rest, corner, conj(scalar), corner + n,
                            n, work);

        for (gsize j = 0; j < (gsize)rest; j++)
            vector[j] = conj(corner[(j + 1) * n]);
        LAPACKE_zlarfg_work(rest, vector, vector + 1, 1, &svd->scalars[k]);
        svd->superdiagonal[k] = creal(vector[0]);
        vector[0] = 1;
        LAPACKE_zlarfx_work(LAPACK_COL_MAJOR, 'R', rest, rest, vector, svd->scalars[k],
                            corner + n + 1, n, work);
        for (gsize j = 0; j < (gsize)rest; j++)
            corner[(j + 1) * n] = conj(vector[j]);
        if (!ni_job_step(job, _("Finding singular values"), (double)k / n, error))
            return false;
    }
    return true;
}

/* The singular values of B, and its right vectors as the rows of `right` unless that is NULL. */
static bool diagonalise(const NiSvd *svd, double *values, double *right, GError **error)
{
    int n = svd->order;
    g_autofree double *superdiagonal = g_memdup2(svd->superdiagonal, n * sizeof(double));
    g_autofree double *left = right ? g_new(double, (gsize)n *n) : NULL;
    memcpy(values, svd->diagonal, n * sizeof(double));
    if (LAPACKE_dbdsdc(LAPACK_COL_MAJOR, 'U', right ? 'I' : 'N', n, values, superdiagonal, left, n,
                       right, n, NULL, NULL) == 0)
        return true;
    g_set_error(error, NI_ERROR, NI_ERROR_FAILED,
                _("LAPACK found no singular values: use the exact method"));
    return false;
}

NiSvd *ni_svd_new(const NiComplex *matrix, gsize n_rows, guint n_columns, const NiJob *job,
                  GError **error)
{
    ni_parallel_confine_blas();
    g_autoptr(NiSvd) svd = g_new(NiSvd, 1);
    *svd = (NiSvd){
        .order = n_columns,
        .reflectors = g_new0(NiComplex, (gsize)n_columns * n_columns),
        .scalars = g_new0(NiComplex, n_columns),
        .diagonal = g_new(double, n_columns),
        .superdiagonal = g_new0(double, n_columns),
        .values = g_new(double, n_columns),
    };
    if (!triangulate(matrix, n_rows, n_columns, svd->reflectors, job, error) ||
        !bidiagonalise(svd, job, error) || !diagonalise(svd, svd->values, NULL, error))
        return NULL;
    return g_steal_pointer(&svd);
}

bool ni_svd_weigh_kernel(const NiSvd *svd, guint rank, double *weights, const NiJob *job,
                         GError **error)
{
    gsize n = svd->order;
    g_autofree double *values = g_new(double, n);
    g_autofree double *right = g_new(double, (n * n));
    if (!diagonalise(svd, values, right, error))
        return false;

    g_autofree NiComplex *vectors = g_new(NiComplex, (n * PANEL));
    memset(weights, 0, n * sizeof(double));
    for (gsize first = rank; first < n; first += PANEL) {
        gsize count = MIN(PANEL, n - first);
        for (gsize i = 0; i < n * count; i++)
            vectors[i] = right[first + i / n + i % n * n];
        LAPACKE_zunmbr(LAPACK_COL_MAJOR, 'P', 'L', 'N', n, count, n, svd->reflectors, n,
                       svd->scalars, vectors, n);
        for (gsize i = 0; i < n * count; i++)
            weights[i % n] = hypot(weights[i % n], cabs(vectors[i]));
        if (!ni_job_step(job, _("Finding the red edges"), (double)(first - rank) / (n - rank),
                         error))
            return false;
    }
    return true;
}
