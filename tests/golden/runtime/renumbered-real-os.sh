# shellcheck source=tests/golden/runtime/project/renumbered.sh
. "$HERE/project/renumbered.sh"
need_real_os
renumbered --os "$REAL_OS"
