#include "solvers/body/volumes.h"

/* A node along one axis: what it owns, and for each side the distance to the next node or to the
 * end, and the area halfway or at the end. */
typedef struct {
    real length, volume, gap[END_COUNT], area[END_COUNT];
} Share;

static Share share_of(const Axis *axis, Range nodes, size_t i) {
    const real x = range_at(nodes, i);
    Share share = {0};
    for (End end = END_LOW; end < END_COUNT; end++) {
        const bool last = i == from_end(end, nodes.count, 0);
        const real next =
            last ? axis->interval.at[end] : range_at(nodes, end == END_LOW ? i - 1 : i + 1);
        share.gap[end] = fabs(next - x);
        share.area[end] = interval_area(&axis->interval, last ? next : (x + next) / 2);
        share.length += last ? share.gap[end] : share.gap[end] / 2;
    }
    if (axis_is_polynomial(axis)) {
        share.length = axis->gauss->weight[i] * axis_length(axis);
    }
    share.volume = share.length * interval_area(&axis->interval, x);
    return share;
}

typedef struct {
    System *system;
    VolumeRow *rows;
    bool is_symmetric;
} Assembly;

/* The heat that flows from one node to the other is `out` times the first one's unknown, less
 * `back` times the second's. */
static void join(Assembly *assembly, size_t a, size_t low, size_t high, real out, real back) {
    VolumeRow *rows = assembly->rows;
    rows[low].value[0] += (double)out;
    rows[low].value[1 + side_of(a, END_HIGH)] -= (double)back;
    rows[low].column[1 + side_of(a, END_HIGH)] = high;
    rows[high].value[0] += (double)back;
    rows[high].value[1 + side_of(a, END_LOW)] -= (double)out;
    rows[high].column[1 + side_of(a, END_LOW)] = low;
    assembly->is_symmetric &= out == back;
}

/* Where K is zero the unknown would not move v. */
static Status slopes_of_law(const Block *block, Integral *integral, real *slopes, Error *error) {
    TRY(integral_map(integral, INTEGRAL_SLOPE, block->u, slopes, block->nodes, error));
    const real least = larger(DBL_EPSILON * largest_magnitude(slopes, block->nodes), sqrt(DBL_MIN));
    for (size_t i = 0; i < block->nodes && integral; i++) {
        slopes[i] = larger(slopes[i], least);
    }
    return STATUS_OK;
}

static Status begin_rows(const Assembly *assembly, const Block *block, double shift, real *work,
                         Error *error) {
    real *shape = work;
    real *kappa = work + block->nodes;
    real *gamma = kappa + block->nodes;
    Lattice nodes = block->points;
    nodes.u = block->u;
    TRY(program_sample(&block->material->capacity.shape_program, &nodes, shape, error));
    TRY(slopes_of_law(block, block->laws->potential[0], kappa, error));
    TRY(slopes_of_law(block, block->laws->content, gamma, error));
    for (size_t a = 0; a < block->grid.dimensions; a++) {
        const Lines lines = block->along[a];
        for (size_t i = 0; i < lines.length; i++) {
            const real volume = share_of(&block->grid.axis[a], nodes.range[a], i).volume;
            for (size_t l = 0; l < lines.count; l++) {
                shape[line_start(lines, l) + i * lines.stride] *= volume;
            }
        }
    }
    for (size_t i = 0; i < block->nodes; i++) {
        const real reaction = block->source.slopes ? smaller(block->source.slopes[i], 0) : 0;
        assembly->rows[block->first + i] =
            (VolumeRow){{block->first + i, NONE, NONE, NONE, NONE, NONE, NONE},
                        {(double)(shape[i] * (shift * gamma[i] - reaction) / kappa[i])},
                        (double)shape[i],
                        (double)(gamma[i] / kappa[i]),
                        block->laws->unknown == UNKNOWN_CONTENT ? (double)(gamma[i] / kappa[i]) : 1,
                        (double)kappa[i]};
    }
    return STATUS_OK;
}

