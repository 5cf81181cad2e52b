/* The key to the canvas's strokes and marks. It names those that can appear, and takes a second
 * row where the window is narrow. */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_LEGEND (ni_legend_get_type())
G_DECLARE_FINAL_TYPE(NiLegend, ni_legend, NI, LEGEND, NiPane)
