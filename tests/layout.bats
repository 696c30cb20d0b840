# The rooms of the source, as docs/layout.md draws them.
load helper

# sources: the C files of the library, the command and the experiments that share them.
sources() {
    (cd "$ROOT" && find solvers filters input experiments command -name '*.[ch]' \
        ! -path 'experiments/standalone/*' ! -path 'experiments/proofs/*' | sort)
}

# upward_includes FILE...: each include of a room above the file's own.
upward_includes() {
    awk 'function floor_of(path,    i) {
            for (i = 1; i <= count; i++) if (index(path, rooms[i] "/") == 1) return i
            return 0
        }
        BEGIN {
            count = split("solvers/base solvers/formula solvers/scheme solvers/problem " \
                "solvers/mesh solvers/box solvers/body solvers/curved solvers/time " \
                "solvers/implicit solvers filters input experiments/harness command experiments", rooms)
        }
        /^#include "/ {
            split($0, parts, "\"")
            if (floor_of(parts[2]) > floor_of(FILENAME)) print FILENAME " includes " parts[2]
        }' "$@"
}

# mutual_needs: reads `nm -A` of an archive or of objects, and prints each pair that needs each other.
mutual_needs() {
    awk '{ file = $1; sub(/:[0-9a-f]*$/, "", file) }
        $2 == "U" { needs[file, $3] }
        $2 ~ /^[TDRBi]$/ { home[$3] = file }
        END {
            for (need in needs) {
                split(need, parts, SUBSEP)
                if (parts[2] in home) calls[parts[1], home[parts[2]]] = parts[2]
            }
            for (call in calls) {
                split(call, parts, SUBSEP)
                if (parts[1] < parts[2] && (parts[2], parts[1]) in calls)
                    print parts[1] " needs " calls[call] ", and " parts[2] " needs " calls[parts[2], parts[1]]
            }
        }'
}

# repeated_types FILE...: each name that two typedefs give.
repeated_types() {
    awk 'function defines(name) {
            if (name in where && where[name] != FILENAME) print name " is in " where[name] " and " FILENAME
            where[name] = FILENAME
        }
        /^typedef .*\{/ && !/\} *[A-Za-z_0-9]+;/ { open = 1; next }
        /^typedef / || (open && /^\}/) {
            open = 0
            sub(/ *\/\*.*/, "")
            sub(/\(\*/, "")
            sub(/.*\} */, "")
            sub(/[[();].*/, "")
            match($0, /[A-Za-z_0-9]+$/)
            defines(substr($0, RSTART))
        }' "$@"
}

# strays FILE...: reads the same, and prints each function that a header of another folder declares.
strays() {
    awk 'function folder(path) { sub(/[^\/]*$/, "", path); return path }
        FILENAME == "-" { if ($2 ~ /^[Ti]$/) { sub(/:.*/, "", $1); home[$3] = $1 }; next }
        /^[A-Za-z_].*\(/ && !/^(static|typedef)/ {
            gsub(/PRINTF_LIKE\([0-9]\)|__attribute__\(\([a-z_]*\)\)/, "")
            sub(/\(.*/, "")
            match($0, /[A-Za-z_0-9]+$/)
            name = substr($0, RSTART)
            if (name in home && folder(home[name]) != folder(FILENAME))
                print FILENAME " declares " name ", which is in " home[name]
        }' - "$@"
}

# shared_names FILE...: reads the same, and prints what one file could take from another of its
# folder, unseen, when the two are compiled as one unit: a static's name, or a macro.
shared_names() {
    awk 'function folder(path) { sub(/[^\/]*$/, "", path); return path }
        function owns(name, file,    key) {
            key = folder(file) SUBSEP name
            if (key in owner && owner[key] != file) print name " is in " owner[key] " and " file
            owner[key] = file
        }
        FILENAME == "-" { if ($2 ~ /^[bd]$/ && $3 !~ /\./) { sub(/:.*/, "", $1); owns($3, $1) }; next }
        /^#define / { name = $2; sub(/\(.*/, "", name); macro[folder(FILENAME), name] = FILENAME }
        {
            for (i = split($0, words, /[^A-Za-z_0-9]+/); i > 0; i--) {
                key = folder(FILENAME) SUBSEP words[i]
                if (key in macro) { owns(words[i], macro[key]); owns(words[i], FILENAME) }
            }
        }' - "$@"
}

# symbols: those of each source that tests/rules.mk has compiled apart, under the source's path.
symbols() {
    local source objects=()
    cd "$ROOT/build/apart/obj" || return
    for source in $(sources); do
        if [[ $source == *.c && -e ${source%.c}.o ]]; then objects+=("${source%.c}.o"); fi
    done
    ((${#objects[@]} > 100)) || return
    nm -A "${objects[@]}"
}

# none TEXT: it is empty, or else is shown.
none() { [[ -z $1 ]] || { echo "$1" && false; }; }

@test "includes point one way" {
    mkdir -p solvers/base
    echo '#include "solvers/mesh/mesh.h"' >solvers/base/a.c
    contains "$(upward_includes solvers/base/a.c)" 'solvers/base/a.c includes solvers/mesh/mesh.h'
    cd "$ROOT"
    mapfile -t files < <(sources)
    none "$(upward_includes "${files[@]}")"
}

@test "no two files call each other" {
    contains "$(printf '%s\n' 'a.o:00 T f' 'a.o: U g' 'b.o:00 T g' 'b.o: U f' | mutual_needs)" \
        'a.o needs g, and b.o needs f'
    none "$(symbols | mutual_needs)"
}

@test "a header is implemented in its own folder" {
    mkdir a
    echo 'Status f(void);' >a/f.h
    contains "$(echo 'b/f.o:00 T f' | strays a/f.h)" 'a/f.h declares f, which is in b/f.o'
    cd "$ROOT"
    mapfile -t headers < <(sources | grep '\.h$')
    none "$(symbols | strays "${headers[@]}")"
}

@test "the files of a folder share no variable and no macro" {
    mkdir a
    echo '#define N 1' >a/f.c
    echo 'int g(void) { return N; }' >a/g.c
    [ "$(printf '%s\n' 'a/f.o:00 b n' 'a/g.o:00 b n' 'b/h.o:00 b n' | shared_names a/*.c | xargs)" = \
        'n is in a/f.o and a/g.o N is in a/f.c and a/g.c' ]
    cd "$ROOT"
    library='^(solvers|filters|input|experiments/harness)/'
    mapfile -t files < <(sources | grep -E "$library.*\.c$")
    none "$(symbols | grep -E "$library" | shared_names "${files[@]}")"
}

@test "one name means one type" {
    printf 'typedef struct {\n    int i;\n} A;\ntypedef void B(void);\n' >a.c
    printf 'typedef enum { X } A; /* a */\ntypedef int (*B)(int i);\n' >b.c
    [ "$(repeated_types a.c b.c | xargs)" = 'A is in a.c and b.c B is in a.c and b.c' ]
    cd "$ROOT"
    mapfile -t files < <(sources)
    none "$(repeated_types "${files[@]}")"
}
