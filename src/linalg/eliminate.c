#include "linalg/eliminate.h"

#include "linalg/markowitz.h"

#include <math.h>

bool ni_eliminate(NiEchelon *echelon, const NiSparse *matrix, NiPath path, NiRandom *random,
                  const NiMonitor *monitor, GError **error)
{
    NiMarkowitzOptions options = {.work_limit = INFINITY};
    g_autoptr(NiReduction) reduction =
        ni_markowitz_reduce(matrix, &echelon->field, &options, monitor, error);
    return reduction && ni_echelon_add_pivots(echelon, reduction->pivots, NULL, monitor, error);
}
