/* Schemes with any number of nodes between walls, against a separate program and the series. */
#include "experiments/harness/study/study.h"
#include "solvers/scheme/coupling.h"
#include "solvers/scheme/designs.h"
#include "solvers/scheme/series.h"
#include "tests/support.h"

/* A program in 40 digits gave these, for N = 8, 16, 32 and 64. Each precision meets those that are
 * well above its round-off, and quad meets all. */
TEST(bfd8_has_the_errors_of_a_separate_program) {
    static const char square[] = "sin(3*x+2*y+t)";
    static const struct {
        const char *solution, *filter, *walls[2];
        double rms[4];
    } known[] = {
        {"sin(3*x+t)", "none", {0}, {4.8662e-11, 1.8978e-13, 7.4103e-16, 2.8944e-18}},
        {"sin(3*x+t)", "sawtooth", {0}, {1.15e-11, 9.25e-15, 6.97e-18, 5.13e-21}},
        {square, "none", {0}, {4.7391e-11, 1.8734e-13, 7.3615e-16, 2.8841e-18}},
        {square, "none", {"x1=neumann", "y0=neumann"}, {4.7947e-11, 1.8843e-13, 7.3828e-16}},
    };
    int met = 0;
    for (size_t i = 0; i < COUNT(known); i++) {
        size_t grids = 0;
        const char *cells = "";
        for (; grids < 4 && known[i].rms[grids] > 500 * REAL_EPSILON; grids++) {
            cells = format_text("%s%s%d", cells, grids > 0 ? "," : "", 8 << grids);
        }
        const Options options = {
            .problem = {.domain = known[i].solution == square ? "0:1,0:1" : "0:1",
                        .solution = known[i].solution,
                        .walls = {known[i].walls[0], known[i].walls[1]}},
            .method = {.cells = cells, .scheme = "bfd8", .filter = known[i].filter}};
        const Series *series = study_run(&options).series;
        for (size_t g = 0; g < grids; g++, met++) {
            expect_near(series->rows[g].error.rms / known[i].rms[g], 1, 0.01);
        }
    }
    assert_true(met >= (REAL_DIGITS > 18 ? 15 : 7));
}

/* The wave is short enough for double. Quad is slow, and takes the first walls. */
TEST(bfd8_has_order_8_with_every_wall_and_10_or_more_filtered) {
    static const char *const walls[] = {"all=dirichlet", "all=neumann", "x0=neumann", "x1=neumann"};
    for (size_t w = 0; w < (REAL_DIGITS > 18 ? 1 : COUNT(walls)); w++) {
        const Options options = {
            .problem = {.solution = "sin(9*x+t)", .walls = {walls[w]}},
            .method = {.cells = "12,16,24", .scheme = "bfd8", .filter = "none,sawtooth"}};
        const Study study = study_run(&options);
        expect_near(study.series[0].slope.value, 8, 0.1);
        expect(study.series[1].slope.value >= 10, "%s: the filtered slope is %.2f", walls[w],
               study.series[1].slope.value);
    }
}

TEST(bfd8_has_order_8_in_a_cube_with_each_kind_of_wall) {
    const Options options = {.problem = {.domain = "0:1,0:1,0:1",
                                         .solution = "sin(4*x+3*y+2*pi*z)*(1+t)",
                                         .walls = {"y1=neumann", "z=periodic"}},
                             .method = {.cells = "4,6", .scheme = "bfd8"}};
    expect_near(study_run(&options).series->slope.value, 8, 0.2);
}

/* The ratio of the errors on Figure 1's problem. */
static real filtered_over_plain(const char *scheme, const char *cells) {
    const Options options = {
        .problem = {.solution = "exp(cos(x-t))"},
        .method = {.cells = cells, .scheme = scheme, .filter = "none,sawtooth"}};
    const Study study = study_run(&options);
    return study.series[1].rows->error.rms / study.series[0].rows->error.rms;
}

TEST(on_coarse_grids_the_filter_raises_the_error) {
    assert_true(filtered_over_plain("bfd8", "7") > 1);
    assert_true(filtered_over_plain("bfd8", "8") < 1);
    if (REAL_DIGITS > 18) {
        expect_near(filtered_over_plain("bfd11", "7"), 540, 5);
        assert_true(filtered_over_plain("bfd11", "44") > 1);
        assert_true(filtered_over_plain("bfd11", "45") < 1);
    }
}

