/* Finds nodes by name, and selects and reveals each match in turn. Signal "closed". */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_FIND_BAR (ni_find_bar_get_type())
G_DECLARE_FINAL_TYPE(NiFindBar, ni_find_bar, NI, FIND_BAR, NiPane)

void ni_find_bar_open(NiFindBar *self);
