/* What every long operation of the core shares: cancellation, progress and errors.
 *
 * A function that takes a `const NiJob *` accepts NULL. When cancelled it fails with
 * G_IO_ERROR_CANCELLED. Failures of the file system keep their G_IO_ERROR codes, and all others are
 * in the NI_ERROR domain. Messages are one translated line, fit to show to a user. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#define NI_ERROR (ni_error_quark())
GQuark ni_error_quark(void);

typedef enum {
    NI_ERROR_INVALID,     /* the input is broken or ambiguous */
    NI_ERROR_UNSUPPORTED, /* a newer file format, or an unknown kind of output */
    NI_ERROR_TOO_LARGE,   /* beyond a stated limit, or beyond the available memory */
    NI_ERROR_ILL_POSED,   /* the given gains make I − G singular */
    NI_ERROR_FAILED,      /* a library or a child process gave up */
} NiError;

/* `phase` is a translated string that lives as long as the program. `fraction` is in [0, 1], or
 * negative when unknown. It may be called often and from any thread, so it has to be quick. */
typedef void (*NiProgressFunc)(const char *phase, double fraction, gpointer data);

typedef struct {
    GCancellable *cancellable; /* may be NULL */
    NiProgressFunc progress;   /* may be NULL */
    gpointer data;
} NiJob;

/* An interruption point: reports progress, then fails if the job was cancelled. */
bool ni_job_step(const NiJob *job, const char *phase, double fraction, GError **error);

/* Borrows the job's cancellable; NULL when there is none. */
GCancellable *ni_job_get_cancellable(const NiJob *job);
