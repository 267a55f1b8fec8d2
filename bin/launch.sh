# shellcheck shell=sh
# Shared by bin/pingwheel, bin/pingwheel-agent and bin/simulate: builds a jar if it is missing or out of date, and runs it.
# The caller sets root, program, modules (the jar's own last) and options. JAVA_HOME picks the JDK.

say() {
  printf '%s: %s\n' "$program" "$1" >&2
}

fail() {
  say "$1"
  exit 1
}

find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later, or unset it."
  else
    java=$(command -v java) || fail "Java is not installed. Install a JDK 17 or later, or set JAVA_HOME."
  fi
}

require_java_17() {
  major=$("$java" -version 2>&1 | sed -n 's/^[^ ]* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ -n "$major" ] || fail "$java does not run. Install a JDK 17 or later, or point JAVA_HOME at one."
  [ "$major" -ge 17 ] || fail "$java is Java $major. Install a JDK 17 or later, or point JAVA_HOME at one."
}

# Folders count too, since deleting a source changes only its folder.
is_current() {
  [ -f "$jar" ] && [ -z "$(
    cd "$root"
    for module in . $modules; do
      find "$module/pom.xml" "$module/src/main" -newer "$jar" 2>/dev/null || true
    done
  )" ]
}

# Two builds in one checkout would spoil each other. The lock is a link whose target is its holder's pid.
take_build_lock() {
  mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ] ||
    fail "The jar must be built, but $root/target is not writable. Run this once as the checkout's owner."
  waiting=
  until ln -s "$$" "$lock" 2>/dev/null; do
    holder=$(readlink "$lock") || holder=
    if [ -n "$holder" ] && ! kill -0 "$holder" 2>/dev/null; then
      rm -f "$lock"
    else
      [ -n "$waiting" ] || say "Waiting for another build. If there is none, delete $lock."
      waiting=yes
      sleep 1
    fi
  done
}

# The new jar replaces the old by a rename, so a server that runs from the old one keeps it. It is dated to the
# build's start, so that a source saved meanwhile counts as newer.
build() {
  say "Building $jar (the first build downloads its dependencies)..."
  mkdir -p "${jar%/*}"
  touch "$jar.started"
  (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip=true -Dshaded-jar.name="$program.jar.new" -pl "${modules##* }" -am package) \
    </dev/null >&2 || fail "The build failed; Maven's output is above."
  touch -r "$jar.started" "$jar.new"
  mv -f "$jar.new" "$jar"
}

find_java
jar=$root/${modules##* }/target/$program.jar
lock=$root/target/build.lock

if ! is_current; then
  require_java_17
  command -v mvn >/dev/null || fail "Maven is needed to build $jar. Install Maven 3.8 or later."
  take_build_lock
  trap 'rm -f "$lock" "$jar.started"' EXIT
  trap 'exit 130' HUP INT TERM
  is_current || build
  rm -f "$lock" "$jar.started"
  trap - EXIT HUP INT TERM
fi

# The options are split into words, but one such as -Xlog:gc* is no file pattern.
set -f
# shellcheck disable=SC2086
exec "$java" $options -jar "$jar" "$@"
