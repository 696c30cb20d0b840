# Each test program or bats file leaves its results as build/<build>/tests/NAME.tap.

c_tests := $(basename $(shell find tests/*/ -name '*.c' ! -path 'tests/fuzz/*' | sort))
bats_tests := $(basename $(shell find tests -name '*.bats' | sort))
numerics_tests := $(filter tests/solvers/% tests/filters/%,$(c_tests))
tests_of_make := tests/make tests/experiments/proofs-make
table_tests := tests/experiments/orders tests/experiments/errors tests/paper/audit tests/docs
results = $(patsubst %,build/$1/%.tap,$2)

# A test program that dies has failed, whatever it printed, and it may die in the middle of a line.
record = > $@ 2>&1 || { status=$$?; grep -q '^not ok ' $@ || \
    printf '\nnot ok - it ended with status %d\n' $$status >> $@; }

# tests/helper.bash names the tree whose tests are running. They may pack it, and nothing else.
ifeq ($(realpath $(TREE_UNDER_TEST)),$(realpath .))
$(if $(filter-out dist help,$(goals)),$(error a test may run make only in a copy of the tree))
endif

define test_rules
$(c_tests:%=build/$1/%): private libraries := -lcmocka
$(c_tests:%=build/$1/%): build/$1/%: build/$1/obj/%.o build/$1/obj/tests/support.o \
    build/$1/libcommand.a build/$1/libblockheat.a
	@mkdir -p $$(@D)
	$$(quiet)$$(call link,$1)

$(call results,$1,$(c_tests)): %.tap: % FORCE
	$$(announce)CMOCKA_MESSAGE_OUTPUT=TAP $$(threads) $$< $$(record)

$(call results,$1,$(bats_tests)): build/$1/%.tap: %.bats build/$1/bin/blockheat FORCE
	@mkdir -p $$(@D)
	$$(announce)BUILD=$1 $$(threads) bats --tap --print-output-on-failure $$< $$(record)
endef
$(foreach build,$(builds),$(eval $(call test_rules,$(build))))

$(call results,double,$(table_tests)): $(tables) $(implicit_tables) $(if $(has_quad),data/claims.tsv)
$(call results,double,tests/experiments/programs tests/docs): $(experiments:%=build/double/bin/%) \
    $(foreach name,blockheat periodic-1d,$(precisions:%=build/%/bin/$(name)))

$(foreach build,double sanitize,$(call results,$(build),tests/command/conduction)): \
    build/long/bin/blockheat

# The test of the layout reads what each file defines and needs, so it compiles them apart.
cold.apart := %
$(eval $(call build_rules,apart))
build/apart/obj/command/gnuplot.o: build/style.inc
$(call results,double,tests/layout): $(call objects,apart,$(library_sources) $(block_sources) \
    $(curved_sources) $(command_sources) $(wildcard experiments/bench/*.c))

.PHONY: check check-build sanitize fuzz
check-build: $(call results,double,$(tests_of_make))
check: $(call results,double,$(filter-out $(tests_of_make),$(bats_tests)) $(c_tests)) \
    $(foreach precision,$(precisions),$(call results,$(precision),$(numerics_tests)))
sanitize: $(call results,sanitize,$(filter-out $(table_tests),$(c_tests)) \
    $(filter tests/command/%,$(bats_tests)))
check check-build sanitize:
	@awk -f tests/summary.awk $^

FUZZ_SECONDS ?= 60
fuzzers := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
fuzz: $(fuzzers:%=fuzz-%)

# libFuzzer is clang's. It gets a build of the whole library, without threads.
flags.fuzz := $(flags.sanitize) -fsanitize=fuzzer -fno-openmp
build/fuzz/%: override CC := clang
$(eval $(call build_rules,fuzz))

$(fuzzers:%=build/fuzz/%): build/fuzz/%: build/fuzz/obj/tests/fuzz/%.o build/fuzz/libblockheat.a
	@mkdir -p $@-corpus
	$(announce)$(call link,fuzz)

fuzz-%: build/fuzz/% FORCE
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -artifact_prefix=$<- -dict=tests/fuzz/$*.dict $<-corpus
