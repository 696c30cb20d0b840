#include "input/flags/origins.h"
#include "input/console.h"
#include "input/flags/index.h"
#include "solvers/base/real.h"

#include <stdbool.h>
#include <string.h>

static Index by_value = {.match = MATCH_ADDRESS};
static Index by_flag = {.match = MATCH_TEXT};
static const Origin *in_hand;

const char *place_name(Place place) {
    return place.file ? format_text("%s, line %zu: ", shown(place.file), place.line) : "";
}

void origin_add(Origin origin) {
    Origin *kept = keep(1, sizeof *kept);
    *kept = origin;
    index_set(&by_value, origin.value, kept);
    index_set(&by_flag, origin.flag, kept);
}

const Origin *origin_of(const char *value) { return index_find(&by_value, value); }

const char *origin_name(const char *value, const char *name) {
    index_set(&by_value, name, origin_of(value));
    return name;
}

void origin_in_hand(const char *value) { in_hand = origin_of(value); }

static const Origin *origin_of_cause(const char *name) {
    if (!name) {
        return NULL;
    }
    if (origin_of(name)) {
        return origin_of(name);
    }
    if (in_hand && strcmp(name, in_hand->flag) == 0) {
        return in_hand;
    }
    return index_find(&by_flag, name);
}

static const char *two_places(Place first, Place second) {
    if (!first.file && !second.file) {
        return "";
    }
    if (!first.file || !second.file) {
        const Place in_file = first.file ? first : second;
        return format_text("%s, line %zu, and the command line: ", shown(in_file.file),
                           in_file.line);
    }
    if (first.file != second.file) {
        return format_text("%s, line %zu, and %s", shown(first.file), first.line,
                           place_name(second));
    }
    return format_text("%s, line %zu and line %zu: ", shown(first.file),
                       fewer(first.line, second.line), greater(first.line, second.line));
}

static const char *explain(Causes causes) {
    _Static_assert(MAX_CAUSES == 2, "a message names two places at most");
    const Origin *first = origin_of_cause(causes.names[0]);
    const Origin *second = origin_of_cause(causes.names[1]);
    if (first && second && first != second) {
        return two_places(first->place, second->place);
    }
    if (first) {
        return place_name(first->place);
    }
    if (second) {
        return place_name(second->place);
    }
    return in_hand ? place_name(in_hand->place) : "";
}

void origins_explain_messages(void) { message_origin = explain; }
