/* Disjoint sets of the numbers below a count (union–find), as an array of parents. */
#pragma once

#include <glib.h>

/* Every number in a set of its own. Free it with g_free(). */
static inline guint *ni_partition_new(guint count)
{
    guint *parent = g_new(guint, count);
    for (guint i = 0; i < count; i++)
        parent[i] = i;
    return parent;
}

/* The least member of the set that holds i. */
static inline guint ni_partition_find(guint *parent, guint i)
{
    while (parent[i] != i) {
        parent[i] = parent[parent[i]];
        i = parent[i];
    }
    return i;
}

static inline void ni_partition_join(guint *parent, guint a, guint b)
{
    a = ni_partition_find(parent, a);
    b = ni_partition_find(parent, b);
    parent[MAX(a, b)] = MIN(a, b);
}
