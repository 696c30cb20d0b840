#include "solvers/box/eigenvectors.h"
#include "solvers/base/speed.h"

#include <string.h>

/* Each line of the tile, as a row, times the matrix. */
VECTORISED static void multiply(const real *matrix, Tile tile) {
    for (size_t row = 0; row < tile.rows * tile.pitch; row += tile.pitch) {
        real *restrict out = tile.out + row;
        memset(out, 0, tile.length * sizeof *out);
        for (size_t j = 0; j < tile.length; j += 2) { /* a cell at a time */
            const real left = tile.in[row + j];
            const real right = tile.in[row + j + 1];
            const real *rows = matrix + j * tile.length;
#pragma omp simd
            for (size_t i = 0; i < tile.length; i++) {
                out[i] += left * rows[i] + right * rows[tile.length + i];
            }
        }
    }
}

/* The state is the duals, followed by the vectors. */
static void multiply_by_duals(const void *own, Tile tile) { multiply(own, tile); }
static void multiply_by_vectors(const void *own, Tile tile) {
    multiply((const real *)own + tile.length * tile.length, tile);
}

static Status check_growth(Basis *basis, Growth growth, Error *error) {
    size_t top = 0;
    for (size_t s = 0; s < basis->length; s++) {
        top = basis->eigenvalue[s] > basis->eigenvalue[top] ? s : top;
    }
    const real noise =
        DBL_EPSILON * MAX_CONDITION * largest_magnitude(basis->eigenvalue, basis->length);
    if (basis->eigenvalue[top] > growth.most + noise) {
        return BAD_SETTING(error, ABOUT_CELLS,
                           "this scheme is unstable on this problem: a mode grows at the rate "
                           "%.3g; take more cells, or another scheme",
                           (double)basis->eigenvalue[top]);
    }
    /* A constant must stay, however long the run. */
    basis->eigenvalue[top] =
        growth.attained ? growth.most : smaller(basis->eigenvalue[top], growth.most);
    return STATUS_OK;
}

Status refuse_condition(real condition, Error *error) {
    return BAD_SETTING(error, ABOUT_INTEGRATOR,
                       "exact cannot serve, since the modes have a condition number of %.2g; "
                       "leave the flag out",
                       (double)condition);
}

Status eigenvectors_init(Basis *basis, Operator map, Growth growth, Error *error) {
    static const BasisKind kind = {{multiply_by_duals, multiply_by_vectors}, free};
    const size_t m = basis->length;
    real *own = calloc(m * m, 2 * sizeof *own);
    if (!own) {
        return OUT_OF_MEMORY(error);
    }
    basis->kind = &kind;
    basis->own = own;
    Eigenbasis found = {basis->eigenvalue, basis->imaginary, own + m * m, own};
    TRY(dense_diagonalise(map, &found, error));
    basis->condition = found.condition;
    return basis->condition > MAX_CONDITION ? STATUS_OK : check_growth(basis, growth, error);
}
