/* Every jump, kink or narrow pulse of a formula comes from the argument of one of its functions.
 * The arguments are tame where the functions are not, so they are what is scanned, for their
 * zeros and their extrema in time.
 *
 *     step, abs, min, max, atan2      a zero is an event
 *     floor, a table                  so is each whole number, or each knot
 *     exp, erf, erfc, tanh, cosh      if the argument changes by more than 1 close to a zero, an
 *                                     extremum or t = 0, events close in on that time */
#include "solvers/time/events.h"
#include "solvers/formula/bound.h"

enum { SCAN_STEPS = 2048, LEAST_STEPS = 8, MAX_REFINEMENTS = 5, MAX_EVENTS = 200000 };

typedef enum { VALUE, SLOPE, OUTPUT_COUNT } Watched;

typedef struct {
    Events *events;
    const Cuboid *box;
    Lattice lattice; /* one point in space */
    real final_time;
    Node node;
    Program argument; /* VALUE and SLOPE */
    Status status;    /* the first failure ends the scan */
    Error *error;
} EventScan;

static void sample_times(EventScan *scan, Range times, real *values) {
    scan->lattice.range[VAR_T] = times;
    if (scan->status == STATUS_OK) {
        scan->status = program_sample(&scan->argument, &scan->lattice, values, scan->error);
    }
}

static real argument_at(EventScan *scan, Watched output, real t) {
    real values[OUTPUT_COUNT] = {0};
    sample_times(scan, range_single(t), values);
    return values[output];
}

Status events_add(Events *events, real t, Error *error) {
    if (events->count == events->limit) {
        return FAILED(error,
                      "the data cannot be resolved in time: it switches or pulses more "
                      "than %zu times; shorten the run",
                      events->limit);
    }
    if (events->count == events->capacity) {
        events->capacity = 2 * events->capacity + 16;
        real *times = realloc(events->times, events->capacity * sizeof *times);
        if (!times) {
            return OUT_OF_MEMORY(error);
        }
        events->times = times;
    }
    events->times[events->count++] = t;
    return STATUS_OK;
}

static void add_event(EventScan *scan, real t) {
    if (scan->status == STATUS_OK && t > 0 && t < scan->final_time) {
        scan->status = events_add(scan->events, t, scan->error);
    }
}

/* The points at which the argument is scanned. A switch may move through the box, so it gets a few
 * hundred, corners included. A pulse has tails, and one point will do. */
static Lattice sites(const EventScan *scan) {
    static const size_t counts[] = {1, 257, 17, 7}; /* by the number of axes that matter */
    const VariableSet moving =
        switches(scan->node.operation) ? scan->argument.variables & ~ONLY(VAR_T) : 0;
    const size_t count = counts[__builtin_popcount(moving)];
    Lattice lattice = {.range[VAR_T] = range_single(0)};
    for (size_t a = 0; a < MAX_DIMENSIONS; a++) {
        const Interval *axis = &scan->box->axis[a];

        lattice.range[a] =
            moving & ONLY(a)
                ? (Range){axis->at[END_LOW], interval_length(axis) / (real)(count - 1), count}
                : range_single(axis->at[END_LOW] + interval_length(axis) * ODD_FRACTION);
    }
    return lattice;
}

static void close_in(EventScan *scan, real centre) {
    const real middle = argument_at(scan, VALUE, centre);
    for (int side = -1; side <= 1; side += 2) {
        real distance = scan->final_time / 32;
        while (distance > REAL_EPSILON * scan->final_time &&
               fabs(argument_at(scan, VALUE, centre + side * distance) - middle) > 1) {
            add_event(scan, centre + side * distance);
            distance /= 4;
        }
    }
}

static bool differ_in_sign(real a, real b) { return (a < 0 && b >= 0) || (a >= 0 && b < 0); }

/* Where the output passes a level between two times, to the last digit. Most arguments are straight
 * lines, so the bisection first tries either side of the secant's guess. */
