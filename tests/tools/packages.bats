# make deps, with stand-ins for the package manager and for a compiler that finds no header.
load ../helper

setup_file() {
    export tree=$BATS_FILE_TMPDIR/release
    unpack "$tree"
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    stand_in_for_apt
}

@test "without deps, one line names what is missing" {
    refuses 'libgsl-dev' make -s -C "$tree" figures CC=false
    [ ! -e calls ]
}

@test "deps installs what is missing, whatever make's flags" {
    for flag in -j2 -s --no-print-directory --; do
        (cd "$tree" && make "$flag" deps CC=false)
        contains "$(<calls)" libfftw3-dev
        rm calls
    done
}

@test "deps leaves out SUNDIALS unless a goal needs it, and a dry run installs nothing" {
    make -n -C "$tree" deps CC=false
    [ ! -e calls ]
    make -C "$tree" deps CC=false
    run -1 grep -E 'sundials|suitesparse|openblas' calls
    run -2 make -C "$tree" deps figures CC=false
    run -1 grep -E 'sundials|suitesparse|openblas' calls
    run -2 make -C "$tree" deps validate CC=false
    contains "$(<calls)" 'libsundials-dev libsuitesparse-dev'
    contains "$(<calls)" libopenblas0-serial
}
