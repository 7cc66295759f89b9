# shellcheck source=tests/golden/runtime/project/everywhere.sh
. "$HERE/project/everywhere.sh"
everywhere --time 10
