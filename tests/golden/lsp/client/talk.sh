# A scripted editor. Each function appends a message to the file `messages`; `converse` sends them.

send() {
    printf 'Content-Length: %d\r\n\r\n%s' "${#1}" "$1" >>messages
}

# notify METHOD FILE [MORE]: MORE is the JSON of further parameters, without braces.
notify() {
    send "{\"method\":\"textDocument/$1\",\"params\":{\"textDocument\":{\"uri\":\"file://$PWD/$2\"}${3:+,$3}}}"
}

# open FILE [NAME IN THE URI]
open() {
    send "$(jq -cRs --arg uri "file://$PWD/${2:-$1}" \
        '{method: "textDocument/didOpen", params: {textDocument: {uri: $uri, text: .}}}' "$1")"
}

# edit FILE LINE FROM TO TEXT: lines and columns count from 0.
edit() {
    notify didChange "$1" "\"contentChanges\":[{\"text\":\"$5\",\"range\":{
        \"start\":{\"line\":$2,\"character\":$3},\"end\":{\"line\":$2,\"character\":$4}}}]"
}

# ask METHOD FILE LINE COLUMN
ask() {
    send "{\"id\":\"$*\",\"method\":\"textDocument/$1\",\"params\":{
        \"textDocument\":{\"uri\":\"file://$PWD/$2\"},\"context\":{\"includeDeclaration\":true},
        \"position\":{\"line\":$3,\"character\":$4}}}"
}

begin() {
    send '{"id":"initialize","method":"initialize","params":{"capabilities":{}}}'
    send '{"method":"initialized","params":{}}'
}

converse() {
    send '{"id":"shutdown","method":"shutdown"}'
    send '{"method":"exit"}'
    xrom lsp <messages >replies
    show_replies
}

show_replies() {
    tr -d '\r' <replies | sed -e 's/Content-Length: [0-9]*$//' -e "s|file://$PWD/||g" |
        jq -r -f "$HERE/client/show.jq"
}

# A project of two sources and an include file.
sample_project() {
    cp -R "$HERE/client/project/." .
}
