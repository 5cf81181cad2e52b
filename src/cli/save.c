/* The commands whose result is a file. */
#include "analysis/analysis.h"
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/progress.h"
#include "render/layout.h"

NiExit ni_run_export(const NiOptions *options, NiReading *reading, GError **error)
{
    g_set_error_literal(error, NI_ERROR, NI_ERROR_UNSUPPORTED, "this build draws no figures");
    return NI_EXIT_ERROR;
}

NiExit ni_run_convert(const NiOptions *options, NiReading *reading, GError **error)
{
    return ni_output_save_network(options, reading, error) ? NI_EXIT_SUCCESS : NI_EXIT_ERROR;
}
