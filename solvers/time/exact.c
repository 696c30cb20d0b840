/* The exact integrator on all the modes of a separable system: FFTW's, or dense ones by axis. */
#include "solvers/time/exact.h"
#include "solvers/box/eigenvectors.h"
#include "solvers/time/convolution.h"
#include "solvers/time/rest.h"

typedef struct {
    Course *course;
    Modes modes;
    Forcing forcing; /* it has no rule until it is first needed */
    real until;      /* of the latest convolution */
} Exact;

static Status sample_moving(void *context, const real *times, size_t count, real *samples,
                            Error *error) {
    const Exact *own = context;
    Course *course = own->course;
    for (size_t j = count; j-- > 0;) {
        real *f = samples + j * field_pitch(course->system->nodes);
        TRY(system_terms(course->system, (Take){TAKE_MOVING}, times[j], NULL, f, error));
        TRY(modes_transform(&own->modes, TO_MODES, f, error));
        course_report(course, course->time + own->until - times[j]);
    }
    return STATUS_OK;
}

static Status plan(Exact *own, real until, Convolution *convolution, Error *error) {
    Course *course = own->course;
    own->until = until;
    *convolution = (Convolution){.course = course,
                                 .modes = &own->modes,
                                 .forcing = &own->forcing,
                                 .sample_moving = sample_moving,
                                 .context = own,
                                 .from = course->time,
                                 .until = until};
    if (own->forcing.rule.terms > 0) {
        return STATUS_OK;
    }
    return forcing_init(&own->forcing, course->system, &own->modes, error);
}

Status exact_panels(void *own, real until, Events *starts, Error *error) {
    Convolution convolution;
    TRY(plan(own, until, &convolution, error));
    return convolution_panels(&convolution, starts, error);
}

static Status put_state(Exact *own, Direction direction, Error *error) {
    Course *course = own->course;
    const bool is_there = (course->modes != NULL) == (direction == TO_MODES);
    course->modes = direction == TO_MODES ? &own->modes : NULL;
    /* Most runs start from zero, which is the same in both. */
    if (is_there || largest_magnitude(course->v, course->system->nodes) == 0) {
        return STATUS_OK;
    }
    return modes_transform(&own->modes, direction, course->v, error);
}

static Status exact_advance(void *own, Course *course, real until, Error *error) {
    Convolution convolution;
    TRY(put_state(own, TO_MODES, error));
    course_report(course, course->time);
    TRY(plan(own, until, &convolution, error));
    return convolution_advance(&convolution, course->v, error);
}

/* A mode that neither grows nor decays must get nothing from the data. */
static Status check_drift(Exact *own, real *f, Error *error) {
    System *system = own->course->system;
    TRY(system_rate(system, 0, NULL, f, error));
    TRY(modes_transform(&own->modes, TO_MODES, f, error));
    const real gross = largest_magnitude(f, system->nodes);
    for (size_t k = 0; k < system->nodes; k++) {
        real rate = 0;
        modes_values(&own->modes, MODE_REAL, k, 1, &rate);
        if (rate == 0) {
            TRY(check_inflow(f[k], gross, error));
        }
    }
    return STATUS_OK;
}

/* The first step is the answer. Those after it remove the round-off of the modes. */
static Status iterate(Exact *own, real *change, Error *error) {
    enum { MAX_STEPS = 8 };
    const Course *course = own->course;
    const size_t nodes = course->system->nodes;
    if (own->modes.slowest == 0) {
        TRY(check_drift(own, change, error));
    }
    for (int step = 0; step < MAX_STEPS; step++) {
        TRY(system_rate(course->system, 0, course->v, change, error));
        TRY(modes_solve(&own->modes, change, error));
        add_multiple(1, change, nodes, course->v);
        if (largest_magnitude(change, nodes) <=
            sqrt(REAL_EPSILON) * largest_magnitude(course->v, nodes)) {
            break;
        }
    }
    return STATUS_OK;
}

static Status exact_settle(void *state, Course *course, Distance distance, bool *settled,
                           Error *error) {
    (void)distance;
    Exact *own = state;
    if (own->modes.slowest > 0) {
        return refuse_growth(own->modes.slowest, error);
    }
    TRY(put_state(own, TO_NODES, error));
    real *change = fields_alloc(course->system->nodes, 1);
    TRY(got_memory(change, error));
    const Status status = iterate(own, change, error);
    free(change);
    *settled = true;
    return status;
}

static Status exact_start(void **state, Course *course, Wishes wishes, Traits *traits,
                          Error *error) {
    (void)wishes;
    enum { DENSE_ROUND_OFF = 256 };
    System *system = course->system;
    if (!mesh_separates(system->mesh)) {
        return BAD_SETTING(error, ABOUT_INTEGRATOR,
                           "exact needs a problem that is linear in u, with steady coefficients "
                           "and no switch; leave the flag out");
    }
    Exact *own = calloc(1, sizeof *own);
    *state = own;
    TRY(got_memory(own, error));
    own->course = course;
    TRY(system_modes(system, system->final_time * ODD_FRACTION, course->v, &own->modes, error));
    const real condition = own->modes.condition;
    if (!(condition <= MAX_CONDITION)) {
        return refuse_condition(condition, error);
    }
    *traits = (Traits){own->modes.radius, own->modes.slowest};
    if (condition > 1) {
        traits->noise = DENSE_ROUND_OFF * DBL_EPSILON * condition;
        traits->library = "GSL";
    }
    return STATUS_OK;
}

static void exact_release(void *state) {
    Exact *own = state;
    if (own) {
        forcing_free(&own->forcing);
        modes_free(&own->modes);
    }
    free(own);
}

static double exact_bytes(const Mesh *mesh, Ending ending) {
    enum { DENSE_MATRICES = 8 };
    (void)ending;
    const Problem *problem = mesh->problem;
    if (!mesh_separates(mesh)) {
        return 0;
    }
    const bool has_series = problem->boundary_count && problem->boundaries[0]->series.part_count;
    Forcing forcing;
    forcing_plan(&forcing, problem, has_series ? CLOSURE_TAYLOR : CLOSURE_FITTED);
    double values = mesh->size * (double)(forcing.count + forcing_samples(&forcing));
    for (size_t a = 0; a < mesh->dimensions; a++) {
        const double length = (double)mesh_dense_length(mesh, a);
        values += DENSE_MATRICES * length * length;
    }
    return values * sizeof(real);
}

const Integrator exact_integrator = {
    .name = "exact",
    .bytes = exact_bytes,
    .start = exact_start,
    .advance = exact_advance,
    .settle = exact_settle,
    .release = exact_release,
};
