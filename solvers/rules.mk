# One source, built once for each precision, into build/<precision>/.

warnings := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wno-missing-field-initializers -Wno-pass-failed
language := -pipe -std=c11 -fopenmp -fno-math-errno -I. -D_GNU_SOURCE -DVERSION='"$(VERSION)"'

# Compiling is most of the time of `make figures`. The wide types have no vectors, and gain little
# from -O2, which takes over twice as long to compile. CFLAGS comes later, and so overrides these.
flags.double := -O2
flags.long := -Og -DREAL_LONG
flags.quad := -Og -DREAL_QUAD
flags.sanitize := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
fftw.long := l

# What runs once, and not at each node, is not optimised at all. Nor, in the wide types, is
# what the paper's problems spend no time in.
flags.cold := -O0
build/double/obj/input/tables.hot.o: private flags.hot := -Og
cold := experiments/paper/% experiments/beyond/% experiments/implicit/% input/flags/% input/console.c input/progress.c input/digits.c input/files.c \
    $(addprefix experiments/harness/,analysis/% experiment.c study/study.c study/slope.c) \
    $(patsubst %,solvers/problem/%.c,cuboid datum equation guess layout prepare) \
    $(patsubst %,solvers/%.c,solver base/spelling base/status time/tolerances body/laws body/start) \
    $(patsubst %,solvers/%.c,base/dense time/exact time/rest) experiments/harness/route.c \
    $(patsubst %,solvers/implicit/%.c,inverse loaded newton) \
    $(patsubst %,solvers/time/reduced/%.c,inputs reduced reduction space steady weights) \
    $(patsubst %,solvers/formula/%.c,parse derive separate functions) \
    $(patsubst %,solvers/scheme/%.c,designs family identify)
cold.long := solvers/scheme/series.c command/% input/% solvers/implicit/% solvers/body/% solvers/formula/pool.c \
    experiments/harness/reading/balance.c solvers/box/eigenvectors.c \
    $(patsubst %,solvers/time/%.c,course events) solvers/time/reduced/%
cold.quad := $(cold.long) filters/% experiments/harness/reading/% solvers/base/fit.c solvers/mesh/% \
    solvers/box/% solvers/time/rk6.c
heat_of = $(if $(filter $(cold) $(cold.$1),$2),cold,hot)

# Quad is long double where that has 113 bits (real.h). Elsewhere it needs gcc's _Float128, and a
# processor for which FFTW is built in it.
compiles = $(if $(working),$(shell echo '$1' | \
    $(CC) $(CPPFLAGS) $(CFLAGS) -include fftw3.h -fsyntax-only -x c - 2>/dev/null && \
    $(CC) $(LDFLAGS) -shared -lfftw3$2 -o /dev/null 2>/dev/null && echo $2))
fftw.quad := $(or $(call compiles,_Static_assert(__LDBL_MANT_DIG__ == 113, "");,l), \
    $(call compiles,_Float128 x; fftwq_plan plan;,q))
has_quad := $(if $(fftw.quad),yes)
precisions := double long $(if $(has_quad),quad)

# The implicit route is built where SUNDIALS 6 or later and SuiteSparse are installed. SUNDIALS 7
# has a core library. Where it was built with MPI, as on Debian 13, its headers need MPI's.
sundials := $(if $(working),$(shell $(CC) $(CPPFLAGS) -E -P solvers/implicit/found.h 2>/dev/null | \
    sed -n 's/^FOUND //p'))
