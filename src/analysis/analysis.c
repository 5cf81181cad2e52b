#include "analysis/analysis.h"

#include "analysis/exact.h"
#include "analysis/posed.h"

#include <time.h>

/* GLib's clock counts microseconds, which is about what a small test takes. */
static double read_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

NiVerdict *ni_analyse(const NiNetwork *network, const NiTestOptions *options, const NiJob *job,
                      GError **error)
{
    double start = read_clock();
    g_autoptr(NiVerdict) verdict = ni_verdict_new(network, options);
    if (!ni_check_well_posed(network, options->seed, job, error))
        return NULL;
    if (!ni_exact_test(network, NULL, verdict, job, error))
        return NULL;
    verdict->seconds = read_clock() - start;
    return g_steal_pointer(&verdict);
}
