#include "gf/stats/estimate/cluster_law.h"

#include <complex.h>
#include <math.h>

enum {
    MOST_STEPS = 100,
    WIDEST_TILT = 690, /* exp of it is a double */
    MOST_NODES = 1024
};

static const double PI = 3.14159265358979323846;

/* A slope of the equation below this is near a double root, which noise moves far. */
static const double LEAST_SLOPE = 0.3;

/* The law, with the s of x = 0 if it counts records. */
typedef struct {
    const wgf_cluster_law *law;
    double absence;
} cumulant_function;

static double complex log_one_plus(double complex z)
{
    if (fabs(creal(z)) + fabs(cimag(z)) > 0.5) {
        return clog(1 + z);
    }
    return log1p(creal(z) * (2 + creal(z)) + cimag(z) * cimag(z)) / 2 +
           I * atan2(cimag(z), 1 + creal(z));
}

/* The root s at x = exp(z), by Newton's method from 0. */
static double complex growth_at(const wgf_cluster_law *law, double complex z)
{
    double complex s = 0;
    for (int i = 0; i < MOST_STEPS; i++) {
        double scale = 0; /* the logarithm of a factor that is taken out against overflow */
        for (slong j = 0; j < law->cluster_count; j++) {
            const wgf_cluster_class *cluster = &law->clusters[j];
            scale = fmax(scale, cluster->log_rate + (double)(cluster->further + 1) * creal(z) -
                                    creal(s) * cluster->span);
        }
        double complex sum = 0;
        double complex spans = 0;
        for (slong j = 0; j < law->cluster_count; j++) {
            const wgf_cluster_class *cluster = &law->clusters[j];
            double complex term =
                cexp(cluster->log_rate - scale + (double)cluster->further * z - s * cluster->span);
            sum += cluster->is_negative ? -term : term;
            spans += (cluster->is_negative ? -term : term) * cluster->span;
        }
        double complex factor = cexp(z) - 1;
        double complex whole = exp(-scale) + factor * sum;
        double complex slope = 1 + factor * spans / whole;
        if (!(creal(slope) > LEAST_SLOPE)) {
            break;
        }
        double complex change =
            (s - (scale > 0 ? scale + clog(whole) : log_one_plus(factor * sum))) / slope;
        s -= change;
        if (cabs(change) <= 1e-11 * cabs(s)) {
            return s;
        }
    }
    return NAN * (1 + I);
}

static cumulant_function cumulants_of(const wgf_cluster_law *law)
{
    return (cumulant_function){law, law->records != NULL ? creal(growth_at(law, -WIDEST_TILT)) : 0};
}

/* K(z) = log E exp(z N). */
static double complex value_at(const cumulant_function *function, double complex z)
{
    const wgf_cluster_law *law = function->law;
    if (law->records == NULL) {
        return law->starts * growth_at(law, z);
    }
    double complex x = cexp(z);
    double complex sum = 0;
    for (slong i = 0; i < law->record_count; i++) {
        double log_absent = function->absence * law->records[i].starts;
        double present = -expm1(log_absent);
        sum += law->records[i].copies * (present < 0.5 ? log_one_plus(present * (x - 1))
                                                       : clog(exp(log_absent) + present * x));
    }
    return sum;
}

/* K'(t), by a complex step, which cancels nothing. */
static double slope_at(const cumulant_function *function, double t)
{
    const double step = 1e-9;
    return cimag(value_at(function, t + I * step)) / step;
}

static double curvature_at(const cumulant_function *function, double t)
{
    const double step = 1e-4;
    return (slope_at(function, t + step) - slope_at(function, t - step)) / (2 * step);
}

void wgf_cluster_law_moments(double *mean, double *sd, const wgf_cluster_law *law)
{
    cumulant_function function = cumulants_of(law);
    *mean = slope_at(&function, 0);
    *sd = sqrt(curvature_at(&function, 0));
}

/* The t with K'(t) = target, or NaN: Newton's method on log K', within a bracket. */
static double find_saddle(const cumulant_function *function, double target)
{
    double low = -WIDEST_TILT;
    double high = WIDEST_TILT;
    double t = 0;
    for (int i = 0; i < MOST_STEPS; i++) {
        double slope = slope_at(function, t);
        double curvature = curvature_at(function, t);
        if (fabs(slope - target) <= 1e-6 * sqrt(curvature) + 1e-13 * target) {
            return t;
        }
        if (isfinite(slope) ? slope > target : t > 0) {
            high = t;
        } else {
            low = t;
        }
        t += log(target / slope) * slope / curvature;
        t = low < t && t < high ? t : (low + high) / 2;
    }
    return NAN;
}

