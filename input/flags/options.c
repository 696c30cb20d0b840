#include "input/flags/options.h"
#include "input/console.h"
#include "input/flags/case_file.h"
#include "input/flags/index.h"
#include "input/flags/let.h"
#include "input/flags/origins.h"
#include "input/flags/values.h"
#include "solvers/base/spelling.h"
#include "solvers/formula/functions.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    FOR_STUDIES = FOR_EXPERIMENT | FOR_CONVERGE,
    FOR_PROBLEMS = FOR_STUDIES | FOR_SOLVE | FOR_STEPS,
    FOR_METHODS = FOR_PROBLEMS | FOR_SUITE,
    FOR_INTEGRATORS = FOR_METHODS & ~FOR_STEPS,
    FOR_TABLES = FOR_FILTER | FOR_FIT,
    FOR_READERS = FOR_TABLES | FOR_PROBLEMS, /* the latter for --data */
    FOR_MEASURED = FOR_READERS & ~FOR_FIT,
};

typedef enum {
    FLAG_ONCE,
    FLAG_INCIDENTAL, /* it has no bearing on numbers */
    FLAG_REPEATED,
    FLAG_NAMED, /* repeated, but it replaces a case file's value that has the same NAME= */
} FlagKind;

typedef struct {
    const char *name, *value; /* the value is "" if the flag takes none */
    size_t offset;
    unsigned audience;
    FlagKind kind;
    const char *help;
} Flag;

#define AT(member) offsetof(Options, member)

