/* The implicit route: CVODE's backward differences, with GMRES on the one right-hand side. It stops
 * at each event, starts afresh where the rate jumps there, and interpolates at outputs. */
#include "solvers/body/switches.h"
#include "solvers/implicit/newton.h"
#include "solvers/time/integrator.h"

enum { KRYLOV = 20 };

typedef struct {
    Bridge bridge;
    void *cvode;
    SUNLinearSolver gmres;
    N_Vector y, spare; /* y is the state at `reached` */
    real tolerance;
    Bound stretch; /* between two events */
    real origin;   /* of CVODE's clock: the latest fresh start, so that short steps fit on it */
    real reached;
    bool is_fresh;   /* the next step must start afresh */
    double factored; /* the gamma of the preconditioner; 0 if it has none */
    size_t throws;   /* of switches */
    real thrown;     /* the time of an earlier one */
} Bdf;

static int rate_of(double clock, N_Vector y, N_Vector rate, void *context) {
    Bdf *bdf = context;
    Bridge *bridge = &bdf->bridge;
    const size_t nodes = bridge->course->system->nodes;
    real *own = bridge->room + nodes;
    Error error;
    const Status status = course_rate(bridge->course, bdf->stretch, bdf->origin + clock,
                                      field_from(y, bridge->room), own, &error);
    field_into(own, rate);
    return status == STATUS_OK ? !isfinite(largest_magnitude(own, nodes))
                               : bridge_code(bridge, status, &error);
}

static int weights_of(N_Vector y, N_Vector weights, void *context) {
    (void)y;
    Bdf *bdf = context;
    Error error;
    const Status status =
        course_allowance(bdf->bridge.course, bdf->tolerance, bdf->bridge.room, &error);
    field_into(bdf->bridge.room, weights);
    loaded.N_VInv(weights, weights);
    return bridge_code(&bdf->bridge, status, &error);
}

/* A factor is kept while its gamma is within a factor of 2, unless CVODE doubts the Jacobian. */
static int factor(double clock, N_Vector y, N_Vector rate, int is_trusted, int *is_new,
                  double gamma, void *context) {
    (void)rate;
    Bdf *bdf = context;
    Bridge *bridge = &bdf->bridge;
    System *system = bridge->course->system;
    *is_new = !is_trusted || gamma > 2 * bdf->factored || 2 * gamma < bdf->factored;
    if (!*is_new) {
        return 0;
    }
    Feedback feedback;
    Error error;
    bool is_singular = false;
    const real t = smaller(bdf->origin + clock, bdf->stretch.high * (1 - 8 * REAL_EPSILON));
    Status status = system_linearise(system, t, field_from(y, bridge->room), &feedback, &error);
    if (status == STATUS_OK) {
        status = preconditioner_factor(bridge->preconditioner, 1 / gamma, &is_singular, &error);
    }
    bdf->factored = 0;
    if (status != STATUS_OK) {
        return bridge_code(bridge, status, &error);
    }
    if (!is_singular) {
        bdf->factored = gamma;
    }
    return is_singular;
}

static int precondition(double clock, N_Vector y, N_Vector rate, N_Vector residual, N_Vector result,
                        double gamma, double delta, int side, void *context) {
    (void)clock, (void)y, (void)rate, (void)gamma, (void)delta, (void)side;
    Bdf *bdf = context;
    if (bdf->factored == 0) {
        return 1;
    }
    Error error;
    const Status status = preconditioner_solve(bdf->bridge.preconditioner, NV_DATA_S(residual),
                                               NV_DATA_S(result), &error);
    loaded.N_VScale(1 / bdf->factored, result, result);
    return bridge_code(&bdf->bridge, status, &error);
}

static int triggers_of(double clock, N_Vector y, double *roots, void *context) {
    Bdf *bdf = context;
    System *system = bdf->bridge.course->system;
    real triggers[MAX_SWITCHES] = {0};
    Error error;
    const Status status = system_triggers(system, bdf->origin + clock,
                                          field_from(y, bdf->bridge.room), triggers, &error);
    for (size_t k = 0; k < system->problem->names.switch_count; k++) {
        roots[k] = (double)triggers[k];
    }
    return bridge_code(&bdf->bridge, status, &error);
}

/* Throws the switches whose conditions hold, until none does. */
static Status throw_switches(Bdf *bdf, Error *error) {
    enum { THROWS_PER_REVIEW = 32, MOST_THROWS = 1000000 };
    const Course *course = bdf->bridge.course;
    System *system = course->system;
    const Names *names = &system->problem->names;
    real triggers[MAX_SWITCHES];
    for (size_t k = 0; k < names->switch_count;) {
        TRY(system_triggers(system, bdf->reached, course->v, triggers, error));
        if (triggers[k++] < 0) {
            continue;
        }
        if (++bdf->throws % THROWS_PER_REVIEW == 0) {
            if ((bdf->reached - bdf->thrown) / THROWS_PER_REVIEW <
                course->final_time / MOST_THROWS) {
                return BAD_VALUE(error, system->problem->switches[k - 1].condition->name,
                                 "it chatters at t = %.6g, where %s has turned on and off "
                                 "every %.2g; leave a gap between its two conditions",
                                 (double)bdf->reached, names->switches[k - 1],
                                 (double)((bdf->reached - bdf->thrown) * 2 / THROWS_PER_REVIEW));
            }
            bdf->thrown = bdf->reached;
        }
        system->signals[k - 1] = 1 - system->signals[k - 1];
        k = 0;
    }
    return STATUS_OK;
}

