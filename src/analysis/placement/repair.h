/* Turns a failing design into a passing one, and learns a core from each signal that it adds. */
#pragma once

#include "analysis/placement/cores.h"

/* Adds signals until the design passes in every window of up to `max_size` nodes that it tries.
 * It never tests the whole network. */
void ni_repair_locally(NiSearch *search, NiCores *cores, bool *design, guint max_size);

/* Adds signals until the design passes, and offers it. What no window of up to `max_size` nodes
 * explains is mended with signals of the best design. Returns false if the search ends first. */
bool ni_repair(NiSearch *search, NiCores *cores, bool *design, guint max_size);