static real crossing(EventScan *scan, Watched output, real level, real low, real high) {
    const real at_low = argument_at(scan, output, low) - level;
    const real guess =
        low + (high - low) * at_low / (at_low + level - argument_at(scan, output, high));
    for (int turn = 0; high - low > REAL_EPSILON * larger(high, REAL_EPSILON * scan->final_time);
         turn++) {
        const real near = guess * (1 + (turn == 0 ? -2 : 2) * REAL_EPSILON);
        const real middle = turn < 2 && near > low && near < high ? near : low + (high - low) / 2;
        const bool is_below = argument_at(scan, output, middle) < level;
        if (is_below == (at_low < 0)) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return high;
}

/* The first level above a value at which the node switches, or has its pulse. */
static real next_level(const Node *node, real value) {
    if (node->curve) {
        const size_t next = curve_segment(node->curve, value) + 1;
        return next + 1 < node->curve->count ? node->curve->x[next] : (real)INFINITY;
    }
    if (node->operation == OP_FLOOR && value + 1 > value) {
        return floor(value) + 1;
    }
    return value < 0 ? 0 : (real)INFINITY;
}

/* Between two times the argument is monotone, and goes from one value to another. */
static void note_levels(EventScan *scan, Bound times, real from, real to) {
    real level = next_level(&scan->node, smaller(from, to));
    while (level <= larger(from, to) && isfinite(level) && !isnan(from + to) &&
           scan->status == STATUS_OK) {
        const real t = crossing(scan, VALUE, level, times.low, times.high);
        if (pulses(scan->node.operation)) {
            close_in(scan, t);
        } else {
            add_event(scan, t);
        }
        level = t < scan->final_time ? next_level(&scan->node, level) : (real)INFINITY;
    }
}

/* Whether the slopes account for the change from sample to sample. */
static bool followed(const real *values, const real *slopes, Range times) {
    real misfit = 0;
    real change = 0;
    for (size_t i = 0; i + 1 < times.count; i++) {
        const real expected = times.step * (slopes[i] + slopes[i + 1]) / 2;
        misfit += fabs(values[i + 1] - values[i] - expected);
        change += fabs(expected) + 1000 * REAL_EPSILON * fabs(values[i]);
    }
    return !(misfit > change / 20);
}

static void scan_argument(EventScan *scan, Range times, int refinements, real *values) {
    const real *slopes = values + times.count;
    sample_times(scan, times, values);
    if (refinements < MAX_REFINEMENTS && !followed(values, slopes, times)) {
        for (int part = 0; part < 4 && scan->status == STATUS_OK; part++) {
            const real start = times.first + times.step * (real)(times.count - 1) * part / 4;
            scan_argument(scan, (Range){start, times.step / 4, times.count}, refinements + 1,
                          values);
        }
        return;
    }
    for (size_t i = 0; i + 1 < times.count && scan->status == STATUS_OK; i++) {
        Bound span = {range_at(times, i), range_at(times, i + 1)};
        real at_low = values[i];
        if (differ_in_sign(slopes[i], slopes[i + 1])) { /* two zeros may hide around an extremum */
            const real extremum = crossing(scan, SLOPE, 0, span.low, span.high);
            const real at_extremum = argument_at(scan, VALUE, extremum);
            if (pulses(scan->node.operation)) {
                close_in(scan, extremum);
            }
            note_levels(scan, (Bound){span.low, extremum}, at_low, at_extremum);
            span.low = extremum;
            at_low = at_extremum;
        }
        note_levels(scan, span, at_low, values[i + 1]);
    }
}

/* An argument that switches itself is tame only between the first `known` events. */
static void scan_stretches(EventScan *scan, size_t known, real *values) {
    for (size_t k = 0; k <= known && scan->status == STATUS_OK; k++) {
        const real start = k > 0 ? scan->events->times[k - 1] * (1 + 8 * REAL_EPSILON) : 0;
        const real end =
            (k < known ? scan->events->times[k] : scan->final_time) * (1 - 8 * REAL_EPSILON);
        if (end > start) {
            const real steps =
                larger(LEAST_STEPS, floor((end - start) / scan->final_time * SCAN_STEPS));
            if (pulses(scan->node.operation)) {
                close_in(scan, start);
                close_in(scan, end);
            }
            scan_argument(scan, (Range){start, (end - start) / steps, (size_t)steps + 1}, 0,
                          values);
        }
    }
}

/* Sorts them, and keeps one of those that are the same instant. */
static void tidy(Events *events) {
    sort_rising(events->times, events->count);
    size_t kept = 0;
    for (size_t k = 0; k < events->count; k++) {
        if (kept == 0 || events->times[k] > events->times[kept - 1] * (1 + 4 * REAL_EPSILON)) {
            events->times[kept++] = events->times[k];
        }
    }
    events->count = kept;
}

static Formula argument_of(Pool *pool, const Node *node) {
    if (node->operation == OP_POWER) { /* as in e^(-t^2) */
        return node->b;
    }
    if (node->operation == OP_MIN || node->operation == OP_MAX) {
        return SUBTRACT(node->a, node->b);
    }
    return node->a;
}

static void scan_node(EventScan *scan, Pool *pool, real *values) {
    const Node *node = &scan->node;
    if (!switches(node->operation) && !pulses(node->operation)) {
        return;
    }
    Formula outputs[OUTPUT_COUNT] = {argument_of(pool, node)};
    if ((formula_variables(pool, outputs[VALUE]) & ~IN_SPACE) != ONLY(VAR_T)) {
        return;
    }
    outputs[SLOPE] = formula_derive(pool, outputs[VALUE], VAR_T, 1);
    scan->status = program_compile(&scan->argument, pool, outputs, OUTPUT_COUNT, scan->error);
    scan->events->limit += node->curve ? 2 * node->curve->count : 0;
    scan->events->has_knots |= node->curve != NULL;
    const bool nested = !(scan->argument.variables & IN_SPACE) &&
                        formula_has(pool, outputs[VALUE], switches, ONLY(VAR_T));
    const size_t known = nested ? scan->events->count : 0;
    const Lattice all = sites(scan);
    for (size_t site = 0; site < lattice_size(&all) && scan->status == STATUS_OK; site++) {
        real point[VAR_COUNT];
        lattice_point(&all, site, point);
        scan->lattice = lattice_single(point);
        scan_stretches(scan, known, values);
    }
    program_free(&scan->argument);
    tidy(scan->events);
}

/* Those of the formulas that the user stated. What follows from a solution has no further events.
 */
static Formula *stated_nodes(const Problem *problem, size_t *count) {
    Pool *pool = problem->pool;
    Formula all[2 + MAX_DIMENSIONS + MAX_WALLS + 2 * MAX_SWITCHES] = {problem->solution.formula,
                                                                      problem->source.formula};
    size_t stated = 2;
    for (size_t m = 0; m < problem->material_count; m++) {
        all[1] = ADD(all[1], problem->materials[m].heating.formula);
    }
    for (size_t a = 0; a < MAX_DIMENSIONS; a++) {
        all[stated++] = problem->velocity[a].formula;
    }
    for (size_t w = 0; w < problem->wall_count; w++) {
        all[stated++] = problem->walls[w].datum.formula;
    }
    for (size_t i = 0; i < 2 * problem->names.switch_count; i++) {
        all[stated++] = problem->switches[i / 2].condition[i % 2].formula;
    }
    return pool_reach(pool, all, stated, count);
}

Status events_find(Events *events, const Problem *problem, real final_time, Error *error) {
    *events = (Events){.limit = MAX_EVENTS};
    if (final_time < REAL_MIN / (REAL_EPSILON * REAL_EPSILON)) {
        return STATUS_OK; /* too short to bisect */
    }
    EventScan scan = {
        .events = events, .box = &problem->box, .final_time = final_time, .error = error};
    size_t count = 0;
    Formula *nodes = stated_nodes(problem, &count);
    real *values = calloc(SCAN_STEPS + 1, OUTPUT_COUNT * sizeof *values);
    scan.status = nodes && values ? STATUS_OK : OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count && scan.status == STATUS_OK; i++) {
        scan.node = problem->pool->nodes[nodes[i]];
        scan_node(&scan, problem->pool, values);
    }
    free(nodes);
    free(values);
    return scan.status;
}

void events_free(Events *events) {
    free(events->times);
    *events = (Events){0};
}

static size_t count_before(const Events *events, real t) {
    size_t before = 0;
    for (size_t high = events->count; before < high;) {
        const size_t middle = before + (high - before) / 2;
        if (events->times[middle] < t) {
            before = middle + 1;
        } else {
            high = middle;
        }
    }
    return before;
}

real events_before(const Events *events, real t) {
    const size_t before = count_before(events, t);
    return before > 0 ? events->times[before - 1] : -(real)INFINITY;
}

real events_after(const Events *events, real t) {
    const size_t next = count_before(events, nextafter(t, (real)INFINITY));
    return next < events->count ? events->times[next] : (real)INFINITY;
}
