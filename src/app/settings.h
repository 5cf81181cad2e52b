/* The preferences, and where the program's own data lies.
 *
 * The schema and the translations are looked for relative to the executable, so that it runs from
 * the build tree and from any prefix with no environment set. */
#pragma once

#include <gio/gio.h>

/* The resource that holds ui/NAME.ui. */
#define NI_UI(name) "/org/netident/Netident/ui/" name ".ui"

/* Borrows the one GSettings object. */
GSettings *ni_settings_get(void);

char *ni_dup_locale_dir(void);

/* Puts the file at the head of the "recent-files" list, or takes it off. */
void ni_settings_add_recent(GFile *file);
void ni_settings_remove_recent(GFile *file);