mpi = $(if $(filter with_mpi,$(sundials)),$(shell pkg-config $1 mpi-c))
implicit_includes := $(patsubst -I%,-isystem %,$(call mpi,--cflags))
implicit_sources := $(filter-out %/absent.c,$(wildcard solvers/implicit/*.c)) solvers/body/volumes.c

library_sources := $(filter-out $(if $(sundials),%/absent.c,$(implicit_sources)), \
    $(sort $(shell find solvers filters input experiments/harness -name "*.c" ! -path "*/blocks/*" \
    ! -path "*/curved/*")))

library_folders := $(patsubst %/,%,$(sort $(dir $(library_sources))))
sources_in = $(filter $(wildcard $1/*.c),$(library_sources))

# Starting the compiler takes half the time of a typical file. So the library is compiled in units:
# FOLDER.hot and FOLDER.cold each include the folder's files of that heat.
members = $(strip $(foreach source,$(call sources_in,$(basename $2)), \
    $(if $(filter %.$(call heat_of,$1,$(source)),$2),$(source))))
units_of = $(foreach unit,$(library_folders:=.hot) $(library_folders:=.cold), \
    $(if $(call members,$1,$(unit)),build/$1/obj/$(unit).o))
include_all = printf '\#include "%s"\n'

precompiled := build/% $(library_sources) $(wildcard experiments/paper/*.c experiments/beyond/*.c command/*.c)

objects = $(patsubst %.c,build/$1/obj/%.o,$2)
compile = $(CC) $(language) $(warnings) $(flags.$1) $2 $(implicit_includes) $(CPPFLAGS) $(CFLAGS)
compile_object = $(call compile,$1,$(flags.$2)) \
    $(if $(filter $(precompiled),$3),-include build/$1/$2.h) \
    -MMD -MP -MT $@ -MF $(@:.o=.d) -c $3 -o $@.part && mv $@.part $@
link = $(CC) -fopenmp $(flags.$1) $(CFLAGS) $(LDFLAGS) -o $@.part $(filter %.o,$^) $(filter %.a,$^) \
    $(libraries) -lgsl -lgslcblas -lfftw3$(fftw.$1) -ldl -lm $(LDLIBS) && mv $@.part $@

define build_rules
build/$1/settings: FORCE
	@$$(call remember,$$@,$$(subst ',,$$(call compile,$1) $$(LDFLAGS) $$(LDLIBS)))

# Reading the system's headers is half the time of a typical file, so they are precompiled.
build/$1/hot.h.gch build/$1/cold.h.gch: build/$1/%.h.gch: solvers/base/real.h build/$1/settings
	@$$(include_all) $$< fftw3.h stdint.h stdio.h string.h > $$(@:.gch=)
	$$(quiet)$$(call compile,$1,$$(flags.$$*)) -x c-header $$(@:.gch=) -o $$@.part && mv $$@.part $$@

build/$1/obj/%.o: %.c build/$1/settings build/$1/hot.h.gch build/$1/cold.h.gch
	$$(quiet)mkdir -p $$(@D); $$(call compile_object,$1,$$(call heat_of,$1,$$<),$$<)

# A change in what the units hold remakes them.
build/$1/units: FORCE
	@$$(call remember,$$@,$$(sundials) $$(library_sources) $$(cold) $$(cold.$1))

$(call units_of,$1): build/$1/obj/%.o: $$$$(call members,$1,$$$$*) build/$1/units \
    build/$1/hot.h.gch build/$1/cold.h.gch
	$$(quiet)mkdir -p $$(@D); $$(include_all) $$(call members,$1,$$*) > $$(@:.o=.c); \
	    $$(call compile_object,$1,$$(subst .,,$$(suffix $$*)),$$(@:.o=.c))

build/$1/libblockheat.a: $(call units_of,$1)
endef
builds := double long quad sanitize
$(foreach build,$(builds),$(eval $(call build_rules,$(build))))

# Without quad, a goal that needs it stops before it has made anything.
.PHONY: no-quad
build/quad/settings: $(if $(has_quad),,no-quad)
no-quad:
	$(error this needs quad precision, which $(CC) and FFTW do not offer here)

build/%.a:
	$(announce)rm -f $@.part && $(AR) rcs $@.part $(filter %.o,$^) && mv $@.part $@

# V=1 shows the commands in place of the names of their targets.
quiet = $(if $(V),,@)
announce = $(if $(V),,@echo '  $@';)

# Keep what pattern rules make on the way.
.PRECIOUS: $(foreach build,$(builds),build/$(build)/obj/%.o build/$(build)/bin/%)

-include $(if $(working),$(shell find build -name '*.d' 2>/dev/null))
