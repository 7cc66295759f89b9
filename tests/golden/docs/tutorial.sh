# The tutorial's files are written and its commands run; they must print what it shows.
awk '
    /^<!-- file: / { file = $3; next }
    /^```/ && (file || console) && open {
        if (file) print "END_OF_FILE" >"script"
        file = console = open = ""
        next
    }
    /^```/ && file { open = 1; print "mkdir -p \"$(dirname " file ")\"; cat >" file " <<\\END_OF_FILE" >"script"; next }
    /^```console/ { open = console = 1; next }
    open && file { print >"script" }
    console && /^\$ / { print substr($0, 3) >"script"; next }
    console { print >"expected" }
' "$ROOT/docs/tutorial.md"
[ "$(grep -c '^xrom ' script)" -ge 8 ]
sh script >actual 2>&1
diff -u expected actual
