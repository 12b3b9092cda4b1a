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

# launch LIB ARGUMENT...: becomes Java, so that signals reach it.
launch() {
  lib=$1
  shift
  # In the C locale Java cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  options=${JAVA_OPTS:-}
  case $options in
    *-XX:+Use*GC*) options="-XX:-UseSerialGC $options" ;;
  esac
  set -f
  # shellcheck disable=SC2086 # The options are split into words on purpose.
  exec "$java" "@$lib/jvm.options" $options -jar "$lib/rolandic.jar" "$@"
}
