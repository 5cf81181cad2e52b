/* Keys that belong to one widget. Unlike the application's accelerators, they yield to text fields
 * and to open menus. */
#pragma once

#include <gtk/gtk.h>

/* A list ends with a NULL trigger. */
typedef struct {
    const char *trigger; /* as gtk_shortcut_trigger_parse_string() reads it */
    const char *action;
} NiShortcut;

/* The keys that edit the selection, on the canvas and in the tables. */
extern const NiShortcut ni_editing_shortcuts[];

/* `shortcuts` has to outlive the widget. */
void ni_shortcuts_add(GtkWidget *widget, const NiShortcut *shortcuts);

/* "win.undo" or "win.redo" if that is what the key asks for, else NULL. */
const char *ni_shortcuts_find_undo(guint key, GdkModifierType modifiers);
