/* Each formula is compared, between the nodes, with the polynomial through its values at them. */
#include "solvers/body/misfit.h"

enum { CLOSE_POINTS = 1 << 16, POINTS_PER_GAP = 8, LINES = 16 };

typedef enum { OF_CONDUCTIVITY, OF_CAPACITY, OF_VELOCITY, OF_DATA } MisfitKind;

/* One formula, on one line of a patch. */
typedef struct {
    const Datum *datum;
    const Program *program;
    MisfitKind kind;
    const Axis *axis;
    size_t along;
    real point[VAR_U + 1]; /* on the line, and followed by u */
    real diffusivity;      /* in the middle of the patch */
    size_t count;          /* of the points that divide it evenly */
} Transect;

/* Of a formula and of its gap from the polynomial, along a line. */
typedef struct {
    real largest; /* gap, as a share of the value there */
    real missed, size,
        swing; /* the means of the gap, of the value, and of its change from the first */
} Gaps;

static real position_of(const Transect *line, size_t i) {
    const size_t nodes = axis_nodes(line->axis);
    return (real)(nodes * (2 * i + 1)) / (real)(2 * line->count) - (real)1 / 2;
}

static real interpolated(const Axis *axis, const real *nodal, real position, real x) {
    const size_t nodes = axis_nodes(axis);
    const size_t window = fewer(nodes, LAGRANGE_NODES);
    const size_t first = fewer((size_t)larger(0, position + 1 - (real)window / 2), nodes - window);
    real weights[LAGRANGE_NODES];
    if (axis_is_polynomial(axis)) {
        polynomial_basis(axis, x, weights);
    } else {
        lagrange_weights(position - (real)first, window, weights);
    }
    real value = nodal[first];
    for (size_t j = 1; j < window; j++) {
        value += weights[j] * (nodal[first + j] - nodal[first]);
    }
    return value;
}

/* The share of the range of u by which the gaps may move it. */
static real share_in_gaps(const Transect *line, Gaps gaps) {
    const real length = axis_length(line->axis);
    switch (line->kind) {
    case OF_CONDUCTIVITY: /* The flux passes every point. */
        return gaps.largest;
    case OF_CAPACITY: { /* The heat is an integral, over the depth that it has reached. */
        const real depth = 2 * sqrt(line->diffusivity * line->point[VAR_T]);
        return smaller(gaps.largest, gaps.missed / gaps.size * larger(1, length / depth));
    }
    case OF_VELOCITY: /* What it carries counts beside what is conducted. */
        return gaps.missed / (gaps.size + line->diffusivity / length);
    default:
        return gaps.missed / gaps.swing;
    }
}

/* Points at which the formula has no value are passed over. */
static Status compare(const Transect *line, real *room, Misfit *worst, Error *error) {
    real *truth = room;
    real *x = truth + line->count;
    real *u = x + line->count;
    real *nodal = u + line->count;
    for (size_t i = 0; i < line->count; i++) {
        x[i] = axis_place(line->axis, position_of(line, i));
        u[i] = line->point[VAR_U];
    }
    Lattice lattice = lattice_single(line->point);
    lattice.u = u;
    lattice.range[line->along] = axis_range(line->axis);
    TRY(program_sample(line->program, &lattice, nodal, error));
    lattice.range[line->along] = range_list(x, line->count);
    TRY(program_sample(line->program, &lattice, truth, error));

    Misfit own = {.axis = VARIABLE_NAMES[line->along],
                  .datum = line->datum,
                  .is_data = line->kind == OF_DATA};
    Gaps gaps = {.size = REAL_MIN, .swing = REAL_MIN};
    real widest = 0;
    for (size_t i = 0; i < line->count; i++) {
        const real between = interpolated(line->axis, nodal, position_of(line, i), x[i]);
        const real gap = fabs(truth[i] - between);
        if (!isfinite(gap)) {
            continue;
        }
        const real share = gap / larger(fabs(truth[i]), fabs(between));
        const real notable = line->kind == OF_CONDUCTIVITY ? share : gap;
        if (notable > widest) {
            widest = notable;
            own.x = x[i];
        }
        gaps.largest = larger(share, gaps.largest); /* which passes over 0 / 0 */
        gaps.missed += gap / (real)line->count;
        gaps.size += fabs(truth[i]) / (real)line->count;
        gaps.swing += fabs(truth[i] - *nodal) / (real)line->count;
    }
    own.share = gaps.missed > 0 ? smaller(1, share_in_gaps(line, gaps)) : 0;
    if (own.share > worst->share) {
        *worst = own;
    }
    return STATUS_OK;
}

