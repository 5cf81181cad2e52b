/* The integer program for the cheapest design that meets all cores, solved by GLPK.
 *
 * GLPK keeps its state for each thread, so several threads can be here at once. It prints nothing,
 * and its fatal errors end the search instead of the program. */
#pragma once

#include "analysis/placement/cores.h"

/* Raises the search's lower bound as far as `max_nodes` branches prove it, and ends early when that
 * meets the best cost. Returns a design that meets all cores and is cheaper than the best one, if
 * it came across any. */
bool *ni_program_solve(NiSearch *search, const NiCores *cores, guint max_nodes);
