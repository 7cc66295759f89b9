# shellcheck source=tests/golden/runtime/project/everywhere.sh
. "$HERE/project/everywhere.sh"
need_real_os
everywhere --os "$REAL_OS"
