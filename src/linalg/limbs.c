/* The loops use only operations that every vector unit has. All their floating-point steps are
 * exact but the estimate of a quotient, so fused multiply-adds change nothing. */
#include "linalg/limbs.h"

#define INLINE static inline __attribute__((always_inline))

#define LIMB_BITS 21
#define LIMB_MASK (((guint64)1 << LIMB_BITS) - 1)
#define HALF_BITS 27

/* Adding this to a double below 2⁵¹ rounds it to an integer, which lands in the low bits. */
#define ROUNDER 0x1.8p52

INLINE guint64 to_bits(double value)
{
    return ((union {
               double value;
               guint64 bits;
           }){.value = value})
        .bits;
}

INLINE double from_bits(guint64 bits)
{
    return ((union {
               guint64 bits;
               double value;
           }){.bits = bits})
        .value;
}

/* Adds `prime` to a number that is negative as a signed word. */
INLINE guint64 lift(guint64 number, guint64 prime)
{
    return number + (prime & -(number >> 63));
}

/* The residue of least magnitude, as a signed word. */
INLINE guint64 centre(guint64 residue, guint64 prime)
{
    return residue - (prime & -((prime / 2 - residue) >> 63));
}

/* Limb i, in [−2²⁰, 2²⁰), of a signed word. The bias makes all three positive. */
INLINE double get_limb(guint64 number, int i)
{
    guint64 biased = number + 0x4000020000100000;
    return from_bits(to_bits(ROUNDER) | (biased >> (LIMB_BITS * i) & LIMB_MASK)) -
           (ROUNDER + 0x1p20);
}

INLINE void split(const NiLimbs *limbs, const guint64 *residues, gsize count, double *planes,
                  gsize stride)
{
    guint64 prime = limbs->prime;
#pragma omp simd
    for (gsize j = 0; j < count; j++) {
        guint64 number = centre(residues[j], prime);
        double l0 = get_limb(number, 0);
        double l1 = get_limb(number, 1);
        double l2 = get_limb(number, 2);
        planes[j] = l0;
        planes[j + stride] = l0 + l2 + l1;
        planes[j + 2 * stride] = l0 + l2 - l1;
        planes[j + 3 * stride] = l0 + 2 * l1 + 4 * l2;
        planes[j + 4 * stride] = l2;
    }
}

/* Limb i of the weighted sum of the planes: ten terms of at most 2²⁶ · 2²⁰. */
INLINE double sum_limb(const NiLimbs *limbs, const double *planes, gsize stride, int i)
{
    const double rounder = ROUNDER * (1 << HALF_BITS);
    double sum = 0;
#pragma GCC unroll 5
    for (int k = 0; k < NI_LIMBS_PLANES; k++) {
        double high = planes[k * stride] + rounder - rounder;
        sum += (planes[k * stride] - high) * limbs->weights[k][0][i];
        sum += high * limbs->weights[k][1][i];
    }
    return sum;
}

INLINE guint64 to_word(double integer)
{
    return to_bits(integer + ROUNDER) - to_bits(ROUNDER);
}

/* Taking the nearest multiple of p off the sum leaves less than p, so the limbs can be put together
 * modulo 2⁶⁴. */
INLINE void subtract(const NiLimbs *constants, guint64 *residues, gsize count, const double *planes,
                     gsize stride)
{
    const NiLimbs limbs = *constants;
#pragma omp simd
    for (gsize j = 0; j < count; j++) {
        double s0 = sum_limb(&limbs, planes + j, stride, 0);
        double s1 = sum_limb(&limbs, planes + j, stride, 1);
        double s2 = sum_limb(&limbs, planes + j, stride, 2);
        double quotient = (s0 + s1 * 0x1p21 + s2 * 0x1p42) * limbs.reciprocal + ROUNDER - ROUNDER;
        guint64 rest = to_word(s0 - quotient * limbs.prime_limbs[0]) +
                       (to_word(s1 - quotient * limbs.prime_limbs[1]) << LIMB_BITS) +
                       (to_word(s2 - quotient * limbs.prime_limbs[2]) << 2 * LIMB_BITS);
        residues[j] = lift(residues[j] - lift(rest, limbs.prime), limbs.prime);
    }
}

#define DEFINE_LOOPS(name, ...)                                                                    \
    __attribute__((__VA_ARGS__)) static void split_##name(                                         \
        const NiLimbs *limbs, const guint64 *residues, gsize count, double *planes, gsize stride)  \
    {                                                                                              \
        split(limbs, residues, count, planes, stride);                                             \
    }                                                                                              \
    __attribute__((__VA_ARGS__)) static void subtract_##name(                                      \
        const NiLimbs *limbs, guint64 *residues, gsize count, const double *planes, gsize stride)  \
    {                                                                                              \
        subtract(limbs, residues, count, planes, stride);                                          \
    }

DEFINE_LOOPS(baseline, hot)
#ifdef __x86_64__
DEFINE_LOOPS(avx2, hot, target("avx2,fma"))
DEFINE_LOOPS(avx512, hot, target("avx512f"))
#endif

const NiLimbsLoops *ni_limbs_get_loops(guint *count)
{
    static const NiLimbsLoops loops[] = {
        {"baseline", split_baseline, subtract_baseline},
#ifdef __x86_64__
        {"AVX2", split_avx2, subtract_avx2},
        {"AVX-512", split_avx512, subtract_avx512},
#endif
    };
    *count = 1;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        *count = __builtin_cpu_supports("avx512f") ? 3 : 2;
#endif
    return loops;
}

static guint64 from_signed(const NiField *field, int integer)
{
    guint64 magnitude = ni_field_from_integer(field, ABS(integer));
    return integer < 0 ? ni_field_negate(field, magnitude) : magnitude;
}

/* Lagrange's formula at t = 2²¹. The weight of ∞ is the product over all the finite points. */
static guint64 interpolate(const NiField *field, int plane)
{
    static const int points[] = {0, 1, -1, 2};
    guint64 top = field->one;
    int bottom = 1;
    for (int k = 0; k < (int)G_N_ELEMENTS(points); k++) {
        if (k == plane)
            continue;
        top = ni_field_multiply(field, top, from_signed(field, (1 << LIMB_BITS) - points[k]));
        bottom *= plane < (int)G_N_ELEMENTS(points) ? points[plane] - points[k] : 1;
    }
    return ni_field_multiply(field, top, ni_field_invert(field, from_signed(field, bottom)));
}

NiLimbs ni_limbs_for_field(const NiField *field)
{
    guint count;
    const NiLimbsLoops *loops = ni_limbs_get_loops(&count);
    NiLimbs limbs = {&loops[count - 1], field->prime, .reciprocal = 1 / (double)field->prime};
    /* The top limb of p can reach 2²⁰, one past the range of get_limb(). */
    for (int i = 0; i < 3; i++)
        limbs.prime_limbs[i] = -get_limb(-field->prime, i);

    for (int k = 0; k < NI_LIMBS_PLANES; k++) {
        /* One reduction leaves Montgomery's form, and one is owed for the product. */
        guint64 low = ni_field_reduce(field, ni_field_reduce(field, interpolate(field, k)));
        guint64 high = ni_field_multiply(field, low, from_signed(field, 1 << HALF_BITS));
        for (int i = 0; i < 3; i++) {
            limbs.weights[k][0][i] = get_limb(centre(low, field->prime), i);
            limbs.weights[k][1][i] = get_limb(centre(high, field->prime), i) / (1 << HALF_BITS);
        }
    }
    return limbs;
}
