/* The head of the panel: the verdict in words, the rank, and the worker's progress. */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_SUMMARY (ni_summary_get_type())
G_DECLARE_FINAL_TYPE(NiSummary, ni_summary, NI, SUMMARY, NiPane)
