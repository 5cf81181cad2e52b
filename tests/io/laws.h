/* What has to hold of any reading, whatever the input. The unit tests and the fuzzers share these.
 * Each aborts when its law is broken. */
#pragma once

#include "io/read.h"

/* The promises of network.h, and that notices and errors are single lines of valid text. One of the
 * two arguments is NULL. */
void assert_sound(const NiReading *reading, const GError *error);

/* Every field and attribute is the same. */
void assert_same_network(const NiNetwork *a, const NiNetwork *b);

/* Writing and reading gives back all that the format holds. */
void assert_graphml_round_trip(const NiNetwork *network, NiFormat format);
void assert_csv_round_trip(const NiNetwork *network);
void assert_script_round_trip(const NiNetwork *network);
