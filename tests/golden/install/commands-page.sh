xrom manual --markdown | cmp -s - "$ROOT/docs/commands.md" ||
    echo "docs/commands.md is out of date: run 'make commands-doc'"
