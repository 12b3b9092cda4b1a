# shellcheck shell=sh
# What the checkout's launcher and the package's share.

fail() {
  echo "rolandic: $1" >&2
  exit 1
}

# Sets $java and $java_version, or says what to install.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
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

# Class-data sharing takes about a quarter off the start. The first run of a command lists the
# classes that it loads, and they are archived once it has ended. Sets $sharing, an option for Java.
share_classes() {
  cache=$lib/cache/$1
  list=$cache.$$.classes
  # Java ignores an archive that another Java made, or that was made for other jars.
  made_for="$java $java_version $lib"
  if [ -r "$cache.key" ] && IFS= read -r key <"$cache.key" && [ "$key" = "$made_for" ]; then
    [ ! -r "$cache.jsa" ] || sharing=-XX:SharedArchiveFile=$cache.jsa
  elif (mkdir -p "$lib/cache" && : >"$list") 2>/dev/null; then
    sharing=-XX:DumpLoadedClassList=$list
    (archive_classes &) </dev/null >/dev/null 2>&1
  fi
}

archive_classes() {
  trap '' HUP
  cd /
  while kill -0 $$; do sleep 1; done
  # A run that only showed its help, or refused its input, has not met the classes that matter.
  if [ "$(wc -l <"$list")" -gt 3500 ]; then
    rm -f "$cache.key" "$cache.jsa"
    nice -n 19 "$java" "@$lib/jvm.options" -Xshare:dump "-XX:SharedClassListFile=$list" \
      "-XX:SharedArchiveFile=$list.jsa" -cp "$lib/rolandic.jar" && mv -f "$list.jsa" "$cache.jsa"
    echo "$made_for" >"$cache.key"
  fi
  rm -f "$list" "$list.jsa"
}

# launch LIB ARGUMENT...: becomes Java, so that signals reach it.
launch() {
  lib=$1
  shift
  # In the C locale Java cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  options=${JAVA_OPTS:-}
  sharing=-Xshare:auto
  case $options in
    *-XX:+Use*GC*) options="-XX:-UseSerialGC $options" ;;
    *-Xshare* | *SharedArchiveFile*) ;;
    *) case ${1:-} in serve | train | demo) share_classes "$1" ;; esac ;;
  esac
  set -f
  # shellcheck disable=SC2086 # The options are split into words on purpose.
  exec "$java" "@$lib/jvm.options" "$sharing" $options -jar "$lib/rolandic.jar" "$@"
}
