# Make without FLINT. A header that cannot be read hides it, and the package manager is a stand-in.
load ../helper

setup_file() {
    export tree=$BATS_FILE_TMPDIR/release
    unpack "$tree"
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    stand_in_for_apt
    mkdir -p hidden/flint
    echo '#error' >hidden/flint/fmpq_mpoly_factor.h
    export CPPFLAGS=-I$PWD/hidden
}

@test "one line says that make prove needs FLINT" {
    refuses "missing libflint-dev: run 'make deps prove'" make -s -C "$tree" prove
}

@test "the other goals leave the proofs out, and say so" {
    for goal in all check verify reference; do
        make -n -C "$tree" $goal >planned
        contains "$(grep Skipped planned)" 'FLINT is missing'
        run -1 grep -e -lflint planned
    done
}

# packages_for GOAL: what `make deps GOAL` asks for. The unknown goal stops make before it builds.
packages_for() {
    : >calls
    ends_with 2 'No rule to make target' make -s -C "$tree" deps no-such-goal "$1"
    cat calls
}

@test "deps installs FLINT for the goals that use it, and not for the figures" {
    for goal in prove check lint paper; do
        contains "$(packages_for $goal)" libflint-dev
    done
    packages_for figures >asked
    run -1 grep flint asked
}
