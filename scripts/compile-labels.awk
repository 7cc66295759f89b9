# Prints the C source of labels_fill (core/labels_built_in.h) for the files of labels/, which have
# one label to a line. Parsing their JSON at each start would take longer than a whole build.
# The result is code, since a table of pointers would have to be relocated at each start.

function read_keys(line,    key) {
    while (match(line, /"[a-z_]+": /)) {
        key = substr(line, RSTART + 1, RLENGTH - 4)
        line = substr(line, RSTART + RLENGTH)
        match(line, /^("([^"\\]|\\.)*"|[a-z0-9]+)/)
        label[key] = substr(line, 1, RLENGTH)
        line = substr(line, RLENGTH + 1)
    }
}

function unquoted(text) {
    return substr(text, 2, length(text) - 2)
}

function registers(text,    names, count, i, set) {
    set = "0"
    count = split(unquoted(text), names, " ")
    for (i = 1; i <= count; i++) {
        sub(/'/, " << REG_ALTERNATE_SHIFT", names[i])
        set = set " | REG_" names[i]
    }
    return set
}

function c_value(key, text) {
    if (key == "address")
        return "0x" substr(unquoted(text), 2)
    if (key == "kind")
        return "LABEL_" toupper(unquoted(text))
    return key ~ /^(inputs|outputs|clobbers)$/ ? registers(text) : text
}

BEGIN {
    print "#include <string.h>\n\n#include \"core/labels_built_in.h\"\n"
    print "bool labels_fill(struct arena *arena, struct labels *labels)\n{\nstruct label *label;"
}

/^"name"/ {
    read_keys($0)
    print "if (strcmp(labels->name, " label["name"] ") == 0) {"
}

/^"about"/ {
    read_keys($0)
    print "labels->about = " label["about"] ";"
}

/^[{]"name"/ {
    split("", label)
    read_keys($0)
    if ("alias_of" in label)
        print "label = labels_append_alias(arena, labels, " label["name"] ", " label["alias_of"] ");"
    else
        print "label = labels_append(arena, labels, " label["name"] ");"
    if ("clobbers" in label)
        label["clobbers_known"] = "true"
    count = split("address kind home size inputs outputs clobbers clobbers_known evidence " \
        "unofficial summary note", keys, " ")
    for (i = 1; i <= count; i++)
        if (keys[i] in label)
            print "label->" keys[i] " = " c_value(keys[i], label[keys[i]]) ";"
}

/^[}]/ {
    print "return true;\n}"
}

END {
    print "return false;\n}"
}
