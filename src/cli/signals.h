/* The lists of nodes that --excite and --measure take. */
#pragma once

#include "model/advice.h"

/* Replaces the network's signals of one kind with those that `lists` name together; NULL changes
 * nothing. A list is "all", "none", or ids or unique labels joined by commas, and an id wins over a
 * label. Fails on a name that no node has, or several. */
bool ni_signals_replace(NiNetwork *network, NiSignalKind kind, GStrv lists, GError **error);
