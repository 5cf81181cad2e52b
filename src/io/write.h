/* Writes a network out. The same network and verdict always give the same bytes, in any locale. */
#pragma once

#include "io/format.h"
#include "model/job.h"
#include "model/verdict.h"

/* `verdict` is the network's current verdict, or NULL to write none. Fails only where the format
 * cannot hold the network. */
GBytes *ni_write_bytes(const NiNetwork *network, const NiVerdict *verdict, NiFormat format,
                       GError **error);

/* A sentence for the user on what a table in that format would leave out or change beyond the
 * picture, or NULL. GraphML leaves out nothing. */
char *ni_write_dup_notice(const NiNetwork *network, NiFormat format);