/* clang-format off */
static const Flag known_flags[] = {
    {"--case", "FILE", AT(case_file), FOR_PROBLEMS | FOR_ANALYSE, FLAG_INCIDENTAL, "read flags from a file, one a line, without dashes or\nquotes; the flags after it win or add"},
    {"--let", "NAME=FORMULA", AT(problem.lets), FOR_PROBLEMS | FOR_ANALYSE, FLAG_NAMED, "a name for a number or a formula; repeatable"},
    {"--domain", "A:B[,A:B[,A:B]]", AT(problem.domain), FOR_PROBLEMS, FLAG_ONCE, "the box, and so the dimension (0:1)"},
    {"--geometry", "NAME", AT(problem.geometry), FOR_PROBLEMS, FLAG_ONCE, "slab, cylinder or sphere; x is then the radius (slab)"},
    {"--diffusivity", "K[,K[,K]]", AT(problem.diffusivity), FOR_PROBLEMS, FLAG_ONCE, "K, or one K an axis: formulas in position and u (1)"},
    {"--conductivity", "K", AT(problem.conductivity), FOR_PROBLEMS, FLAG_ONCE, "another name for --diffusivity"},
    {"--capacity", "C", AT(problem.capacity), FOR_PROBLEMS, FLAG_ONCE, "the heat capacity of a unit of volume: a formula in\nposition and u, where latent heat is a tall step (1)"},
    {"--layer", "D:K[:C[:H]]", AT(problem.layers), FOR_PROBLEMS, FLAG_REPEATED, "in 1D, a layer of thickness D, with the contact\nconductance H to the next; repeatable"},
    {"--material", "NAME=K[:C[:F]]", AT(problem.materials), FOR_PROBLEMS, FLAG_NAMED, "a conductivity, a capacity (1) and a source (0), for\nboxes to use; repeatable"},
    {"--box", "A:B[,...]=NAME", AT(problem.boxes), FOR_PROBLEMS, FLAG_REPEATED, "a box of that material, or a void whose faces have\nthat wall; a later box lies on top; repeatable"},
    {"--velocity", "B[,B[,B]]", AT(problem.velocity), FOR_PROBLEMS, FLAG_ONCE, "a formula an axis, in position and t (0)"},
    {"--switch", "NAME=ON:OFF", AT(problem.switches), FOR_PROBLEMS, FLAG_NAMED, "NAME is 0, turns to 1 when ON holds, and back when OFF\ndoes, as in heater=u(0.5)<18:u(0.5)>20; repeatable"},
    {"--data", "NAME=FILE[[:X]:Y]", AT(problem.data), FOR_PROBLEMS, FLAG_NAMED, "makes a table's column Y the function NAME, of its\nclock in seconds or of column X; repeatable"},
    {"--solution", "U", AT(problem.solution), FOR_PROBLEMS, FLAG_ONCE, "an exact solution, from which all data follows"},
    {"--initial", "U0", AT(problem.initial), FOR_PROBLEMS, FLAG_ONCE, "the initial data, if no solution is known (0)"},
    {"--source", "F", AT(problem.source), FOR_PROBLEMS, FLAG_ONCE, "the source, which may depend on u (0)"},
    {"--wall", "SIDE=KIND[:G]", AT(problem.walls), FOR_PROBLEMS, FLAG_REPEATED,
     "SIDE: all, x, y, z, x0, x1, y0, ..., or a name for\n--box to use; KIND: dirichlet, neumann (G is the\noutward derivative), flux (G is the heat that flows\nin, as in flux:25*(20-u)) or periodic; a later flag\nwins (all=dirichlet)"},
    {"--time", "T", AT(problem.time), FOR_PROBLEMS, FLAG_ONCE, "the final time; inf for the steady state (1)"},
    {"--cells", "N", AT(method.cells), FOR_METHODS, FLAG_ONCE, "the cells along each axis, as 32 or 32x16; a cell of\nbfd5 has two nodes. In a body, they count from one\nedge to the next"},
    {"--scheme", "NAME", AT(method.scheme), FOR_METHODS, FLAG_ONCE, "bfd5, bfd8, bfd11, bfd5-plain, bfd3, fd2, fd4, fd6 or\nbaumann-oden (bfd5)"},
    {"--weights", "W,...", AT(method.weights), FOR_METHODS | FOR_ANALYSE, FLAG_ONCE, "your own scheme: h^2 times the seven weights of a\ncell's left node, at offsets -3..3"},
    {"--c", "C", AT(method.c), FOR_METHODS | FOR_ANALYSE, FLAG_ONCE, "the scheme's parameter (a named scheme's optimum)"},
    {"--closure", "NAME", AT(method.closure), FOR_PROBLEMS, FLAG_ONCE, "how the scheme meets a wall: taylor, as in the paper,\nor fitted, which suits rough data (taylor for the\npaper's equation with a --solution, and where fitted\ndoes not apply; else fitted)"},
    {"--filter", "NAME[:D]", AT(method.filter), FOR_METHODS, FLAG_ONCE, "smooth the finished solution: none, spectral, sg,\ninterp1, interp2, sawtooth or auto; D is the degree\nof the fit (none)"},
    {"--filter", "NAME[:D]", AT(method.filter), FOR_FILTER, FLAG_ONCE, "spectral, sg, interp1, interp2 or sawtooth"},
    {"--window", "W", AT(method.window), FOR_FILTER, FLAG_ONCE, "the number of values in a fit (11 for sg, else 12)"},
    {"--degree", "D", AT(method.degree), FOR_METHODS | FOR_FILTER, FLAG_ONCE, "the degree of the fit (7 for sawtooth, else 6)"},
    {"--integrator", "NAME", AT(method.integrator), FOR_INTEGRATORS, FLAG_ONCE, "the method in time: exact, bdf or rk6 (exact where\nthe problem is linear, with steady coefficients and\nno switch; else bdf)"},
    {"--dt", "DT", AT(method.dt), FOR_INTEGRATORS, FLAG_ONCE, "rk6's largest step (0.5 / the spectral radius; 2 /\nthat where it controls its steps)"},
    {"--times", "T,...", AT(report.times), FOR_SOLVE, FLAG_ONCE, "the output times, rising, in place of --time"},
    {"--every", "DT", AT(report.every), FOR_SOLVE, FLAG_ONCE, "output at 0, DT, 2 DT, ... and at --time"},
    {"--probe", "X[,Y[,Z]]", AT(report.probes), FOR_SOLVE | FOR_CONVERGE, FLAG_REPEATED, "take this point instead of the nodes; repeatable"},
    {"--balance", "", AT(report.balance), FOR_SOLVE, FLAG_ONCE, "print the mean, the heat and each wall's inflow"},
    {"--extremes", "", AT(report.extremes), FOR_SOLVE, FLAG_ONCE, "the same, with the least and greatest u on each wall"},
    {"--flow-errors", "", AT(report.flow_errors), FOR_SOLVE, FLAG_ONCE, "the balance, with each flow's estimated error"},
    {"--estimate", "", AT(report.estimate), FOR_SOLVE, FLAG_ONCE, "add a column with each row's estimated error"},
    {"--tolerance", "E", AT(report.tolerance), FOR_SOLVE, FLAG_ONCE, "choose a mesh on which each value errs by at most E\ntimes the range of u, and each flow by at most E\ntimes the largest flow"},
    {"--scheme", "NAME", AT(method.scheme), FOR_ANALYSE, FLAG_ONCE, "transport, transport7, or a scheme that solve takes"},
    {"--rows", "W,...;W,...", AT(method.rows), FOR_METHODS | FOR_ANALYSE, FLAG_ONCE, "your own scheme: p rows of 3p weights, for p nodes a\ncell: those of the cell before, its own, the next;\nor one row of any odd length"},
    {"--mass", "W,...;W,...", AT(method.mass), FOR_ANALYSE, FLAG_ONCE, "the rows of its mass matrix, in the same shape"},
    {"--positions", "X,...", AT(method.positions), FOR_ANALYSE, FLAG_ONCE, "its nodes' places in a cell of length p (1/2,3/2,...)"},
    {"--constants", "", AT(report.constants), FOR_ANALYSE, FLAG_ONCE, "add the leading constants of the drift and the sawtooth"},
    {"--vary", "NAME=A:B:STEPS", AT(method.vary), FOR_ANALYSE, FLAG_ONCE, "a verdict for each of STEPS values of a parameter"},
    {"--optimise", "", AT(method.optimise), FOR_ANALYSE, FLAG_ONCE, "find the a, b and c in the rows that cancel the drift"},
    {"--cells", "N,...", AT(method.cells), FOR_ANALYSE, FLAG_ONCE, "measure the orders on a periodic line of so many cells"},
    {"--time", "T", AT(problem.time), FOR_ANALYSE, FLAG_ONCE, "the final time of that measurement (1)"},
    {"--initial", "U0", AT(problem.initial), FOR_ANALYSE, FLAG_ONCE, "its initial data, on [0, 2 pi] (exp(cos(x)))"},
    {"--shape", "PHI", AT(problem.shape), FOR_CURVED, FLAG_ONCE, "the body is PHI < 0 (the unit disc, or ball)"},
    {"--domain", "A:B,A:B[,A:B]", AT(problem.domain), FOR_CURVED, FLAG_ONCE, "a box around it (-1.1:1.1 on each axis; three axes\nif a formula has z)"},
    {"--solution", "U", AT(problem.solution), FOR_CURVED, FLAG_ONCE, "the exact solution (exp(cos(2*x+y+z-1)); z is 0 in 2D)"},
    {"--wall", "KIND", AT(problem.walls), FOR_CURVED, FLAG_ONCE, "dirichlet, neumann, or robin:ALPHA:BETA, which gives\nALPHA u + BETA u_n, with n outward (dirichlet)"},
    {"--time", "T", AT(problem.time), FOR_CURVED, FLAG_ONCE, "the final time (1 if U has t, and else inf: steady)"},
    {"--cells", "N,...", AT(method.cells), FOR_CURVED, FLAG_ONCE, "the cells across the domain's longest side"},
    {"--c", "C,...", AT(method.c), FOR_CURVED, FLAG_ONCE, "the scheme's parameter"},
    {"--filter", "NAME,...", AT(method.filter), FOR_CURVED, FLAG_ONCE, "none or sawtooth"},
    {"--column", "NAME|K", AT(table.column), FOR_FILTER, FLAG_ONCE, "the column to filter, by name or from 1 (the last)"},
    {"--x", "NAME|K", AT(table.x), FOR_FILTER, FLAG_ONCE, "the column of positions (x, t or the like; without\none, the values are equally spaced)"},
    {"--x", "NAME|K", AT(table.x), FOR_FIT, FLAG_ONCE, "the column of step sizes (h, dx, dt, N or the like,\nor else the first)"},
    {"--y", "NAME|K", AT(table.y), FOR_FIT, FLAG_ONCE, "the column of errors (rms, error, L2 or the like,\nor else the second)"},
    {"--limit", "", AT(table.limit), FOR_FIT, FLAG_ONCE, "--y holds values, not errors: fit limit + A h^slope"},
    {"--separator", "NAME", AT(table.separator), FOR_READERS, FLAG_ONCE, "of a table that is read: tab, semicolon, bar,\ncomma or blank (detected)"},
    {"--decimal", "NAME", AT(table.decimal), FOR_READERS, FLAG_ONCE, "its decimal mark: point or comma (detected)"},
    {"--clock", "FORMAT", AT(table.clock), FOR_MEASURED, FLAG_ONCE, "the form of its stamps, as for strptime, such as\n%d/%m/%y or %Y%m%d%H (detected)"},
    {"--start", "DATE", AT(table.start), FOR_PROBLEMS, FLAG_ONCE, "where t is 0, as 2024-03-01T06:30 (the first row of\nthe first table that has a clock)"},
    {"--missing", "VALUE|none", AT(table.missing), FOR_MEASURED, FLAG_ONCE, "what marks a gap in it, besides an empty cell or NaN\n(-9999 and its like, far from the other values)"},
    {"--expect-order", "P[:TOL]", AT(report.expect_order), FOR_CONVERGE | FOR_FIT, FLAG_INCIDENTAL, "exit with 1 unless every slope is within TOL (0.1)"},
    {"--output", "FILE", AT(report.output), FOR_SOLVE, FLAG_INCIDENTAL, "write to a .tsv, .csv or .vtk file"},
    {"--output", "FILE", AT(report.output), FOR_CONVERGE | FOR_ANALYSE, FLAG_INCIDENTAL, "write to a .tsv or .csv file"},
    {"--plot", "FILE", AT(report.plot), FOR_SOLVE | FOR_CONVERGE | FOR_ANALYSE, FLAG_INCIDENTAL, "draw to a .png, .pdf or .svg file, with gnuplot"},
    {"--title", "TEXT", AT(report.title), FOR_SOLVE, FLAG_INCIDENTAL, "the picture's title"},
    {"--xlabel", "TEXT", AT(report.xlabel), FOR_SOLVE, FLAG_INCIDENTAL, "the label of its horizontal axis"},
    {"--ylabel", "TEXT", AT(report.ylabel), FOR_SOLVE, FLAG_INCIDENTAL, "the label of its vertical axis"},
    {"--view", "A:B[,A:B[,A:B]]", AT(report.view), FOR_SOLVE, FLAG_INCIDENTAL, "the part of the body that the picture shows"},
    {"--slice", "AXIS=VALUE", AT(report.slices), FOR_SOLVE, FLAG_REPEATED, "a plane that it shows in 3D; or hottest, for the three\nthrough the largest u; repeatable"},
    {"--measured", "NAME", AT(report.measured), FOR_SOLVE, FLAG_REPEATED, "draw the rows of that --data over the probes;\nrepeatable"},
};
/* clang-format on */

