/* Undo and redo for any change to a network.
 *
 * The history keeps a copy of the network as last committed and records how the next commit differs
 * from it. So an edit needs no inverse of its own, and cannot get one wrong. Each call costs
 * O(n + m), and a step holds only the entries that changed. Past 1 GiB the oldest steps go.
 *
 * Every call takes the network that the history was made for. */
#pragma once

#include "model/network.h"

typedef struct NiHistory NiHistory;

NiHistory *ni_history_new(const NiNetwork *network);
void ni_history_free(NiHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiHistory, ni_history_free)

/* Makes the changes since the last commit one step, and forgets what could be redone. Returns false
 * when there are none. `label` is copied. */
bool ni_history_commit(NiHistory *history, const NiNetwork *network, const char *label);

/* Folds the changes since the last commit into the last step, as typing does. Returns whether that
 * step is still there: it goes when the two cancel. */
bool ni_history_amend(NiHistory *history, const NiNetwork *network);

/* Takes the last step back, so that it cannot be redone. */
void ni_history_retract(NiHistory *history, NiNetwork *network);

/* Drops the changes since the last commit. */
void ni_history_revert(NiHistory *history, NiNetwork *network);

/* Both drop uncommitted changes first, and return false when there is no step to take. */
bool ni_history_undo(NiHistory *history, NiNetwork *network);
bool ni_history_redo(NiHistory *history, NiNetwork *network);

/* NULL when there is no such step. */
const char *ni_history_get_undo_label(const NiHistory *history);
const char *ni_history_get_redo_label(const NiHistory *history);

/* Names the committed state: it is the same again after undoing back to it, and never otherwise. */
guint64 ni_history_get_state(const NiHistory *history);
