/* How a long computation asks its caller whether to go on. Every function that takes a monitor
 * accepts NULL, and fails only when the monitor does, with the monitor's error. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct NiMonitor NiMonitor;

/* Both functions may be called from any thread, and `error` may be NULL. */
struct NiMonitor {
    /* Called every few milliseconds. `fraction` is in [0, 1], or negative when unknown. Once it has
     * failed it has to keep failing. */
    bool (*step)(const NiMonitor *monitor, double fraction, GError **error);
    /* Called before `bytes` more of memory are taken. */
    bool (*reserve)(const NiMonitor *monitor, double bytes, GError **error);
};

static inline bool ni_monitor_step(const NiMonitor *monitor, double fraction, GError **error)
{
    return !monitor || monitor->step(monitor, fraction, error);
}

static inline bool ni_monitor_reserve(const NiMonitor *monitor, double bytes, GError **error)
{
    return !monitor || monitor->reserve(monitor, bytes, error);
}

/* For inner loops: adds `work`, in entries touched, to `*pending`, and steps once it has built up.
 */
static inline bool ni_monitor_count(const NiMonitor *monitor, gsize *pending, gsize work,
                                    double fraction, GError **error)
{
    *pending += work + 1;
    if (*pending < 1 << 16)
        return true;
    *pending = 0;
    return ni_monitor_step(monitor, fraction, error);
}

/* One stage of a longer computation. Pass on `&stage.monitor`, and the stage's progress becomes
 * that of the whole between `from` and `to`. An unknown fraction counts as `from`. */
typedef struct {
    NiMonitor monitor;
    const NiMonitor *whole;
    double from, to;
} NiStage;

NiStage ni_monitor_get_stage(const NiMonitor *whole, double from, double to);
