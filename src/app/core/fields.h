/* The properties of a selection that are edited as text. */
#pragma once

#include "app/core/document.h"

typedef enum {
    NI_TEXT_FIELD_NAME,  /* of one node */
    NI_TEXT_FIELD_LABEL, /* of one edge */
    NI_TEXT_FIELD_GAIN,  /* of the known edges */
    NI_TEXT_FIELD_EXCITE_COST,
    NI_TEXT_FIELD_MEASURE_COST,
} NiTextField;

/* NULL when the selection has no such property. Where its elements differ, the text is empty and
 * `mixed` is set. */
char *ni_text_field_dup(NiTextField field, NiDocument *document, bool *mixed);

/* Sets it on the selection, or fails with the cause and restores what was there before `run`, which
 * is as in ni_document_commit_run(). Numbers take a point, or the locale's comma. */
bool ni_text_field_set(NiTextField field, NiDocument *document, const char *text, gconstpointer run,
                       GError **error);