static const char *const *values_of(const Options *options, const Flag *flag) {
    return (const char *const *)((const char *)options + flag->offset);
}

static size_t count_values(const Options *options, const Flag *flag) {
    const char *const *values = values_of(options, flag);
    if (flag->kind >= FLAG_REPEATED) {
        return count_given(values);
    }
    return values[0] ? 1 : 0;
}

void print_version(void) { printf("blockheat %s (%s precision)\n", VERSION, REAL_NAME); }

static void print_functions(void) {
    enum { WIDTH = 72 };
    int column = printf("\nFormulas use x y z t u pi e, + - * / ^ < <= > >=, and the functions");
    for (const Function *function = functions; function->name; function++) {
        if (column > WIDTH - 8) {
            column = printf("\n ");
        }
        column += printf(" %s", function->name);
    }
    puts("\nA number may end in a unit: s min h d, or mm cm m.");
}

static void print_help(const Usage *usage) {
    enum { MARGIN = 28 };
    printf("usage: %s%s%s\n\n%s\n", usage->name, usage->audience ? " [flags]" : "",
           usage->audience & FOR_TABLES ? " [FILE]" : "", usage->about);
    if (*options_describe(&usage->defaults)) {
        printf("\nUnless told otherwise:%s\n", options_describe(&usage->defaults));
    }
    putchar('\n');
    for (const Flag *flag = known_flags; flag < known_flags + COUNT(known_flags); flag++) {
        if (flag->audience & usage->audience) {
            printf("  %-*s", MARGIN - 2, format_text("%s %s", flag->name, flag->value));
            for (const char *c = flag->help; *c; c++) {
                printf("%c%*s", *c, *c == '\n' ? MARGIN : 0, "");
            }
            putchar('\n');
        }
    }
    puts("  --help, --version");
    if (usage->audience & FOR_PROBLEMS) {
        print_functions();
    }
    if (usage->audience & FOR_STUDIES) {
        puts("\n--cells, --scheme, --c and --filter take lists in a convergence study.");
    }
}