/* One to six nodes, and a truncation error of order 0 to 3. */
static Scheme random_mirrored(void) {
    const int nodes = 1 + (int)one_of(SCHEME_NODES);
    const int order = 2 + (int)one_of(4);
    const int reach = nodes < 3 ? 2 : 3;
    Scheme scheme = scheme_stencil(nodes, EQUATION_HEAT, reach, reach);
    for (int row = 0; row < nodes && order < 3 * nodes; row++) {
        const int first = (int)one_of((size_t)(3 * nodes - order));
        const real times = ldexp(uniform(-1, 1), -1 - order);
        const int image = 3 * nodes - 1 - order - first;
        scheme_add_difference(&scheme, row, first, first + order, times);
        scheme_add_difference(&scheme, nodes - 1 - row, image, image + order,
                              order % 2 == 0 ? times : -times);
    }
    return scheme;
}

/* As --rows takes them, after the division that gives u_xx the factor 1. */
static const char *rows_of(const Scheme *scheme, real factor) {
    const int p = scheme->nodes;
    const char *text = "";
    for (int row = 0; row < p; row++) {
        for (int j = p == 1 ? -1 : 0; j < (p == 1 ? 4 : 3 * p); j++) {
            const real weight =
                scheme->weights.at[row][SCHEME_REACH + scheme_offset(scheme, row, j)];
            const char *separator = j == 0 && p > 1 ? ";" : ",";
            text = format_text("%s%s(%s)", text, *text ? separator : "",
                               exact_digits(weight / factor).text);
        }
    }
    return text;
}

/* The order is measured between the two finest grids that are well clear of round-off. */
static void expect_order(const char *rows, int order) {
    static const char *const kinds[] = {"dirichlet", "neumann"};
    const Options options = {
        .problem = {.solution = "sin(9*x+t)",
                    .walls = {format_text("x0=%s", kinds[one_of(2)]),
                              format_text("x1=%s", kinds[one_of(2)])}},
        .method = {.cells = REAL_DIGITS > 18 ? "32,64" : "8,16,32,64,128,256", .rows = rows}};
    const Series *series = study_run(&options).series;
    const Row *row = series->rows + series->row_count - 1;
    while (row > series->rows + 1 && row->error.rms < 100000 * REAL_EPSILON) {
        row--;
    }
    expect(fabs(row->order - order) < 0.2, "order %.2f, not %d, for%s", row->order, order,
           options_describe(&options));
}

/* The wide precisions are slow, and take the first few. */
TEST(on_random_stable_mirrored_schemes_the_order_with_walls_is_the_predicted_one) {
    const int wanted = REAL_DIGITS > 15 ? 2 : 60;
    int inhibited = 0;
    for (int tried = 0; tried < wanted;) {
        Scheme scheme = random_mirrored();
        Expansion series;
        if (scheme_check(&scheme, &(Error){""}) != STATUS_OK) {
            continue;
        }
        /* A second difference changes the factor of u_xx. */
        assert_true(series_clean(&scheme, SERIES_TERMS, &series));
        const real factor = 1 + series.term[SERIES_DRIFT][2][0];
        series.term[SERIES_DRIFT][2][0] = 0;
        const int drift = series_lead(&series, SERIES_DRIFT) - 2;
        const int sawtooth = series_lead(&series, SERIES_SAWTOOTH);
        const int order = drift < sawtooth ? drift : sawtooth;
        expect_order(rows_of(&scheme, factor), order);
        inhibited += order > series_lead(&series, SERIES_TRUNCATION) - 2;
        tried++;
    }
    assert_true(inhibited >= wanted / 4);
}

MAIN(RUN(bfd8_has_the_errors_of_a_separate_program),
     RUN(bfd8_has_order_8_with_every_wall_and_10_or_more_filtered),
     RUN(bfd8_has_order_8_in_a_cube_with_each_kind_of_wall),
     RUN(on_coarse_grids_the_filter_raises_the_error),
     RUN(on_random_stable_mirrored_schemes_the_order_with_walls_is_the_predicted_one))
