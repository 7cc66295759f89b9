# A real client, set up with the lines that the manual gives.
cp -R "$HERE/client/project/." .
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```lua$/,/^```$/p' "$ROOT/docs/editors.md" | sed '1d;$d' >init.lua
export HOME="$PWD" XDG_CACHE_HOME="$PWD" XDG_CONFIG_HOME="$PWD" XDG_DATA_HOME="$PWD" XDG_STATE_HOME="$PWD"
nvim --headless -n -i NONE -u init.lua main.asm -c "luafile $HERE/client/neovim.lua" 2>nvim.log ||
    { cat nvim.log >&2 && false; }
