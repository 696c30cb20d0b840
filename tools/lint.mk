# The linters, and the compiler with warnings as errors in every precision.

c_files := $(shell find solvers filters input experiments command tests -name '*.[ch]' | sort)
linted := $(filter-out %.h $(if $(has_flint),,experiments/proofs/%),$(c_files))
in_double_only := experiments/bench/% tests/experiments/bench/% experiments/proofs/%

# With OpenMP on, clang-tidy would not look into the loops that have a pragma.
build/lint/%.passed: %.c .clang-tidy $(filter %.h,$(c_files)) build/style.inc
	@mkdir -p $(@D)
	$(announce)clang-tidy --quiet $< -- $(filter-out -fopenmp,$(language)) $(implicit_includes) $(CPPFLAGS) \
	    2>&1 | { grep -v ' warnings\? generated\.$$' || true; }
	$(quiet)$(foreach precision,$(if $(filter $(in_double_only),$<),double,$(precisions)), \
	    $(call compile,$(precision)) -Werror -S -o /dev/null $<;) touch $@

# The library is compiled in units, so the names of a folder's files must not clash.
build/lint/%.unit: $$(call sources_in,$$*) $(filter %.h,$(c_files))
	@mkdir -p $(@D)
	$(announce)$(include_all) $(filter %.c,$^) | $(call compile,double) -Werror -fsyntax-only -x c - && touch $@

# clang-format 14 and 19 lay out some macros differently. One that can leave them alone does so.
spare_macros := --style='{BasedOnStyle: InheritParentConfig, SkipMacroDefinitionBody: true}'
format_style = $(shell clang-format $(spare_macros) --dump-config &> /dev/null && echo "$(spare_macros)")

.PHONY: lint
lint: $(linted:%.c=build/lint/%.passed) $(library_folders:%=build/lint/%.unit)
	@clang-format $(format_style) --dry-run --Werror $(c_files)
	@shellcheck -x .ci/run tools/*.sh tests/helper.bash $(bats_tests:=.bats)
	$(call skip,clang-tidy on the proofs)
	@echo 'Lint found nothing.'
