#include "solvers/time/rk6.h"
#include "solvers/base/speed.h"
#include "solvers/time/exact.h"

#include <string.h>

#define MAX_STEPS 1e9

enum { RK6_FIELDS = RK6_STAGES + 3 };

/* One step of v' = z v from v = 1, with dt = 1. */
static real amplification(const Tableau *tableau, real z) {
    real rate[RK6_STAGES];
    real result = 1;
    for (int i = 0; i < RK6_STAGES; i++) {
        real stage = 1;
        for (int j = 0; j < i; j++) {
            stage += tableau->a[i][j] * rate[j];
        }
        rate[i] = z * stage;
        result += tableau->b[i] * rate[i];
    }
    return result;
}

real rk6_limit(void) {
    const Tableau tableau = rk6_tableau();
    real stable = 1;
    real unstable = 4;
    while (unstable - stable > 4 * REAL_EPSILON) {
        const real middle = (stable + unstable) / 2;
        if (fabs(amplification(&tableau, -middle)) <= 1) {
            stable = middle;
        } else {
            unstable = middle;
        }
    }
    return stable;
}

Status rk6_choose_step(real radius, real final_time, real *dt, Error *error) {
    if (*dt == 0) {
        *dt = RK6_DEFAULT_STEP / radius;
    }
    if (*dt * radius > rk6_limit()) {
        return BAD_SETTING(error, ABOUT_STEP,
                           "%.6g is above rk6's stability limit on this grid, %.6g "
                           "(dt rho = %.4g); take a smaller step, or leave the flag out",
                           (double)*dt, (double)(rk6_limit() / radius), (double)rk6_limit());
    }
    if (isfinite(final_time) && final_time / *dt > MAX_STEPS) {
        return BAD_INPUT(error,
                         "rk6 would take %.3g steps, and the limit is %.0g; shorten the run, take "
                         "fewer cells, or use another integrator if one can serve",
                         (double)(final_time / *dt), MAX_STEPS);
    }
    return STATUS_OK;
}

/* sum = base + dt times the first `count` stage rates, weighted. */
VECTORISED static void combine(const real *base, const real *weights, size_t count, real dt,
                               const real *rates, size_t nodes, real *sum) {
    memcpy(sum, base, nodes * sizeof *sum);
    for (size_t j = 0; j < count; j++) {
        const real weight = dt * weights[j];
#pragma omp simd
        for (size_t i = 0; i < nodes; i++) {
            sum[i] += weight * rates[j * nodes + i];
        }
    }
}

typedef struct {
    Tableau tableau;
    size_t nodes;
    real *rates, *stage, *carry, *allowed; /* RK6_FIELDS fields */
    real longest;
    void *exact; /* the state of the exact integrator, if it can serve */
} Stepper;

/* Leaves the step's change of v in the stage. */
static Status try_step(Course *course, const Stepper *own, Bound stretch, real t, real dt,
                       Error *error) {
    const Tableau *tableau = &own->tableau;
    for (size_t s = 0; s < RK6_STAGES; s++) {
        combine(course->v, tableau->a[s], s, dt, own->rates, own->nodes, own->stage);
        TRY(course_rate(course, stretch, t + tableau->c[s] * dt, own->stage,
                        own->rates + s * own->nodes, error));
    }
    combine(own->carry, tableau->b, RK6_STAGES, dt, own->rates, own->nodes, own->stage);
    return STATUS_OK;
}

/* Compensated summation: a million rounded additions would hide the filtered errors. */
static void take_step(const Stepper *own, real *v) {
    for (size_t i = 0; i < own->nodes; i++) {
        const real next = v[i] + own->stage[i];
        own->carry[i] = own->stage[i] - (next - v[i]);
        v[i] = next;
    }
}

/* Equal steps across a panel, in which the data goes through about one wave at most. */
static Status march_panel(Course *course, const Stepper *own, Bound panel, Error *error) {
    enum { FEWEST_STEPS = 64 };
    const size_t steps =
        (size_t)larger(FEWEST_STEPS, ceil((panel.high - panel.low) / own->longest));
    const real dt = (panel.high - panel.low) / (real)steps;
    for (size_t step = 0; step < steps; step++) {
        TRY(try_step(course, own, panel, panel.low + (real)step * dt, dt, error));
        take_step(own, course->v);
        course_report(course, panel.low + (real)step * dt);
    }
    return STATUS_OK;
}

/* Stability says nothing of how fast the data varies. The exact integrator's panels do. */
static Status march_panels(Course *course, const Stepper *own, real until, Error *error) {
    Events starts = {.limit = SIZE_MAX};
    Status status = exact_panels(own->exact, until, &starts, error);
    for (size_t i = starts.count; i-- > 0 && status == STATUS_OK;) {
        status = march_panel(course, own,
                             (Bound){starts.times[i], i > 0 ? starts.times[i - 1] : until}, error);
    }
    events_free(&starts);
    return status;
}

/* The step's distance from Simpson's rule on the stages at 0, 1/2 and 1, which is of order 4; and
 * its change. Both are in units of what is allowed. */
