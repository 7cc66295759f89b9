# shellcheck source=tests/support/install.sh
. "$ROOT/tests/support/install.sh"

stage="$PWD/a stage"
top="$stage/opt/z 80"
mkdir -p "$top/bin"
echo mine >"$top/bin/other"
(umask 077 && make_here install DESTDIR="$stage" PREFIX="/opt/z 80")

for file in bin/xrom share/man/man1/xrom.1 share/man/man1/xrom-ld.1 share/doc/xrom/LICENSE \
    share/doc/xrom/docs/linker.md share/bash-completion/completions/xrom \
    share/zsh/site-functions/_xrom share/xrom/xrom.schema.json; do
    echo "$(stat -c %a "$top/$file") $file"
done
main_job "$top/bin/xrom"

make_here uninstall DESTDIR="$stage" PREFIX="/opt/z 80"
echo "left behind:"
(cd "$top" && find . -type f -o -name '*xrom*')
