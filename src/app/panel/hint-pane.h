/* The single signals that would help, best first, and the signals that could go.
 *
 * Signal "preview", with a `const NiSignal *` or NULL: the user points at a hint, or no longer. */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_HINT_PANE (ni_hint_pane_get_type())
G_DECLARE_FINAL_TYPE(NiHintPane, ni_hint_pane, NI, HINT_PANE, NiPane)