double wgf_cluster_law_cumulants(const wgf_cluster_law *law, double t)
{
    cumulant_function function = cumulants_of(law);
    return creal(value_at(&function, t));
}

double wgf_cluster_law_saddle(const wgf_cluster_law *law, slong k)
{
    cumulant_function function = cumulants_of(law);
    return find_saddle(&function, (double)k - 0.5);
}

/* log P(Z >= z) for a standard normal Z. */
static double log_normal_tail(double z)
{
    if (z < 30) {
        return log(erfc(z / sqrt(2)) / 2);
    }
    return -z * z / 2 - log(z * sqrt(2 * PI)) - 1 / (z * z);
}

/* Sets the tail from k on, or below k if t < 0, over exp(K(t) - t k): the tilted distribution is
 * recovered from `nodes` values of its PGF, and the half on that side of k is summed. */
static wgf_status sum_on_circle(double *tail, const cumulant_function *function, double t, slong k,
                                slong nodes, wgf_context *ctx)
{
    double complex centre = value_at(function, t);
    double sum = 0;
    wgf_status status = WGF_OK;
    for (slong node = 0; status == WGF_OK && node <= nodes / 2; node++) {
        double angle = 2 * PI * (double)node / (double)nodes;
        double complex ratio = cexp(t < 0 ? t + I * angle : -t - I * angle);
        double complex series = 0;
        for (slong j = 0; j < nodes / 2; j++) {
            series = 1 + ratio * series;
        }
        double complex tilted =
            cexp(value_at(function, t + I * angle) - centre - I * angle * (double)(k % nodes));
        double term = creal(tilted * (t < 0 ? ratio * series : series));
        sum += node == 0 || node == nodes / 2 ? term : 2 * term;
        status = wgf_poll(ctx);
    }
    *tail = sum / (double)nodes;
    return status;
}

static double most_of(const wgf_cluster_law *law)
{
    if (law->records == NULL) {
        return HUGE_VAL;
    }
    double most = 0;
    for (slong i = 0; i < law->record_count; i++) {
        most += law->records[i].starts > 0 ? law->records[i].copies : 0;
    }
    return most;
}

static slong largest_cluster(const wgf_cluster_law *law)
{
    slong largest = 1;
    for (slong i = 0; law->records == NULL && i < law->cluster_count; i++) {
        largest = FLINT_MAX(largest, law->clusters[i].further + 1);
    }
    return largest;
}

wgf_status wgf_cluster_law_tails(wgf_log_tails *tails, const wgf_cluster_law *law, slong k,
                                 wgf_context *ctx)
{
    if (k <= 0 || (double)k > most_of(law)) {
        *tails =
            k <= 0 ? (wgf_log_tails){0, -HUGE_VAL, false} : (wgf_log_tails){-HUGE_VAL, 0, false};
        return WGF_OK;
    }
    cumulant_function function = cumulants_of(law);
    double target = (double)k - 0.5;
    double t = find_saddle(&function, target);
    if (isnan(t)) {
        *tails = (wgf_log_tails){NAN, NAN, false};
        return WGF_OK;
    }
    double value = creal(value_at(&function, t));
    double sd = sqrt(curvature_at(&function, t));
    double half = 8 * sd + 3 * (double)largest_cluster(law) + 8;
    if (2 * half < MOST_NODES) {
        double scaled = 0;
        wgf_status status = sum_on_circle(&scaled, &function, t, k, 2 * (slong)half, ctx);
        if (status != WGF_OK) {
            return status;
        }
        double tail = value - t * (double)k + log(scaled);
        if (isfinite(tail) && tail < 0) {
            double rest = log(-expm1(tail));
            *tails =
                t < 0 ? (wgf_log_tails){rest, tail, false} : (wgf_log_tails){tail, rest, false};
            return WGF_OK;
        }
    }
    /* Barndorff-Nielsen's r*, corrected for continuity. It is 0 / 0 at the mean. */
    double u = 2 * sinh(t / 2) * sd;
    double w = copysign(sqrt(2 * fmax(t * target - value, 0)), t);
    double r = fabs(u) > 0.01 && w != 0 ? w + log(u / w) / w : u;
    *tails = (wgf_log_tails){log_normal_tail(r), log_normal_tail(-r), 3 * sd > target};
    return WGF_OK;
}
