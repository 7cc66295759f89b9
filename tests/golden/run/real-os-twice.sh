# With several sets in the folder, each command says once which it takes.
need_real_os
cp -R "$HERE/../test/sums" .
mkdir twice
for file in "$REAL_OS"/*; do
    [ -f "$file" ] || continue
    cp "$file" "twice/1-${file##*/}"
    cp "$file" "twice/2-${file##*/}"
done
for command in run check test; do
    xrom "$command" sums --os twice 2>&1 | grep -c 'of several sets of FutureOS here, xrom takes 1-'
done