/* In 2D and 3D, on lines through points that are spread over the patch by irrational strides. */
static Status compare_lines(const System *system, const Patch *patch, Transect line, Misfit *worst,
                            Error *error) {
    const VariableSet variables = line.program->variables;
    if (!(variables & ONLY(line.along))) {
        return STATUS_OK;
    }
    const size_t lines = variables & IN_SPACE & ~ONLY(line.along) ? LINES : 1;
    const size_t nodes = axis_nodes(line.axis);
    line.count = CLOSE_POINTS / lines / system->mesh->patch_count + POINTS_PER_GAP * nodes;
    real *room = values_alloc(3 * line.count + nodes);
    Status status = got_memory(room, error);
    for (size_t l = 0; l < lines && status == STATUS_OK; l++) {
        for (size_t b = 0; b < patch->grid.dimensions; b++) {
            const Axis *axis = &patch->grid.axis[b];
            const real stride = sqrt((real)(2 + b * b + b * 3));
            const real fraction = fmod((real)1 / 2 + (real)l * stride, (real)1);
            line.point[b] = axis->interval.at[END_LOW] + axis_length(axis) * fraction;
        }
        status = compare(&line, room, worst, error);
    }
    free(room);
    return status;
}

/* A line of the patch along that axis, with no formula yet. */
static Status transect_of(const System *system, const Patch *patch, size_t a, real t,
                          Transect *line, Error *error) {
    const Material *material = &system->problem->materials[patch->region->material];
    *line = (Transect){.axis = &patch->grid.axis[a], .along = a};
    for (size_t b = 0; b < patch->grid.dimensions; b++) {
        const Axis *axis = &patch->grid.axis[b];
        line->point[b] = axis->interval.at[END_LOW] + axis_length(axis) / 2;
    }
    line->point[VAR_T] = t;
    line->point[VAR_U] = (system->range.low + system->range.high) / 2;
    Lattice middle = lattice_single(line->point);
    middle.u = &line->point[VAR_U];
    real k = 0;
    real c = 0;
    TRY(program_sample(&material->conductivity[a].datum.program, &middle, &k, error));
    TRY(program_sample(&material->capacity.datum.program, &middle, &c, error));
    line->diffusivity = k / c > 0 ? k / c : 0;
    return STATUS_OK;
}

static Transect with_formula(Transect line, MisfitKind kind, const Datum *datum,
                             const Program *program) {
    line.kind = kind;
    line.datum = datum;
    line.program = program;
    return line;
}

static Transect with_data(Transect line, const Datum *datum) {
    return with_formula(line, OF_DATA, datum, &datum->program);
}

/* The paper's closure only samples the data. The fitted one projects it, and has a defect for it.
 */
static Status compare_data(const System *system, const Patch *patch, Transect line, Misfit *worst,
                           Error *error) {
    const Problem *problem = system->problem;
    if (system->closure != CLOSURE_TAYLOR || problem->solution.text) {
        return STATUS_OK;
    }
    TRY(compare_lines(system, patch, with_data(line, &problem->source), worst, error));
    for (size_t b = 0; b < patch->grid.dimensions; b++) {
        for (End end = END_LOW; end < END_COUNT; end++) {
            const Boundary *boundary = patch->border[b][end].boundary;
            if (boundary && b != line.along) {
                TRY(compare_lines(system, patch, with_data(line, &boundary->datum), worst, error));
            }
        }
    }
    if (isinf(line.point[VAR_T])) {
        return STATUS_OK;
    }
    line.point[VAR_T] = 0;
    return compare_lines(system, patch, with_data(line, &problem->initial), worst, error);
}

static Status compare_all(const System *system, const Patch *patch, Transect line, Misfit *worst,
                          Error *error) {
    const Problem *problem = system->problem;
    const Material *material = &problem->materials[patch->region->material];
    const Property *k = &material->conductivity[line.along];
    const Property *c = &material->capacity;
    const Transect of_k = with_formula(line, OF_CONDUCTIVITY, &k->datum, &k->shape_program);
    const Transect of_c = with_formula(line, OF_CAPACITY, &c->datum, &c->shape_program);
    TRY(compare_lines(system, patch, of_k, worst, error));
    TRY(compare_lines(system, patch, of_c, worst, error));
    for (size_t b = 0; b < patch->grid.dimensions; b++) {
        const Datum *velocity = &problem->velocity[b];
        const Transect of_b = with_formula(line, OF_VELOCITY, velocity, &velocity->program);
        TRY(compare_lines(system, patch, of_b, worst, error));
    }
    return compare_data(system, patch, line, worst, error);
}

Status material_misfit(const System *system, real t, Misfit *worst, Blames *blames, Error *error) {
    const Mesh *mesh = system->mesh;
    *worst = (Misfit){0};
    for (const Patch *patch = mesh->patches; patch < patches_end(mesh); patch++) {
        for (size_t a = 0; a < mesh->dimensions; a++) {
            Transect line;
            Misfit own = {0};
            TRY(transect_of(system, patch, a, t, &line, error));
            TRY(compare_all(system, patch, line, &own, error));
            if (own.share > worst->share) {
                *worst = own;
            }
            if (blames) {
                real *blame = &blames->along[a][patch->span[a]].at[SITE_INSIDE];
                *blame = larger(*blame, own.share);
            }
        }
    }
    return STATUS_OK;
}
