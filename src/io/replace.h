/* Puts bytes in a file, all of them or none. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Replaces the file's contents atomically and durably, following a symbolic link and keeping the
 * permissions. On failure the old file is whole, nothing is left beside it, and the message is
 * "NAME: cause". */
bool ni_file_replace(GFile *file, GBytes *bytes, GError **error);
