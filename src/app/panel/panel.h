/* The side panel: the verdict, and below it the details or one of the two tables. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/widgets/pane.h"

#define NI_TYPE_PANEL (ni_panel_get_type())
G_DECLARE_FINAL_TYPE(NiPanel, ni_panel, NI, PANEL, NiPane)

/* Called once. Hints are previewed on `canvas`. */
void ni_panel_set_up(NiPanel *self, NiDocument *document, NiCanvas *canvas);

/* The stack whose "visible-child-name" is details, nodes or edges. */
GtkStack *ni_panel_get_pages(NiPanel *self);

/* Moves the keyboard's focus into the page in view. */
void ni_panel_focus(NiPanel *self);