static const Flag *find_flag(const Usage *usage, const char *argument, Place place) {
    const size_t length = strcspn(argument, "=");
    Spelling spelling = {argument, length};
    const char *fault = argument[0] == '-' ? "no such flag" : "unexpected argument";
    for (const Flag *flag = known_flags; flag < known_flags + COUNT(known_flags); flag++) {
        const bool named =
            strlen(flag->name) == length && strncmp(argument, flag->name, length) == 0;
        if (!(flag->audience & usage->audience)) {
            fault = named ? "this flag does not apply here" : fault;
        } else if (named) {
            return flag;
        } else {
            spelling_offer(&spelling, flag->name);
        }
    }
    quit(STATUS_BAD_INPUT, "%s%s: %s; %s", place_name(place), shown(argument), fault,
         spelling.best ? format_text("did you mean %s?", spelling.best)
                       : format_text("see '%s --help'", usage->name));
}

/* What one command line has given so far. */
typedef struct {
    const Usage *usage;
    Options *options;
    size_t counts[COUNT(known_flags)]; /* of each repeated flag's values */
    Index named; /* from "--let k=" to the place of its first value among those */
    int depth;   /* of case files within case files */
} Reader;

/* Whether a case file gave the value, and the place is outside that file. */
static bool overrides(Place place, const char *value) {
    const Origin *origin = origin_of(value);
    return origin && origin->place.file && origin->place.file != place.file;
}

