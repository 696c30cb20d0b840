/* In 1D the matrix of A is banded. Its entries are read off the system's own terms, many columns at
 * a time, and GSL factors it. */
#include "solvers/time/reduced/inverse.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

/* A joint reads a fit's nodes on one side, and loads the closure's rows on the other. */
enum { LINE_REACH = FIT_NODES + FITTED_SPAN };

/* How far a column of the factors reaches from the diagonal. Away from the ends of a patch that is
 * a small part of the band, which GSL's own solve would go through in full. */
typedef struct {
    size_t above, below;
} ColumnReach;

typedef struct {
    size_t nodes;
    bool is_ring;
    size_t reach;    /* the most by which a row and a column of an entry could differ, */
    size_t band;     /* and the most by which they do */
    double *entries; /* by column, from the row `reach` above the diagonal */
    double *scales;  /* by row: 1 over its largest entry, so that pivots are chosen fairly */
    gsl_matrix *factors;
    gsl_vector_uint *pivots;
    ColumnReach *extents; /* by column */
    double *right;
} Banded;

/* A ring is numbered from both ends in turn, which makes its matrix banded too. */
static size_t node_of(const Banded *own, size_t row) {
    if (!own->is_ring) {
        return row;
    }
    return row % 2 == 0 ? row / 2 : own->nodes - 1 - row / 2;
}

static double *entry_at(const Banded *own, size_t row, size_t column) {
    return &own->entries[column * (2 * own->reach + 1) + own->reach + row - column];
}

static size_t first_row(size_t column, size_t band) { return column - fewer(column, band); }

static size_t end_row(const Banded *own, size_t column, size_t band) {
    return fewer(column + band + 1, own->nodes);
}

static void keep_column(Banded *own, size_t column, const real *image) {
    const size_t end = end_row(own, column, own->reach);
    for (size_t row = first_row(column, own->reach); row < end; row++) {
        const double entry = (double)image[node_of(own, row)];
        *entry_at(own, row, column) = entry;
        own->scales[row] = fmax(own->scales[row], fabs(entry));
        if (entry != 0) {
            own->band = greater(own->band, greater(row, column) - fewer(row, column));
        }
    }
}

/* Columns that lie so far apart have no row in common. `room` holds two fields. */
static Status read_entries(Banded *own, System *system, real *room, Error *error) {
    const size_t apart = 2 * own->reach + 1;
    real *comb = room;
    real *image = room + own->nodes;
    for (size_t first = 0; first < fewer(apart, own->nodes); first++) {
        memset(comb, 0, own->nodes * sizeof *comb);
        for (size_t column = first; column < own->nodes; column += apart) {
            comb[node_of(own, column)] = 1;
        }
        TRY(system_terms(system, (Take){TAKE_SLOPES}, 0, comb, image, error));
        for (size_t column = first; column < own->nodes; column += apart) {
            keep_column(own, column, image);
        }
    }
    for (size_t row = 0; row < own->nodes; row++) {
        own->scales[row] = 1 / fmax(own->scales[row], sqrt(DBL_MIN));
    }
    return STATUS_OK;
}

static bool is_ring(const Mesh *mesh) { return interval_periodic(mesh->problem->box.axis); }

static size_t reach_of(const Mesh *mesh) { return is_ring(mesh) ? 2 * LINE_REACH : LINE_REACH; }

static Status start(void **state, System *system, Error *error) {
    const size_t nodes = system->nodes;
    Banded *own = calloc(1, sizeof *own);
    *state = own;
    TRY(got_memory(own, error));
    own->nodes = nodes;
    own->is_ring = is_ring(system->mesh);
    own->reach = fewer(reach_of(system->mesh), nodes - 1);
    own->entries = calloc(nodes, (2 * own->reach + 1) * sizeof *own->entries);
    own->scales = calloc(nodes, sizeof *own->scales);
    own->pivots = gsl_vector_uint_alloc(nodes);
    own->extents = calloc(nodes, sizeof *own->extents);
    own->right = calloc(nodes, sizeof *own->right);
    if (!own->entries || !own->scales || !own->pivots || !own->extents || !own->right) {
        return OUT_OF_MEMORY(error);
    }
    real *room = values_alloc(2 * nodes);
    TRY(got_memory(room, error));
    const Status status = read_entries(own, system, room, error);
    free(room);
    TRY(status);
    own->factors = gsl_matrix_alloc(nodes, 3 * own->band + 1);
    return got_memory(own->factors, error);
}

