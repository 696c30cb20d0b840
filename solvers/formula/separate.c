#include "solvers/formula/separate.h"

typedef struct {
    Pool *pool;
    size_t visits; /* a shared node is visited once for each use, so there must be a limit */
} Separation;

static void add_rest(Pool *pool, Separated *sum, Formula f) {
    Formula *rest = formula_variables(pool, f) & ONLY(VAR_U) ? &sum->rest_with_u : &sum->rest;
    *rest = ADD(*rest, f);
}

static void add_term(Pool *pool, Separated *sum, Product term) {
    size_t i = 0;
    while (i < sum->count && sum->terms[i].factor != term.factor) {
        i++;
    }
    if (i == MAX_SEPARATE) {
        add_rest(pool, sum, MULTIPLY(term.factor, term.shape));
    } else if (term.shape != FORMULA_ZERO) {
        sum->count += i == sum->count;
        sum->terms[i] = (Product){term.factor, ADD(sum->terms[i].shape, term.shape)};
    }
}

static bool is_single(const Separated *sum) {
    return sum->count == 1 && !sum->rest && !sum->rest_with_u;
}

/* Adds operation(part, by) for each part of `parts`. `whole` is the product `by` as it
 * was written. */
static void distribute(Pool *pool, Separated *sum, const Separated *parts, Operation operation,
                       Product by, Formula whole) {
    const bool gate =
        operation == OP_WHEN || operation == OP_UNLESS; /* its condition comes first */
#define COMBINE(f, g) formula_binary(pool, operation, gate ? (g) : (f), gate ? (f) : (g))
    for (const Product *term = parts->terms; term < parts->terms + parts->count; term++) {
        /* A condition acts on one side alone; its other side is 1. */
        add_term(pool, sum,
                 (Product){gate && by.factor == FORMULA_ONE ? term->factor
                                                            : COMBINE(term->factor, by.factor),
                           gate && by.factor != FORMULA_ONE ? term->shape
                                                            : COMBINE(term->shape, by.shape)});
    }
    add_rest(pool, sum, parts->rest ? COMBINE(parts->rest, whole) : FORMULA_ZERO);
    add_rest(pool, sum, parts->rest_with_u ? COMBINE(parts->rest_with_u, whole) : FORMULA_ZERO);
#undef COMBINE
}

/* A product of two sums is not multiplied out: its terms could cancel, and lose digits. */
static Separated separate(Separation *walk, Formula f, int depth) {
    enum { MAX_VISITS = 20000, MAX_DEPTH = 1000 };
    Pool *pool = walk->pool;
    const Node node = pool->nodes[f];
    const Operation operation = node.operation;
    const bool gate = operation == OP_WHEN || operation == OP_UNLESS;
    Separated sum = {0};
    if (!(node.variables & ~IN_SPACE) || !(node.variables & IN_SPACE)) {
        add_term(pool, &sum,
                 node.variables & ~IN_SPACE ? (Product){f, FORMULA_ONE}
                                            : (Product){FORMULA_ONE, f});
        return sum;
    }
    if (walk->visits++ > MAX_VISITS || depth > MAX_DEPTH ||
        (operation > OP_DIVIDE && operation != OP_NEGATE && !gate)) {
        add_rest(pool, &sum, f);
        return sum;
    }
    const Separated a = separate(walk, node.a, depth + 1);
    const Separated b = separate(walk, node.b, depth + 1);
    if (operation == OP_ADD || operation == OP_SUBTRACT || operation == OP_NEGATE) {
        const Formula minus = formula_constant(pool, -1);
        const Formula first = operation == OP_NEGATE ? minus : FORMULA_ONE;
        const Formula second = operation == OP_SUBTRACT ? minus : FORMULA_ONE;
        distribute(pool, &sum, &a, OP_MULTIPLY, (Product){FORMULA_ONE, first}, first);
        distribute(pool, &sum, &b, OP_MULTIPLY, (Product){FORMULA_ONE, second}, second);
    } else if (!gate && is_single(&b)) {
        distribute(pool, &sum, &a, operation, b.terms[0], node.b);
    } else if (operation != OP_DIVIDE && is_single(&a) &&
               (!gate || a.terms[0].factor == FORMULA_ONE || a.terms[0].shape == FORMULA_ONE)) {
        distribute(pool, &sum, &b, operation, a.terms[0], node.a);
    } else {
        add_rest(pool, &sum, f);
    }
    return sum;
}

Separated formula_separate(Pool *pool, Formula formula) {
    return separate(&(Separation){pool}, formula, 0);
}
