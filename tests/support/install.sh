# What the tests of installation share.

# make_here ARGUMENT...: runs make on this checkout, with the program that is already built.
make_here() {
    make -s -C "$ROOT" BUILD="$BUILD" -o "$BUILD/xrom" "$@" >/dev/null
}

# make_in FOLDER ARGUMENT...: runs make on other sources, which build their own program.
make_in() {
    env -u BUILD make -s -C "$@" CFLAGS=-O0 >/dev/null
}

# main_job PROGRAM: from nothing to a greeting on the screen, with that program alone.
main_job() {
    rm -rf demo
    env -i "$1" new demo >/dev/null
    env -i "$1" build demo >/dev/null
    env -i "$1" run demo --app 1 >screen.txt
    grep -qi hello screen.txt
}

# copy_sources FOLDER: a repository that holds this tree's files as they are now.
copy_sources() {
    make_here dist
    mkdir "$1"
    tar xzf "$BUILD"/xrom-*.tar.gz -C "$1" --strip-components=1
    git -C "$1" init -q
    git -C "$1" add .
    git -C "$1" -c user.name=test -c user.email=test@localhost commit -qm Sources
}