/* Where a repeated flag's value goes: in place of a case file's of the same name, or at the end. */
static size_t position_for(Reader *reader, const Flag *flag, const char *value, Place place) {
    const char *const *values = values_of(reader->options, flag);
    size_t *count = &reader->counts[flag - known_flags];
    if (flag->kind == FLAG_NAMED) {
        const char *key = format_text("%s %.*s", flag->name, (int)strcspn(value, "=") + 1, value);
        const char *const *namesake = index_find(&reader->named, key);
        if (!namesake) {
            index_set(&reader->named, key, &values[*count]);
        } else if (overrides(place, *namesake)) {
            return (size_t)(namesake - values);
        }
    }
    if (*count == MAX_REPEATS) {
        quit(STATUS_BAD_INPUT, "%s%s: given more than %d times; give fewer", place_name(place),
             flag->name, MAX_REPEATS);
    }
    return (*count)++;
}

static void add_value(Reader *reader, const Flag *flag, const char *value, Place place) {
    const char **slot = (const char **)((char *)reader->options + flag->offset);
    if (flag->kind >= FLAG_REPEATED) {
        slot += position_for(reader, flag, value, place);
    }
    if (origin_of(*slot) && !overrides(place, *slot)) {
        warn("%s%s: given twice; only the last counts", place_name(place), flag->name);
    }
    if (strstr(flag->value, "FILE")) {
        *slot = case_path(place.file, value, flag->kind == FLAG_NAMED);
    } else {
        *slot = format_text("%s", value);
    }
    origin_add((Origin){flag->name, *slot, value, place});
}

