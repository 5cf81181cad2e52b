/* Append-only storage for a network's strings and attribute lists.
 *
 * What a pool holds never moves or changes, and lives until the last reference goes. So nodes and
 * edges are plain values that can be copied with `=`, a snapshot is two memcpy() calls, and any
 * thread can read one while the window goes on editing. All functions are thread-safe. */
#pragma once

#include <glib.h>

typedef struct NiPool NiPool;

NiPool *ni_pool_new(void);
NiPool *ni_pool_ref(NiPool *pool);
void ni_pool_unref(NiPool *pool);

/* Copies `size` bytes into the pool, aligned for pointers and doubles. */
const void *ni_pool_store(NiPool *pool, const void *data, gsize size);

/* Copies a string into the pool. NULL gives NULL. */
const char *ni_pool_string(NiPool *pool, const char *text);
