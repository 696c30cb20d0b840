/* The exact integrator on reduced modes, for a problem that problem_has_modes accepts. Between
 * calls the course's state is at the nodes, so that another route can take over from it. */
#include "solvers/time/reduced/reduction.h"
#include "solvers/time/reduced/steady.h"
#include "solvers/time/reduced/weights.h"
#include "solvers/time/rest.h"

#include <string.h>

typedef struct {
    Traits *traits;
    Resolvent resolvent;
    real *weights, *next; /* two fields */
    Reduction *reduction; /* NULL until it is first needed */
    real doubt;           /* the largest of any state so far */
    real inherited;       /* the same, before the present space */
    real least;           /* tolerance, by which a march to rest judges its strides */
} Reduced;

static void drop_reduction(Reduced *own) {
    if (own->reduction) {
        reduction_free(own->reduction);
    }
    free(own->reduction);
    own->reduction = NULL;
}

/* The last time for a space that starts at `from`, and is first asked for `until`. A solve's error
 * is a share of what the data does over all that stretch, which must not drown the first output.
 * A march to rest has no last time, and looks only a little ahead. */
static real horizon_for(const Course *course, real from, real until) {
    const real ahead = isinf(course->final_time) ? 10 : 10000;
    return smaller(from + ahead * (until - from), course->final_time);
}

static bool suits(const Reduction *reduction, real until) {
    const Bound times = reduction->times;
    return until <= times.high && times.high <= horizon_for(reduction->course, times.low, until);
}

/* A new space starts from the course's state, and so inherits its error. */
static Status cover_time(Reduced *own, Course *course, real until, Error *error) {
    if (own->reduction && suits(own->reduction, until)) {
        return STATUS_OK;
    }
    drop_reduction(own);
    own->inherited = own->doubt;
    own->reduction = calloc(1, sizeof *own->reduction);
    TRY(got_memory(own->reduction, error));
    const real horizon = horizon_for(course, course->time, until);
    return reduction_init(own->reduction, course, &own->resolvent, own->weights, horizon, error);
}

static Status find_next(Reduced *own, Course *course, real until, Error *error) {
    TRY(cover_time(own, course, until, error));
    return reduction_state(own->reduction, until, own->next, error);
}

static Status reduced_advance(void *state, Course *course, real until, Error *error) {
    Reduced *own = state;
    System *system = course->system;
    TRY(find_next(own, course, until, error));
    memcpy(course->v, own->next, system->nodes * sizeof *course->v);
    TRY(system_accept(system, until, course->v, error));
    const real width = system->range.high - system->range.low;
    const real range = larger(width, sqrt(REAL_EPSILON) * system->size) + REAL_MIN;
    own->doubt = larger(own->doubt, own->inherited + own->reduction->doubt);
    own->traits->tolerance = larger(own->least, own->doubt / range);
    course_report(course, until);
    return STATUS_OK;
}

/* Whether the modes of a march agree on one that has grown by far over their stretch of time. */
static Status check_bounded(const Reduction *reduction, Error *error) {
    const real same = 1e-3;
    real fastest[MODEL_COUNT] = {0};
    for (ModelRank rank = 0; rank < MODEL_COUNT; rank++) {
        const Model *model = &reduction->models[rank];
        fastest[rank] = bound_widened((Bound){0, 0}, model->basis.eigenvalue, model->size).high;
    }
    const real rate = fastest[MODEL_FINE];
    const bool grows = rate * (reduction->times.high - reduction->times.low) > 1;
    if (grows && fabs(rate - fastest[MODEL_COARSE]) < same * rate) {
        return refuse_growth(rate, error);
    }
    return STATUS_OK;
}

static Status reduced_settle(void *state, Course *course, Distance distance, bool *settled,
                             Error *error) {
    Reduced *own = state;
    Feedback feedback;
    TRY(system_linearise(course->system, 0, course->v, &feedback, error));
    if (feedback_rises(feedback) && own->reduction) {
        TRY(check_bounded(own->reduction, error));
    }
    *settled = feedback_holds(feedback) && (distance == FROM_NEAR || !feedback_rises(feedback));
    if (!*settled) {
        return STATUS_OK;
    }
    drop_reduction(own);
    return steady_solve(course, &own->resolvent, &own->traits->aim, error);
}

/* Most of what can stand in the modes' way shows on the first stretch of a run. A fault of the
 * data is left for the time at which the run meets it. */
static Status try_out(Reduced *own, Course *course, Error *error) {
    enum { TRIAL_EVENTS = 16 };
    const Events *events = &course->events;
    real until = course->final_time;
    if (course->first_time > course->time) {
        until = course->first_time;
    } else if (events->count > TRIAL_EVENTS) {
        until = events->times[TRIAL_EVENTS];
    }
    const Status status = find_next(own, course, until, error);
    if (status != STATUS_OK && error->topic != ABOUT_INTEGRATOR) {
        drop_reduction(own);
        return STATUS_OK;
    }
    return status;
}

static Status reduced_start(void **state, Course *course, Wishes wishes, Traits *traits,
                            Error *error) {
    (void)wishes;
    enum { PATIENCE = 100000, ABOVE_ROUND_OFF = 1024 };
    System *system = course->system;
    Reduced *own = calloc(1, sizeof *own);
    *state = own;
    TRY(got_memory(own, error));
    own->traits = traits;
    own->weights = values_alloc(2 * system->nodes);
    TRY(got_memory(own->weights, error));
    own->next = own->weights + system->nodes;
    TRY(capacity_weights(system->mesh, own->weights, error));
    TRY(resolvent_init(&own->resolvent, system, course->v, error));
    *traits =
        (Traits){.noise = ABOVE_ROUND_OFF * DBL_EPSILON, .library = "GSL", .patience = PATIENCE};
    if (isinf(course->final_time)) {
        own->least = smaller(course->tolerances.floating, course->tolerances.modes);
        traits->tolerance = own->least;
        return STATUS_OK;
    }
    if (course->final_time > course->time) {
        TRY(try_out(own, course, error));
    }
    return STATUS_OK;
}

static void reduced_release(void *state) {
    Reduced *own = state;
    if (own) {
        drop_reduction(own);
        resolvent_free(&own->resolvent);
        free(own->weights);
    }
    free(own);
}

/* For a small space. A larger one is given up at a limit of its own. */
static double reduced_bytes(const Mesh *mesh, Ending ending) {
    const double fields = ending == ENDS_AT_REST ? 4 : 64;
    return resolvent_bytes(mesh) + mesh->size * fields * sizeof(real);
}

const Integrator reduced_integrator = {
    .name = "exact",
    .bytes = reduced_bytes,
    .start = reduced_start,
    .advance = reduced_advance,
    .settle = reduced_settle,
    .release = reduced_release,
};