/* The volume of a node, as c times that is its mass. */
static real volume_of(const Block *block, size_t a, size_t i, const VolumeRow *row, const real *k) {
    return row->mass *
           (block->coefficients[a] ? block->coefficients[a][i]
                                   : block->grid.axis[a].interval.kappa) /
           k[i];
}

/* From the node at the end of line l to what lies beyond: a wall, or the next block's first node.
 */
static Status add_end(Assembly *assembly, const Block *block, size_t a, End end, size_t l,
                      real area, real gap, real k, real kappa, Error *error) {
    const Lines lines = block->along[a];
    const Border *border = &block->patch->border[a][end];
    const size_t node =
        block->first + line_start(lines, l) + from_end(end, lines.length, 0) * lines.stride;
    VolumeRow *row = &assembly->rows[node];
    const real *slopes = block->faces[a][end].supply.slopes;
    const real resistance = gap / (k * kappa);
    if (block->grid.axis[a].interval.wall[end] == WALL_DIRICHLET || (slopes && slopes[l] < 0)) {
        const real film = slopes ? -1 / (slopes[l] * k) : 0;
        row->value[0] += (double)(area / (resistance + film) / row->kappa);
    }
    if (end == END_LOW || (border->neighbour == NONE && !axis_periodic(&block->grid.axis[a]))) {
        return STATUS_OK;
    }
    const Block *next =
        border->neighbour == NONE ? block : &assembly->system->blocks[border->neighbour];
    const size_t across = line_start(next->along[a], l);
    const VolumeRow *other = &assembly->rows[next->first + across];
    const real other_gap = share_of(&next->grid.axis[a], next->points.range[a], 0).gap[END_LOW];
    const real other_k = next->faces[a][END_LOW].k[l];
    if (block->material->conductivity[0].in_u == next->material->conductivity[0].in_u &&
        border->contact == 0) {
        const real conductance = area / (gap / k + other_gap / other_k) *
                                 (kappa / row->kappa); /* one potential runs through */
        join(assembly, a, node, next->first + across, conductance, conductance);
        return STATUS_OK;
    }
    real other_kappa = 1;
    TRY(integral_map(next->laws->potential[a], INTEGRAL_SLOPE, next->u + across, &other_kappa, 1,
                     error));
    const real conductance = area / (resistance + other_gap / (other_k * other_kappa) +
                                     (border->contact > 0 ? 1 / border->contact : 0));
    join(assembly, a, node, next->first + across, conductance / row->kappa,
         conductance / other->kappa);
    return STATUS_OK;
}

/* The velocity takes central differences, whose matrix is definite on any grid that can carry it.
 */
static void add_velocity(Assembly *assembly, const Block *block, size_t a, size_t node, size_t i,
                         real length) {
    const Lines lines = block->along[a];
    VolumeRow *row = &assembly->rows[block->first + node];
    for (End end = END_LOW; end < END_COUNT; end++) {
        if (i != from_end(end, lines.length, 0)) {
            const double carried =
                (double)(outward(end) * block->velocity[a][node] / (2 * length)) * row->mass;
            row->value[0] -= carried * row->content;
            row->value[1 + side_of(a, end)] +=
                carried * (end == END_LOW ? row - lines.stride : row + lines.stride)->content;
        }
    }
    assembly->is_symmetric = false;
}

