# The server's messages in a few lines each.
def span: "\(.start.line):\(.start.character)-\(.end.character)";
def location: "\(.uri) \(.range | span)";

def result:
    if . == null then "null"
    elif type == "array" then .[] | if .name then "\(.name) \(.kind) \(.location | location)" else location end
    elif .contents then (.range | span), (.contents.value | split("\n")[1:-1][])
    elif .items then (.items | map(.label) | join(" ")), (.items[0].textEdit.range // empty | span)
    else location
    end;

if .method then
    "diagnostics \(.params.uri)",
    (.params.diagnostics[] |
        "  \(.range | span) severity \(.severity) \(.message | gsub("\n"; " / ")) [\(.code // "")]",
        (.relatedInformation[] | "    \(.location | location) \(.message)"))
elif .error then "\(.id): error \(.error.code) \(.error.message)"
elif .id == "initialize" or .id == "shutdown" then empty
else .id, (.result | "  " + result)
end
