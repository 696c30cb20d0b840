/* The preconditioner, as the reduced modes use it in 2D and 3D. */
#include "solvers/time/reduced/inverse.h"
#include "solvers/implicit/loaded.h"
#include "solvers/implicit/preconditioner.h"

static Status inverse_start(void **own, System *system, Error *error) {
    TRY(loaded_open(error));
    *own = preconditioner_alloc(system);
    return got_memory(*own, error);
}

static Status inverse_factor(void *own, double shift, bool *is_singular, Error *error) {
    return preconditioner_factor(own, shift, is_singular, error);
}

static Status inverse_solve(void *own, double *field, Error *error) {
    return preconditioner_solve(own, field, field, error);
}

static void inverse_release(void *own) { preconditioner_free(own); }

const Inverse implicit_inverse = {
    .bytes = preconditioner_bytes,
    .start = inverse_start,
    .factor = inverse_factor,
    .solve = inverse_solve,
    .release = inverse_release,
};