static Status add_axis(Assembly *assembly, const Block *block, size_t a, real *work, Error *error) {
    const Lines lines = block->along[a];
    const VolumeRow *rows = assembly->rows + block->first;
    real *k = work;
    real *kappa = work + block->nodes;
    Lattice nodes = block->points;
    nodes.u = block->u;
    TRY(program_sample(&block->material->conductivity[a].shape_program, &nodes, k, error));
    TRY(slopes_of_law(block, block->laws->potential[a], kappa, error));
    const bool same = block->laws->potential[a] == block->laws->potential[0];
    for (size_t i = 0; i < lines.length; i++) {
        const Share share = share_of(&block->grid.axis[a], nodes.range[a], i);
        for (size_t l = 0; l < lines.count; l++) {
            const size_t node = line_start(lines, l) + i * lines.stride;
            const size_t next = node + lines.stride;
            const real section = volume_of(block, a, node, &rows[node], k) / share.volume;
            if (i + 1 < lines.length) {
                const real conductance = section * share.area[END_HIGH] / share.gap[END_HIGH] * 2 /
                                         (1 / k[node] + 1 / k[next]);
                join(assembly, a, block->first + node, block->first + next,
                     conductance * (same ? 1 : kappa[node] / rows[node].kappa),
                     conductance * (same ? 1 : kappa[next] / rows[next].kappa));
            }
            const End end = i == 0 ? END_LOW : END_HIGH;
            if (i == from_end(end, lines.length, 0)) {
                TRY(add_end(assembly, block, a, end, l, section * share.area[end], share.gap[end],
                            k[node], same ? rows[node].kappa : kappa[node], error));
            }
            if (block->velocity[a]) {
                add_velocity(assembly, block, a, node, i, share.length);
            }
        }
    }
    return STATUS_OK;
}

Status volumes_assemble(System *system, double shift, VolumeRow *rows, bool *is_symmetric,
                        Error *error) {
    Assembly assembly = {system, rows, true};
    TRY(system_make_work(system, error));
    real *work = system->work;
    for (const Block *block = system->blocks; block < blocks_end(system); block++) {
        TRY(begin_rows(&assembly, block, shift, work, error));
    }
    for (const Block *block = system->blocks; block < blocks_end(system); block++) {
        for (size_t a = 0; a < block->grid.dimensions; a++) {
            TRY(add_axis(&assembly, block, a, work, error));
        }
    }
    *is_symmetric = assembly.is_symmetric;
    return STATUS_OK;
}

static void find_mend(Block *block, size_t a, End end, const real *weights) {
    const Axis *axis = &block->grid.axis[a];
    Mend *mend = &block->mends[a][end];
    real total = 0;
    mend->count = axis->interval.wall[end] == WALL_NEUMANN && block->lines[a].is_fitted
                      ? fewer(FIT_NODES, axis->cells)
                      : 0;
    for (size_t i = 0; i < mend->count; i++) {
        const size_t node = from_end(end, axis_nodes(axis), i);
        const real volume = share_of(axis, block->points.range[a], node).volume;
        mend->excess[i] = (double)(weights[node] * interval_area(&axis->interval, 1) / volume - 1);
        mend->share[i] = (double)volume;
        total += volume;
    }
    for (size_t i = 0; i < mend->count; i++) {
        mend->share[i] /= (double)total;
    }
}

Status volumes_prepare(System *system, Error *error) {
    TRY(system_make_work(system, error));
    real *weights = system->work;
    for (Block *block = system->blocks; block < blocks_end(system); block++) {
        for (size_t a = 0; a < block->grid.dimensions; a++) {
            if (block->lines[a].is_fitted) {
                TRY(line_conserved(&block->lines[a], weights, error));
            }
            find_mend(block, a, END_LOW, weights);
            find_mend(block, a, END_HIGH, weights);
        }
    }
    return STATUS_OK;
}

void volumes_mend(const System *system, double *heat) {
    for (const Block *block = system->blocks; block < blocks_end(system); block++) {
        for (size_t side = 0; side < END_COUNT * block->grid.dimensions; side++) {
            const Mend *mend = &block->mends[side / END_COUNT][side % END_COUNT];
            const Lines lines = block->along[side / END_COUNT];
            const End end = (End)(side % END_COUNT);
            const ptrdiff_t inward =
                end == END_LOW ? (ptrdiff_t)lines.stride : -(ptrdiff_t)lines.stride;
            for (size_t l = 0; l < lines.count && mend->count > 0; l++) {
                double *own = heat + block->first + line_start(lines, l) +
                              from_end(end, lines.length, 0) * lines.stride;
                double missed = 0;
                for (ptrdiff_t i = 0; i < (ptrdiff_t)mend->count; i++) {
                    missed += mend->excess[i] * own[i * inward];
                }
                for (ptrdiff_t i = 0; i < (ptrdiff_t)mend->count; i++) {
                    own[i * inward] += mend->share[i] * missed;
                }
            }
        }
    }
}