/* Whether the rate jumps by more than a step could follow, from one stretch to the next. */
static Status find_jump(Bdf *bdf, Bound next, bool *jumps, Error *error) {
    Course *course = bdf->bridge.course;
    const size_t nodes = course->system->nodes;
    real *rates = bdf->bridge.room;
    double step = 0;
    loaded.CVodeGetLastStep(bdf->cvode, &step);
    TRY(course_rate(course, bdf->stretch, bdf->reached, course->v, rates, error));
    TRY(course_rate(course, next, bdf->reached, course->v, rates + nodes, error));
    add_multiple(-1, rates + nodes, nodes, rates);
    TRY(course_allowance(course, bdf->tolerance, rates + nodes, error));
    for (size_t i = 0; i < nodes; i++) {
        *jumps |= fabs(rates[i]) * step > rates[nodes + i];
    }
    return STATUS_OK;
}

/* A switch's condition is tried only at the end of a step. */
static double longest_step(const Course *course, real dt, real change) {
    enum { STEPS_WITH_SWITCHES = 1000 };
    const bool has_switches = course->system->problem->names.switch_count > 0;
    return (double)smaller(course_longest(course, dt, change),
                           has_switches ? course->final_time / STEPS_WITH_SWITCHES : DBL_MAX);
}

/* Times that are this close are one instant, rounded twice. */
static real just_after(real t) { return t * (1 + 64 * DBL_EPSILON); }

/* Before a step from an event or from a switch. */
static Status resume(Bdf *bdf, real until, Error *error) {
    Course *course = bdf->bridge.course;
    const Bound next = {
        bdf->reached,
        smaller(course->final_time, events_after(&course->events, just_after(bdf->reached)))};
    field_from(bdf->y, course->v);
    if (!bdf->is_fresh) {
        TRY(find_jump(bdf, next, &bdf->is_fresh, error));
    }
    bdf->stretch = next;
    if (bdf->is_fresh) {
        real step = 0;
        TRY(throw_switches(bdf, error));
        const Bound surveyed = {next.low, isinf(next.high) ? until : next.high};
        TRY(course_survey(course, surveyed, bdf->bridge.room, &step, error));
        loaded.CVodeSetMaxStep(bdf->cvode, longest_step(course, step, 1));
        bdf->origin = next.low;
        bdf->is_fresh = false;
        const double first = (double)(step * sqrt(bdf->tolerance));
        if (loaded.CVodeReInit(bdf->cvode, 0, bdf->y) ||
            loaded.CVodeSetInitStep(bdf->cvode, first)) {
            return FAILED(error, "CVODE could not be started");
        }
    }
    loaded.CVodeSetStopTime(bdf->cvode, (double)smaller(next.high - bdf->origin, DBL_MAX));
    return STATUS_OK;
}

static Status step(Bdf *bdf, real until, Error *error) {
    Bridge *bridge = &bdf->bridge;
    Course *course = bridge->course;
    const real end = isinf(bdf->stretch.high) ? until : bdf->stretch.high;
    double clock = 0;
    double dt = 0;
    bridge->status = STATUS_OK;
    const int outcome =
        loaded.CVode(bdf->cvode, (double)(end - bdf->origin), bdf->y, &clock, CV_ONE_STEP);
    loaded.CVodeGetLastStep(bdf->cvode, &dt);
    if (bridge->status == STATUS_FAILED) {
        *error = bridge->error;
        return STATUS_FAILED;
    }
    if (outcome < 0 || (outcome == CV_SUCCESS && dt < 4 * DBL_EPSILON * clock)) {
        return course_stuck(course, bdf->reached,
                            bridge->status == STATUS_OK ? NULL : &bridge->error, error);
    }
    bdf->reached = outcome == CV_TSTOP_RETURN ? bdf->stretch.high : bdf->origin + clock;
    bdf->is_fresh = outcome == CV_ROOT_RETURN;
    if (course->system->problem->sharp_in_u) {
        real change = 0;
        TRY(course_allowance(course, 1, bridge->room, error));
        for (size_t i = 0; i < course->system->nodes; i++) {
            change = larger(change, fabs(NV_Ith_S(bdf->y, i) - course->v[i]) / bridge->room[i]);
        }
        loaded.CVodeSetMaxStep(bdf->cvode, longest_step(course, dt, change));
    }
    field_from(bdf->y, course->v);
    return course_stepped(course, bdf->reached, end, INFINITY, error);
}

