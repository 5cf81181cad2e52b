/* Keeps OpenBLAS to the threads that call it.
 *
 * Its own threads spin while they wait, serve one caller at a time, and make rounding depend on
 * their number, so the work is spread by parallel.h instead. A program that links this module
 * starts none of them. */
#pragma once

#include <glib.h>

/* Call this before BLAS or LAPACK. It returns how many threads may call them at once, at most
 * `wanted`, while `bytes` more of memory are taken. That is fewer, or 0, only under a limit on the
 * address space: OpenBLAS maps a buffer for each caller, and waits for ever if it cannot. */
guint ni_blas_admit(guint wanted, double bytes);

/* The address space that each caller takes: its buffer, and a thread's stack and heap. */
#define NI_BLAS_CALLER_BYTES (208.0 * (1 << 20))
