/* Lists of edges for a person to read. */
#pragma once

#include "model/advice.h"

/* Prints the edges, one a line. With an explanation, which may be NULL, they come under their
 * reasons, group by group. */
void ni_say_edges(const NiNetwork *network, const GArray *edges, const NiExplanation *explanation);