/* "k = 2" is "k=2". */
static const char *closed_up(const char *value) {
    const size_t length = name_length(value);
    const char *equals = value + length + strspn(value + length, " \t");
    if (*equals != '=') {
        return value;
    }
    const char *rest = equals + 1 + strspn(equals + 1, " \t");
    return format_text("%.*s=%s", (int)length, value, rest);
}

static void read_case(Reader *reader, const char *path, Place from);

/* The value is NULL if none was written. */
static void read_flag(Reader *reader, const Flag *flag, const char *value, Place place) {
    if (value && !*flag->value) {
        quit(STATUS_BAD_INPUT, "%s%s: takes no value; write it alone", place_name(place),
             flag->name);
    }
    if (!value && *flag->value) {
        quit(STATUS_BAD_INPUT, "%s%s: its value is missing; write %s %s", place_name(place),
             flag->name, flag->name + (place.file ? 2 : 0), flag->value);
    }
    if (flag->kind == FLAG_NAMED && value) {
        value = closed_up(value);
    }
    if (flag->offset == AT(case_file)) {
        read_case(reader, case_path(place.file, value, false), place);
    } else {
        add_value(reader, flag, value ? value : "", place);
    }
}

static void read_case(Reader *reader, const char *path, Place from) {
    enum { MAX_DEPTH = 8 };
    if (++reader->depth > MAX_DEPTH) {
        quit(STATUS_BAD_INPUT, "%s--case: nested more than %d deep; does a file name itself?",
             place_name(from), MAX_DEPTH);
    }
    CaseFile file = case_open(path, from);
    bool is_empty = true;
    for (CaseLine line; case_next(&file, &line); is_empty = false) {
        read_flag(reader, find_flag(reader->usage, line.flag, file.place), line.value, file.place);
    }
    if (is_empty) {
        warn("%s--case: %s holds no flags", place_name(from), shown(path));
    }
    reader->depth--;
}

/* A name that is mistyped, or taken for a unit, would change a result without a word. */
static void check_lets(const Options *options) {
    const Names names = let_names();
    for (size_t d = 0; d < names.definition_count; d++) {
        NameUses uses = {0};
        for (const Flag *flag = known_flags; flag < known_flags + COUNT(known_flags); flag++) {
            const char *const *values = values_of(options, flag);
            for (size_t i = count_values(options, flag); i-- > 0;) {
                count_uses(&uses, names.definitions[d].name, values[i]);
            }
        }
        const char *name = names.definitions[d].name;
        if (uses.as_unit > 0) {
            warn_about(CAUSES(name),
                       "--let %s: right after a number, %s is the unit; write 2*%s for a product",
                       name, name, name);
        } else if (uses.as_name == 1) {
            warn_about(CAUSES(name), "--let %s: no flag uses this name", name);
        }
    }
}

/* Fortran writes 1e-3 as 1d-3. With a unit after it, as in 1d-3h, it is no such slip. */
static void check_exponents(const Flag *flag, const char *value) {
    static const char digits[] = "0123456789";
    for (const char *c = value; *c;) {
        const size_t length = strspn(c, "0123456789.");
        const char *d = c + length;
        if (length > 0 && d[0] == 'd' && (d[1] == '-' || d[1] == '+')) {
            const int width = (int)strspn(d + 2, digits);
            if (width > 0 && name_length(d + 2) == (size_t)width && d[2 + width] != '.') {
                warn_about(CAUSES(value),
                           "%s: %.*s is read as days %s %.*s; write %.*se%.*s for a power of ten, "
                           "or else put blanks around the sign",
                           flag->name, (int)length + 2 + width, c, d[1] == '-' ? "less" : "plus",
                           width, d + 2, (int)length, c, 1 + width, d + 1);
            }
        }
        c = d + greater(name_length(d), length == 0);
    }
}

static void check_formulas(const Options *options) {
    for (const Flag *flag = known_flags; flag < known_flags + COUNT(known_flags); flag++) {
        const bool is_text = strstr(flag->value, "FILE") || strcmp(flag->value, "TEXT") == 0;
        if (is_text || !(flag->audience & FOR_SOLVE) || flag->offset >= AT(table)) {
            continue;
        }
        for (size_t i = 0; i < count_values(options, flag); i++) {
            check_exponents(flag, values_of(options, flag)[i]);
        }
    }
}

