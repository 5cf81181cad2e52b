/* The analysis in plain, translated words, shared by the window and the command line. The results
 * are plain text, never markup, and the caller frees them. */
#pragma once

#include "model/advice.h"
#include "model/verdict.h"

/* One sentence on why `edge` is red, or NULL when the explanation has no reason for it. It takes
 * time in proportion to the edge's group. */
char *ni_dup_reason_sentence(const NiNetwork *network, const NiExplanation *explanation,
                             guint edge);

/* The sentence that the edges of one of the explanation's groups share. */
char *ni_dup_group_sentence(const NiNetwork *network, const NiExplanation *explanation,
                            guint group);

/* "Measure node 9: fixes 2 edges". */
char *ni_dup_hint_sentence(const NiNetwork *network, const NiHint *hint);

/* The sentences that qualify a verdict: that there are fewer excited-measured pairs than unknown
 * edges, that green holds globally, and what green assumes of known edges without a gain. */
GStrv ni_dup_remarks(const NiNetwork *network, const NiVerdict *verdict);
