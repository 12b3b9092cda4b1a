# shellcheck shell=bash
# What the checks of the packages share. Each sets $checkout.
# shellcheck disable=SC2154

fail() {
  echo "$1" >&2
  exit 1
}

# expect FILE TEXT
expect() {
  grep -qF -- "$2" "$1" || fail "'$2' is not in $1, which begins: $(head -c 2000 "$1")"
}

# expect_no_exception FILE: a part that the package lacks may show only in the debug log.
expect_no_exception() {
  ! grep -A3 -E '^[a-z.]+\.[A-Za-z]+(Exception|Error)' "$1" || fail "$1 holds the exception above."
}

# build_zip FOLDER MAVEN_OPTION...: makes FOLDER/package.zip from a clone of the last commit.
build_zip() {
  local clone="$1/a clone" folder=$1
  shift
  git clone --quiet --depth 1 "file://$checkout" "$clone"
  (cd "$clone" && mvn -B -Dmaven.test.skip "$@" -pl server -am package) >"$folder/build.log" 2>&1 ||
    fail "$(tail -n 40 "$folder/build.log")"
  mv "$clone"/server/target/rolandic-*.zip "$folder/package.zip"
  rm -rf "$clone"
}

# expect_control FILE: judges the output of demo --json.
expect_control() {
  python3 - "$1" <<'PYTHON'
import json, pathlib, sys

demo = json.loads(pathlib.Path(sys.argv[1]).read_text())
if demo["transport"] != "lsl" or not demo["accuracy"] >= 0.8:
    sys.exit("The demo must run over LSL, with an accuracy of at least 0.8.")
PYTHON
}

# await_file FILE: waits up to a minute for it to have content.
await_file() {
  for _ in {1..60}; do
    [ ! -s "$1" ] || return 0
    sleep 1
  done
  fail "Nothing was written to $1."
}

# await_scoring PORT [COMMAND_PREFIX...]: waits up to a minute for a server to score a stream.
await_scoring() {
  local port=$1 status
  shift
  for _ in {1..60}; do
    status=$("$@" curl --silent --max-time 5 --noproxy '*' "http://127.0.0.1:$port/api/status") || true
    [[ $status != *'"link":"SCORING"'* ]] || return 0
    sleep 1
  done
  fail "The server did not start to score: $status"
}

# print_sizes ZIP HOME
print_sizes() {
  echo "Bytes: $(stat -c %s "$1") in the zip, $(unzip -Zt "$1" | cut -d' ' -f3) unzipped, $(du -sb "$2/.javacpp" | cut -f1) in .javacpp."
}