static void refuse_metres(const char *flag, const char *time) {
    NameUses uses = {0};
    count_uses(&uses, "m", time ? time : "");
    if (uses.as_unit > 0) {
        refuse_value(flag, "m stands for metres; write min for minutes");
    }
}

static _Noreturn void finish(void) {
    flush_output();
    exit(STATUS_OK);
}

const Options *options_parse(const Usage *usage, int argc, char **argv) {
    Options *options = keep(1, sizeof *options);
    *options = usage->defaults;
    bool files_only = false;
    Reader reader = {usage, options};
    for (size_t f = 0; f < COUNT(known_flags); f++) {
        reader.counts[f] = count_values(options, &known_flags[f]);
    }
    const Place typed = {0};
    for (int i = 1; i < argc; i++) {
        const char *argument = argv[i];
        const bool is_flag = !files_only && argument[0] == '-' && argument[1];
        if (!is_flag && usage->audience & FOR_TABLES && !options->table.file) {
            options->table.file = argument;
        } else if (strcmp(argument, "--") == 0) {
            files_only = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            print_help(usage);
            finish();
        } else if (strcmp(argument, "--version") == 0) {
            print_version();
            finish();
        } else {
            const Flag *flag = find_flag(usage, argument, typed);
            const char *value = strchr(argument, '=');
            if (value) {
                value++;
            } else if (*flag->value && i + 1 < argc) {
                value = argv[++i];
            }
            read_flag(&reader, flag, value, typed);
        }
    }
    index_free(&reader.named);
    origins_explain_messages();
    if (options->problem.lets[0]) {
        let_define(options->problem.lets);
        check_lets(options);
    }
    check_formulas(options);
    refuse_metres("--time", options->problem.time);
    refuse_metres("--times", options->report.times);
    refuse_metres("--every", options->report.every);
    refuse_metres("--dt", options->method.dt);
    /* Another scheme replaces the default one together with its values of c. */
    const bool is_written = options->method.weights || options->method.rows;
    if (is_written && options->method.scheme == usage->defaults.method.scheme) {
        options->method.scheme = NULL;
    }
    if ((is_written || options->method.scheme != usage->defaults.method.scheme) &&
        options->method.c == usage->defaults.method.c) {
        options->method.c = NULL;
    }
    return options;
}

static void write_quoted(FILE *out, const char *text) {
    bool plain = *text;
    for (const char *c = text; *c; c++) {
        plain = plain && (isalnum((unsigned char)*c) || strchr("+-./:,=_", *c));
    }
    fputs(plain ? " " : " '", out);
    for (const char *c = text; *c; c++) {
        if (*c == '\'') {
            fputs("'\\'", out);
        }
        fputc(iscntrl((unsigned char)*c) ? ' ' : *c, out);
    }
    fputs(plain ? "" : "'", out);
}

/* A path that a case file's own made absolute is told as that file has it. */
static const char *portable(const char *value) {
    const Origin *origin = origin_of(value);
    return origin && origin->place.file && origin->place.file[0] == '/' ? origin->written : value;
}

/* Whether a repeated flag has no bearing on numbers. */
static bool only_draws(const Flag *flag) {
    return flag->offset == AT(report.measured) || flag->offset == AT(report.slices);
}

const char *options_describe(const Options *options) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = allocated(open_memstream(&text, &size));
    for (const Flag *flag = known_flags; flag < known_flags + COUNT(known_flags); flag++) {
        bool described = false; /* by an earlier row, for another audience */
        for (const Flag *earlier = known_flags; earlier < flag; earlier++) {
            described = described || earlier->offset == flag->offset;
        }
        if (described || flag->kind == FLAG_INCIDENTAL || only_draws(flag)) {
            continue;
        }
        const size_t count = count_values(options, flag);
        for (size_t i = 0; i < count; i++) {
            fprintf(out, " %s", flag->name);
            if (*flag->value) {
                write_quoted(out, portable(values_of(options, flag)[i]));
            }
        }
    }
    const char *kept = format_text("%s", (char *)allocated(fclose(out) == 0 ? text : NULL));
    free(text);
    return kept;
}
