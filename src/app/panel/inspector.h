/* The selection: its properties to edit, and for an edge its verdict and the reason. */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_INSPECTOR (ni_inspector_get_type())
G_DECLARE_FINAL_TYPE(NiInspector, ni_inspector, NI, INSPECTOR, NiPane)
