# A library stored in format 1 opens whole.
cp "$HERE/format-1/library.json" .
for name in BEEP PIEP VOLUME; do
    xrom labels "$name" --labels library.json
done
