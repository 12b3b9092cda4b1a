# shellcheck shell=sh
# What the checkout's launcher and the package's share. Each sets $lib, the folder of the jars.
# shellcheck disable=SC2154

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

fail() {
  echo "rolandic: $1" >&2
  exit 1
}

# Sets $java and $java_version, or says what to install. A package's own runtime comes first.
find_java() {
  java=${lib%/*}/runtime/bin/java
  if "$java" -fullversion >/dev/null 2>&1; then
    :
  elif [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which holds no bin/java; point it at Java 17 or later, or unset it."
  else
    java=java
  fi
  # Unlike -version, this does not start a virtual machine.
  java_version=$("$java" -fullversion 2>&1) ||
    fail "Java is missing; install version 17 or later (adoptium.net), or set JAVA_HOME."
  java_version=${java_version#*\"}
  java_version=${java_version%%\"*}
  [ "${java_version%%[!0-9]*}" -ge 17 ] 2>/dev/null ||
    fail "Java $java_version is too old; install version 17 or later (adoptium.net), or set JAVA_HOME."
}

# Java ignores a class archive that another Java made, or that was made for other jars.
has_class_archive() {
  [ -r "$lib/cache/key" ] && IFS= read -r key <"$lib/cache/key" && [ "$key" = "$java $java_version $lib" ]
}

# Class-data sharing halves the start of serve. This starts it once, with LSL kept on this machine,
# and archives the classes that it has loaded when it prints its console's address. Where that
# fails, Rolandic only starts more slowly.
archive_classes() {
  work=$lib/cache/$$
  mkdir -p "$work" 2>/dev/null || return 0
  echo "Archiving classes, so that later starts are quicker..." >&2
  trap 'kill $! 2>/dev/null && wait; rm -rf "$work"; exit 130' HUP INT TERM
  LSLAPICFG=$lib/rehearsal/loopback.cfg "$java" "@$lib/jvm.options" "-XX:DumpLoadedClassList=$work/classes" \
    -jar "$lib/rolandic.jar" serve --model "$lib/rehearsal/auto.json" --stream "none-$$" --name "rehearsal-$$" \
    --port 0 --dir "$work" </dev/null >"$work/address" 2>/dev/null &
  until [ -s "$work/address" ] || ! kill -0 $! 2>/dev/null; do sleep 0.2; done
  if kill $! 2>/dev/null && wait $! && "$java" "@$lib/jvm.options" -Xshare:dump -cp "$lib/rolandic.jar" \
    "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/classes.jsa" >/dev/null 2>&1; then
    mv -f "$work/classes.jsa" "$lib/cache/classes.jsa" && echo "$java $java_version $lib" >"$lib/cache/key"
  fi
  rm -rf "$work"
  trap - HUP INT TERM
}

# Becomes Java, on the jars in $lib, so that signals reach it.
launch() {
  options=${JAVA_OPTS:-}
  sharing=-Xshare:auto
  case $options in
    *-XX:+Use*GC*) options="-XX:-UseSerialGC $options" ;;
    *-Xshare* | *SharedArchiveFile*) ;;
    *)
      [ "${1:-}" != doctor ] || has_class_archive || archive_classes
      ! has_class_archive || sharing=-XX:SharedArchiveFile=$lib/cache/classes.jsa
      ;;
  esac
  set -f
  # shellcheck disable=SC2086 # The options are split into words on purpose.
  exec "$java" "@$lib/jvm.options" "$sharing" $options -jar "$lib/rolandic.jar" "$@"
}