static Status bdf_advance(void *own, Course *course, real until, Error *error) {
    Bdf *bdf = own;
    field_from(bdf->y, course->v);
    while (just_after(bdf->reached) < until) {
        if (bdf->is_fresh || just_after(bdf->reached) >= bdf->stretch.high) {
            TRY(resume(bdf, until, error));
        }
        TRY(step(bdf, until, error));
    }
    if (until < bdf->reached) {
        if (loaded.CVodeGetDky(bdf->cvode, (double)(until - bdf->origin), 0, bdf->spare)) {
            return FAILED(error, "CVODE could not interpolate at t = %.6g", (double)until);
        }
        field_from(bdf->spare, course->v);
    }
    return STATUS_OK;
}

static Status bdf_settle(void *own, Course *course, Distance distance, bool *settled,
                         Error *error) {
    (void)course;
    Bdf *bdf = own;
    bdf->factored = 0;
    bdf->is_fresh = true;
    return newton_settle(&bdf->bridge, distance, settled, error);
}

static bool make_cvode(Bdf *bdf) {
    enum { MOST_FAILURES = 60 }; /* of one step, each of which shortens it */
    const double residual_share =
        0.02; /* CVODE's own, 0.05, leaves noise that shortens the steps */
    Bridge *bridge = &bdf->bridge;
    void *cvode = bdf->cvode = loaded.CVodeCreate(CV_BDF, bridge->context);
    bdf->y = bridge_vector(bridge);
    bdf->spare = bridge_vector(bridge);
    if (!cvode || !bdf->y || !bdf->spare) {
        return false;
    }
    field_into(bridge->course->v, bdf->y);
    bdf->gmres = loaded.SUNLinSol_SPGMR(bdf->y, SUN_PREC_LEFT, KRYLOV, bridge->context);
    return bdf->gmres &&
           !(SILENCE(loaded.CVodeSetErrFile, cvode) ||
             loaded.CVodeInit(cvode, rate_of, 0, bdf->y) || loaded.CVodeSetUserData(cvode, bdf) ||
             loaded.CVodeWFtolerances(cvode, weights_of) ||
             loaded.CVodeSetLinearSolver(cvode, bdf->gmres, NULL) ||
             loaded.CVodeSetPreconditioner(cvode, factor, precondition) ||
             loaded.CVodeSetMaxErrTestFails(cvode, MOST_FAILURES) ||
             loaded.CVodeSetEpsLin(cvode, residual_share) ||
             loaded.CVodeSetMaxConvFails(cvode, MOST_FAILURES) ||
             loaded.CVodeRootInit(cvode, (int)bridge->course->system->problem->names.switch_count,
                                  triggers_of));
}

static Status bdf_start(void **own, Course *course, Wishes wishes, Traits *traits, Error *error) {
    (void)wishes;
    enum { PATIENCE = 100000 };
    const Tolerances *tolerances = &course->tolerances;
    Bdf *bdf = calloc(1, sizeof *bdf);
    *own = bdf;
    TRY(got_memory(bdf, error));
    TRY(bridge_init(&bdf->bridge, course, error));
    bdf->tolerance = tolerances->step;
    if (isinf(course->final_time)) {
        Feedback feedback;
        TRY(system_linearise(course->system, 0, course->v, &feedback, error));
        const bool floats = !feedback.is_held && !feedback.has_u;
        bdf->tolerance = floats ? tolerances->floating : tolerances->marching;
    }
    bdf->reached = course->time;
    bdf->is_fresh = true;
    *traits = (Traits){.noise = tolerances->noise,
                       .aim = tolerances->steady,
                       .tolerance = STEPS_ADD_UP * bdf->tolerance,
                       .library = "SUNDIALS",
                       .patience = PATIENCE};
    return make_cvode(bdf) ? STATUS_OK : OUT_OF_MEMORY(error);
}

static void bdf_release(void *own) {
    Bdf *bdf = own;
    if (bdf && bdf->bridge.context) {
        loaded.CVodeFree(&bdf->cvode);
        loaded.SUNLinSolFree(bdf->gmres);
        loaded.N_VDestroy(bdf->y);
        loaded.N_VDestroy(bdf->spare);
    }
    if (bdf) {
        bridge_free(&bdf->bridge);
    }
    free(bdf);
}

static double bdf_bytes(const Mesh *mesh, Ending ending) {
    enum { CVODE_FIELDS = 24, KINSOL_FIELDS = 12 };
    double fields = CVODE_FIELDS + KRYLOV;
    if (ending == ENDS_AT_REST) {
        fields += KINSOL_FIELDS + NEWTON_KRYLOV;
    }
    return preconditioner_bytes(mesh) + mesh->size * fields * sizeof(double);
}

const Integrator implicit_integrator = {
    .name = "bdf",
    .bytes = bdf_bytes,
    .start = bdf_start,
    .advance = bdf_advance,
    .settle = bdf_settle,
    .release = bdf_release,
};
const bool has_implicit_route = true;
