# What the bats files share. A test runs in an empty folder, with the built programs on its PATH.
bats_require_minimum_version 1.7.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
programs=$ROOT/build/${BUILD:-double}/bin
PATH=$programs:$PATH
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
unset MAKEFLAGS MFLAGS MAKELEVEL PRECISION INTEGRATOR

# tests/rules.mk refuses to work in this tree. A test that runs make takes a copy, with `unpack`.
export TREE_UNDER_TEST=$ROOT

setup() { cd "$BATS_TEST_TMPDIR" || return; }

# No exit status is lost, and a test need do nothing for that; tests/helper.bats has the cases.
# A command that may fail stands under `ends_with`, `run` or `if`, or before `||`.

# abandon WORDS: fails the test, from any subshell or child shell of it.
export TEST_PROCESS=$$
abandon() {
    echo "$1" >&2
    kill -USR1 "$TEST_PROCESS"
}
trap 'trap - DEBUG; exit 1' USR1 # without its DEBUG trap, bats names the line that was running

# A pipe fails if any part of it does. Bash drops the status of $(...) and <(...), but runs bats's
# trap for errors within them, and the alias adds a step to that trap.
set -o pipefail
shopt -s expand_aliases
alias bats_error_trap='bats_error_trap; ((BASH_SUBSHELL == 0)) || abandon "failed: ${BASH_COMMAND:0:80}"'

# Our programs exit with 0, 1 or 2. Any other status fails the test, even where a failure is allowed.
watched() {
    local status=0
    command "$@" || status=$?
    ((status <= 2)) || abandon "$1 died with status $status"
    return $status
}
export -f abandon watched
for program in "$programs"/*; do
    # shellcheck disable=SC2163 # the name of a function
    if [[ -x $program ]]; then
        eval "${program##*/}() { watched ${program##*/} \"\$@\"; }"
        export -f "${program##*/}"
    fi
done
unset program programs

# In a pipe, head reads to the end, or else the writer could die of SIGPIPE.
head() {
    command head "$@" || return
    [[ -e ${!#} ]] || cat >/dev/null
}

# To awk, NA and an empty cell are zero, and to mawk nan is both above and below every number. So
# whatever is compared as a number must first look like one.
NUMBER='[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?'

# numbers: copies standard input, which must be one row or more, all of them full of finite numbers.
numbers() {
    awk -v row="^ *$NUMBER(( +|\t)$NUMBER)* *\$" 'NR == 1 { width = NF }
        $0 !~ row || NF != width { print "no row of numbers: " $0 >"/dev/stderr"; bad = 1; next }
        { print }
        END { exit bad || !NR }'
}

# column NAME: that column of the table on standard input, which must have a row.
column() {
    awk -F '\t' -v name="$1" '/^#/ { next }
        at { print $at; rows++; next }
        { for (i = 1; i <= NF; i++) if ($i == name) at = i; if (!at) exit 1 }
        END { exit !rows }'
}

# near WANTED TOLERANCE: standard input has one number or more, and each is that near. The two are
# formulas of awk's, in numbers and functions alone.
near() {
    awk -v number="^$NUMBER\$" -v formulas="($1) ($2)" "BEGIN { wanted = ($1); tolerance = ($2) }"'
        BEGIN {
            rest = formulas
            gsub(/[a-z][a-z0-9]*\(|[0-9.][eE]/, "", rest)
            if (rest ~ /[A-Za-z]/ || (wanted "") !~ number || (tolerance "") !~ number) {
                print "not two finite numbers: " formulas
                bad = 1
            }
        }
        { gap = $1 - wanted }
        $1 !~ number || gap > tolerance || -gap > tolerance { print $1 " is off by " gap; bad = 1 }
        END { exit bad || !NR }'
}

# contains TEXT WORDS
contains() { [[ $1 == *"$2"* ]] || { echo "'$2' is not in: ${1:0:2000}" && false; }; }

# ends_with STATUS WORDS COMMAND...: the command exits so, and says the words on standard error.
ends_with() {
    local status=0
    # A program that gives up need not free its memory.
    ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=$(($1 == 0)) \
        "${@:3}" >"$BATS_TEST_TMPDIR/.out" 2>"$BATS_TEST_TMPDIR/.err" || status=$?
    contains "$(<"$BATS_TEST_TMPDIR/.err")" "$2" || return
    ((status == $1)) || { echo "exit status $status" && false; }
}

warns() { ends_with 0 "$@"; }

# u FLAGS...: the column u of a solve, which must succeed with no warning.
u() {
    local said=$BATS_TEST_TMPDIR/.said.$BASHPID status=0
    blockheat solve "$@" 2>"$said" | column u | numbers || status=$?
    if grep '' "$said" >&2; then status=1; fi
    return $status
}

# refuses WORDS COMMAND...: status 2, no table, and one line, or three with a formula and a caret.
refuses() {
    ends_with 2 "$@" || return
    [ ! -s "$BATS_TEST_TMPDIR/.out" ] || return
    (($(grep -cv '^    ' "$BATS_TEST_TMPDIR/.err") == 1))
}

# unpack FOLDER: a release, as `make dist` packs it.
unpack() {
    make -s -C "$ROOT" dist archive="$1.tar.gz"
    mkdir "$1"
    tar -xzf "$1.tar.gz" -C "$1" --strip-components 1
}

# stand_in_for_apt: from here on, sudo and apt-get only add their arguments to the file `calls`.
stand_in_for_apt() {
    mkdir bin
    printf '#!/bin/sh\necho "$*" >>"%s/calls"\n' "$PWD" | tee bin/sudo >bin/apt-get
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
}
