# Includes point as docs/architecture.md says.
cd "$ROOT" || exit
may_include() {
    layer=$1
    shift
    grep -rn --include='*.[ch]' '^#include "' "$layer" |
        grep -vE "#include \"($(echo "$layer $*" | tr ' ' '|'))/" || true
}
may_include core core
may_include assembler core
may_include linker core
may_include sdk/image core
may_include sdk/sim core sdk/image
may_include sdk/check core sdk/image sdk/sim
may_include sdk/project core sdk/image sdk/sim sdk/check assembler linker
may_include sdk/lsp core sdk/image sdk/sim sdk/check assembler linker sdk/project
