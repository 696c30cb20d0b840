# The build, in a release that has no git. It is compiled without optimisation, to save time.
load helper

setup_file() {
    export CFLAGS=-O0 tree=$BATS_FILE_TMPDIR/release
    unpack "$tree"
    make -C "$tree" -j2 fig1 fig2
}

setup() { cd "$tree" || return; }

# The files that make, with these arguments, makes anew.
remade() { make "$@" | xargs; }

@test "a figure makes only what it needs" {
    [ "$(echo data/*.tsv build/*/bin/*)" = \
        'data/dirichlet-1d.tsv data/grid.tsv build/double/bin/grid build/long/bin/dirichlet-1d' ]
    [ "$(echo figures/out/*)" = "$(echo figures/out/fig{1,2}.{pdf,png})" ]
}

@test "a second make redoes nothing, and a changed script only its figure" {
    [ -z "$(remade fig1 fig2)" ]
    touch figures/fig2.gp
    [ "$(remade fig1 fig2)" = 'figures/out/fig2.pdf figures/out/fig2.png' ]
    touch figures/convergence.gp
    [ "$(remade fig1 fig2)" = 'figures/out/fig1.pdf figures/out/fig1.png' ]
}

@test "a changed source remakes its unit alone, and the library follows files that come and go" {
    library=build/double/libblockheat.a
    touch build/before
    sleep 0.1
    touch solvers/mesh/grid.c
    make $library
    [ "$(find build/double/obj -name '*.o' -newer build/before)" = build/double/obj/solvers/mesh.hot.o ]
    echo 'const int newcomer = 1;' >filters/newcomer.c
    touch -r filters/filter.c filters/newcomer.c
    make -j2 $library
    contains "$(nm $library)" ' R newcomer'
    rm filters/newcomer.c
    make -j2 $library
    symbols=$(nm $library)
    [[ $symbols != *newcomer* ]]
}

@test "PRECISION and INTEGRATOR regenerate what they affect" {
    make fig2 PRECISION=long
    contains "$(<data/grid.tsv)" 'long precision'
    make fig2
    contains "$(<data/grid.tsv)" 'double precision'
    make data/nafems-t3.tsv
    [ "$(remade data/nafems-t3.tsv fig2 INTEGRATOR=rk6)" = data/nafems-t3.tsv ]
    contains "$(<data/nafems-t3.tsv)" 'integrator rk6'
}

@test "bad overrides are refused" {
    refuses 'PRECISION must be' make fig1 PRECISION=half
    refuses 'INTEGRATOR must be' make fig1 INTEGRATOR=euler
    refuses 'takes no PRECISION' make reference PRECISION=long
}

@test "flags that turn off the checks for NaN are refused" {
    for flags in CFLAGS=-Ofast 'CFLAGS=-O2 -ffast-math' CPPFLAGS=-ffinite-math-only LDFLAGS=-Ofast; do
        refuses 'checks for NaN' make fig2 "$flags"
    done
}

@test "one line names a tool or a library that is too old" {
    refuses 'Make must be version 4.2' make fig2 MAKE_VERSION=4.1
    old=$BATS_TEST_TMPDIR
    mkdir -p "$old"/{gsl/gsl,libc}
    printf '#define GSL_%s_VERSION %d\n' MAJOR 2 MINOR 6 >"$old/gsl/gsl/gsl_version.h"
    refuses 'GSL must be version 2.7' make fig2 CPPFLAGS="-I$old/gsl"
    printf '#include_next <limits.h>\n#undef __GLIBC__\n' >"$old/libc/limits.h"
    refuses 'must be glibc' make fig2 CPPFLAGS="-I$old/libc"
    printf '#!/bin/sh\necho Bats 1.2.1\n' >"$old/bats"
    chmod +x "$old/bats"
    PATH=$old:$PATH refuses 'need bats 1.7' make check
}

@test "without quad, a goal that needs it stops in one line, and leaves nothing of it" {
    refuses 'needs quad precision' make -s build/quad/bin/grid has_quad=
    [ ! -e build/quad ]
}

@test "a failed recipe leaves no half-written target, and is redone" {
    cp figures/fig2.gp "$BATS_TEST_TMPDIR"
    rm figures/out/fig2.*
    echo 'no such command' >>figures/fig2.gp
    run -2 make fig2
    [ ! -e figures/out/fig2.pdf ]
    cp "$BATS_TEST_TMPDIR/fig2.gp" figures
    [ "$(remade fig2)" = 'figures/out/fig2.pdf figures/out/fig2.png' ]
}

@test "a killed recipe leaves no half-written target, and is redone" {
    rm data/dirichlet-1d.tsv
    run -137 timeout -s KILL 2 make data/dirichlet-1d.tsv INTEGRATOR=rk6
    [ ! -e data/dirichlet-1d.tsv ]
    contains "$(remade fig1)" data/dirichlet-1d.tsv
}

@test "a locale with a decimal comma gives the same tables and figures" {
    localedef -i de_DE -f UTF-8 "$BATS_TEST_TMPDIR/de_DE.UTF-8"
    german=(env "LOCPATH=$BATS_TEST_TMPDIR" LC_ALL=de_DE.UTF-8)
    [ "$("${german[@]}" locale decimal_point)" = , ]
    make fig1
    mv data/dirichlet-1d.tsv figures/out/fig1.png "$BATS_TEST_TMPDIR"
    "${german[@]}" make fig1
    cmp data/dirichlet-1d.tsv "$BATS_TEST_TMPDIR/dirichlet-1d.tsv"
    cmp figures/out/fig1.png "$BATS_TEST_TMPDIR/fig1.png"
    cd "$BATS_TEST_TMPDIR"
    blockheat solve --initial '0.5*x*(1-x)' --plot a.png >a.tsv
    "${german[@]}" blockheat solve --initial '0.5*x*(1-x)' --plot b.png >b.tsv
    cmp a.tsv b.tsv
    cmp a.png b.png
}

@test "the installed commands work with the source gone, and uninstall removes them" {
    stage="$BATS_TEST_TMPDIR/a stage"
    make -j2 install DESTDIR="$stage" prefix=/opt
    [ -s "$stage/opt/share/man/man1/blockheat.1" ]
    [ -x "$stage/opt/bin/blockheat-long" ]
    [ -s "$stage/opt/share/blockheat/cases/iso-10211-2.case" ]
    cd "$BATS_TEST_TMPDIR"
    mv "$tree" "$tree.gone"
    for command in "$stage"/opt/bin/blockheat{,-[lq]*}; do
        "$command" converge --solution 'exp(cos(x-t))' --expect-order 5 --plot errors.png
    done
    mv "$tree.gone" "$tree"
    make -C "$tree" uninstall DESTDIR="$stage" prefix=/opt
    [ -z "$(find "$stage" -type f)" ]
}

@test "under -j, clean comes before the goals that follow it, and not at all in a dry run" {
    touch build/stale
    make -n clean build/style.inc
    [ -e build/stale ]
    make -j2 clean build/style.inc
    [ ! -e build/stale ]
    [ -s build/style.inc ]
}

@test "clean waits for the goals before it, and leaves what the release holds" {
    make -j2 build/double/obj/solvers/base.hot.o clean
    diff <(find . -type f | cut -d / -f 2- | sort) \
        <(tar -tzf "$tree.tar.gz" | grep -v '/$' | cut -d / -f 2- | sort)
}
