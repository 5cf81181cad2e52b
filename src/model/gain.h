/* The gain of a known edge: a rational number kept as the text that the user wrote.
 *
 * A gain is a decimal ("-1", "0.25", "2.5e-3") or a fraction of two decimals ("1/3"), with a point
 * in every locale. It stays text because the exact method needs 0.1 to be 1/10, not the nearest
 * double. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Fails with NI_ERROR_INVALID and the cause unless `text` is a gain. The functions below take only
 * text that has passed. */
bool ni_gain_check(const char *text, GError **error);

/* The gain as a finite double, to within rounding. */
double ni_gain_to_double(const char *text);

/* The gain's numerator and denominator modulo `modulus`. Either can come out as 0 because the
 * modulus divides it. */
void ni_gain_modulo(const char *text, guint64 modulus, guint64 *numerator, guint64 *denominator);

/* An upper bound on the bits of the numerator and of the denominator, as integers. */
guint ni_gain_count_bits(const char *text);
