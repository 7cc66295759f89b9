# everywhere FLAG...: runs the runtime's tests at several ROM numbers, fixed and found at run time.
everywhere() {
    cp -r "$HERE/project" p
    while read -r slot number os_slots; do
        jq ".slot = $slot | .os_slots = [$os_slots]" "$HERE/project/xrom.json" >p/xrom.json
        printf 'slot %s in %s, OS at %s: ' "$slot" "$number" "$os_slots"
        xrom test p --slot "$number" --os-slots "$os_slots" "$@" >log || cat log
        tail -n 1 log
    done <<END
9 9 10,11,12,13
200 200 1,2,3,4
"any" 5 10,11,12,13
"any" 77 10,11,12,13
"any" 255 10,11,12,13
"any" 5 1,2,3,4
"any" 77 1,2,3,4
"any" 255 1,2,3,4
"any" 10 20,7,3,15
END
}
