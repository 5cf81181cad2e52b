#include "io/format.h"

#include <glib.h>
#include <string.h>

bool ni_format_from_name(const char *name, NiFormat *format)
{
    static const char *const suffixes[] = {
        [NI_FORMAT_GRAPHML] = ".graphml",
        [NI_FORMAT_GRAPHMLZ] = ".graphmlz",
        [NI_FORMAT_CSV] = ".csv",
        [NI_FORMAT_MATLAB] = ".m",
    };
    const char *suffix = strrchr(name, '.');
    for (guint i = 0; suffix && i < G_N_ELEMENTS(suffixes); i++) {
        if (g_ascii_strcasecmp(suffix, suffixes[i]) == 0) {
            *format = i;
            return true;
        }
    }
    return false;
}
