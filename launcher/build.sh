# shellcheck shell=bash disable=SC2034,SC2154
# Part of ../flowsweep: keeps the jar of a checkout up to date, and sets `built` if it has built it.

is_stale() {
  [[ ! -f $home/flowsweep.jar || ! -d $home/spark/jars || -e $home/building ]] ||
    [[ -n $(find "$root/pom.xml" "$root"/{results-schema,sweep-core,solvers,spark-jobs}/{pom.xml,src/main} \
      -newer "$home/flowsweep.jar" -print -quit) ]]
}

build_if_stale() {
  is_stale || return 0
  command -v mvn >/dev/null || fail "mvn was not found; a checkout needs Maven and a JDK to build"
  mkdir -p "$home"
  exec 9>"$home/build.lock"
  if command -v flock >/dev/null; then flock 9; fi
  if is_stale; then
    echo "flowsweep: building (the first time, Maven also downloads Spark)" >&2
    # The marker outlives a build that is cut short and leaves half a jar.
    touch "$home/building"
    if ! (cd "$root" && mvn -B -Dquick -pl spark-jobs -am package) >"$home/build.log" 2>&1 </dev/null; then
      grep -m 30 -F '[ERROR]' "$home/build.log" >&2 || tail -n 30 "$home/build.log" >&2
      fail "the build failed; its log is $home/build.log"
    fi
    rm "$home/building"
    built=true
  fi
  exec 9>&-
}