/* Entry (i, j) lies at (j, 2 band + i - j) of GSL's matrix. */
static double *diagonal_of(const Banded *own, size_t column) {
    return own->factors->data + column * own->factors->tda + 2 * own->band;
}

static ColumnReach extent_of(const Banded *own, size_t column) {
    const double *diagonal = diagonal_of(own, column);
    ColumnReach extent = {fewer(2 * own->band, column), fewer(own->band, own->nodes - 1 - column)};
    while (extent.above > 0 && *(diagonal - extent.above) == 0) {
        extent.above--;
    }
    while (extent.below > 0 && diagonal[extent.below] == 0) {
        extent.below--;
    }
    return extent;
}

static Status factor(void *state, double shift, bool *is_singular, Error *error) {
    (void)error;
    Banded *own = state;
    const size_t band = own->band;
    gsl_matrix_set_zero(own->factors);
    for (size_t column = 0; column < own->nodes; column++) {
        double *kept = gsl_matrix_ptr(own->factors, column, 0);
        for (size_t row = first_row(column, band); row < end_row(own, column, band); row++) {
            const double diagonal = row == column ? shift : 0;
            const double entry = diagonal - *entry_at(own, row, column);
            kept[2 * band + row - column] = own->scales[row] * entry;
        }
    }
    *is_singular = gsl_linalg_LU_band_decomp(own->nodes, band, band, own->factors, own->pivots);
    for (size_t column = 0; column < own->nodes; column++) {
        *is_singular |= !isnormal(*diagonal_of(own, column));
        own->extents[column] = extent_of(own, column);
    }
    return STATUS_OK;
}

/* A solution that dies away along the line would end in subnormal numbers, which are many times
 * slower. A trace on the right side, far below its round-off, keeps it above them. */
static void add_trace(double *right, size_t nodes) {
    double largest = 0;
    for (size_t row = 0; row < nodes; row++) {
        largest = fmax(largest, fabs(right[row]));
    }
    const double trace = largest * pow(DBL_EPSILON, 6);
    for (size_t row = 0; row < nodes; row++) {
        right[row] += trace;
    }
}

/* The rows change places as the elimination goes, as they did in the factorisation. */
static void solve_lower(const Banded *own, double *right) {
    for (size_t j = 0; j + 1 < own->nodes; j++) {
        const size_t pivot = gsl_vector_uint_get(own->pivots, j);
        const double *diagonal = diagonal_of(own, j);
        const double value = right[pivot];
        right[pivot] = right[j];
        right[j] = value;
        for (size_t k = 1; k <= own->extents[j].below; k++) {
            right[j + k] -= diagonal[k] * value;
        }
    }
}

static void solve_upper(const Banded *own, double *right) {
    for (size_t j = own->nodes; j-- > 0;) {
        const double *diagonal = diagonal_of(own, j);
        const double value = right[j] / *diagonal;
        right[j] = value;
        for (size_t k = 1; k <= own->extents[j].above; k++) {
            right[j - k] -= *(diagonal - k) * value;
        }
    }
}

static Status solve(void *state, double *field, Error *error) {
    (void)error;
    const Banded *own = state;
    double *right = own->right;
    for (size_t row = 0; row < own->nodes; row++) {
        right[row] = own->scales[row] * field[node_of(own, row)];
    }
    add_trace(right, own->nodes);
    solve_lower(own, right);
    solve_upper(own, right);
    for (size_t row = 0; row < own->nodes; row++) {
        field[node_of(own, row)] = right[row];
    }
    return STATUS_OK;
}

static void release(void *state) {
    Banded *own = state;
    if (own) {
        free(own->entries);
        free(own->scales);
        gsl_matrix_free(own->factors);
        gsl_vector_uint_free(own->pivots);
        free(own->extents);
        free(own->right);
    }
    free(own);
}

static double bytes(const Mesh *mesh) {
    enum { BANDS = 5 }; /* two of entries, and three of factors */
    return mesh->size * (double)(BANDS * reach_of(mesh) * sizeof(double));
}

const Inverse banded_inverse = {
    .bytes = bytes,
    .start = start,
    .factor = factor,
    .solve = solve,
    .release = release,
};
