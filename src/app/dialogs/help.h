/* The page of help. Its pictures are small networks, tested and drawn as any other. */
#pragma once

#include <gtk/gtk.h>

GtkWindow *ni_help_new(void);