static real step_error(const Stepper *own, real dt, real *change) {
    const real *k = own->rates;
    real *gap = own->rates + own->nodes; /* the second stage's rate has no weight */
    for (size_t i = 0; i < own->nodes; i++) {
        gap[i] =
            (own->stage[i] - dt * (k[i] + 4 * k[5 * own->nodes + i] + k[6 * own->nodes + i]) / 6) /
            own->allowed[i];
        *change = larger(*change, fabs(own->stage[i]) / own->allowed[i]);
    }
    return largest_magnitude(gap, own->nodes);
}

/* Steps that follow their error. A stage at which the data has no value counts as too large
 * a one. */
static Status steer(Course *course, const Stepper *own, Bound stretch, Error *error) {
    const real length = stretch.high - stretch.low;
    real dt = 0;
    TRY(course_survey(course, stretch, own->rates, &dt, error));
    dt = smaller(smaller(dt, own->longest), length / 16);
    const real first = dt;
    for (real done = 0; done < length;) {
        const bool last = dt >= length - done;
        dt = last ? length - done : dt;
        TRY(course_allowance(course, course->tolerances.rk6_step, own->allowed, error));
        Error cause;
        real change = 0;
        const Status status = try_step(course, own, stretch, stretch.low + done, dt, &cause);
        const real excess = status == STATUS_OK ? step_error(own, dt, &change) : (real)INFINITY;
        real most = own->longest;
        if (excess <= 1) {
            take_step(own, course->v);
            done = last ? length : done + dt;
            most = smaller(most, course_longest(course, dt, change * course->tolerances.rk6_step));
            TRY(course_stepped(course, stretch.low + done, stretch.high, own->longest, error));
        }
        if (done < length && dt < 16 * REAL_EPSILON * larger(done, first)) {
            return course_stuck(course, stretch.low + done, status == STATUS_OK ? NULL : &cause,
                                error);
        }
        dt = smaller(most, dt * larger((real)1 / 5, smaller(pow(excess, (real)-1 / 5) * 4 / 5, 2)));
    }
    return STATUS_OK;
}

static Status rk6_advance(void *state, Course *course, real until, Error *error) {
    const Stepper *own = state;
    for (real t = course->time; !own->exact && t < until;) {
        const Bound stretch = {t, smaller(until, events_after(&course->events, t))};
        TRY(steer(course, own, stretch, error));
        t = stretch.high;
    }
    if (own->exact) {
        TRY(march_panels(course, own, until, error));
    }
    return system_accept(course->system, until, course->v, error);
}

static Status rk6_start(void **state, Course *course, Wishes wishes, Traits *traits, Error *error) {
    enum { STEERED_STEP = 2 };      /* dt rho */
    enum { DIFFUSION_TIMES = 256 }; /* the length of a march to rest */
    System *system = course->system;
    const size_t nodes = system->nodes;
    if (system->problem->names.switch_count > 0) {
        return BAD_SETTING(error, ABOUT_INTEGRATOR,
                           "rk6 cannot find the times of a switch; leave the flag out");
    }
    Stepper *own = calloc(1, sizeof *own);
    *state = own;
    TRY(got_memory(own, error));
    real *room = fields_alloc(nodes, RK6_FIELDS);
    TRY(got_memory(room, error));
    real *stage = room + RK6_STAGES * nodes;
    *own =
        (Stepper){rk6_tableau(), nodes, room, stage, stage + nodes, stage + 2 * nodes, wishes.dt};
    const Status status = exact_integrator.start(&own->exact, course, wishes, traits, error);
    if (status != STATUS_OK && error->topic != ABOUT_INTEGRATOR) {
        return status;
    }
    real radius = traits->radius;
    if (status != STATUS_OK) {
        exact_integrator.release(own->exact);
        own->exact = NULL;
        TRY(system_stiffness(system, 0, course->v, &radius, error));
        own->longest = wishes.dt > 0 ? wishes.dt : STEERED_STEP / radius;
        *traits = (Traits){.noise = course->tolerances.rk6_step};
    }
    TRY(rk6_choose_step(radius, course->final_time, &own->longest, error));
    const real across = (real)mesh_nodes_along(system->mesh, VAR_X);
    traits->dt = own->longest;
    if (isinf(course->final_time)) {
        traits->tolerance = course->tolerances.rk6_rest;
    } else if (!own->exact) {
        traits->tolerance = course->tolerances.rk6_step;
    }
    traits->patience = (size_t)smaller(MAX_STEPS, RK6_STAGES * DIFFUSION_TIMES * across * across /
                                                      (radius * own->longest));
    return STATUS_OK;
}

static void rk6_release(void *state) {
    Stepper *own = state;
    if (own) {
        exact_integrator.release(own->exact);
        free(own->rates);
    }
    free(own);
}

static double rk6_bytes(const Mesh *mesh, Ending ending) {
    return exact_integrator.bytes(mesh, ending) + mesh->size * RK6_FIELDS * sizeof(real);
}

const Integrator rk6_integrator = {
    .name = "rk6",
    .bytes = rk6_bytes,
    .start = rk6_start,
    .advance = rk6_advance,
    .release = rk6_release,
};
