# shellcheck source=tests/golden/runtime/project/renumbered.sh
. "$HERE/project/renumbered.sh"
renumbered --time 10
