# shellcheck shell=bash disable=SC2154
# Part of ../flowsweep: keeps `archive`, the JVM's snapshot of the classes that a run loads. It fits one
# JVM and one set of jars, so it is made here and not shipped. Without it a run only starts later.

checksum() {
  local sum
  sum=$(cksum <<<"$1")
  echo "${sum%% *}"
}

if [[ -w $home ]]; then
  cache=$home/cache
else
  cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/flowsweep/$(checksum "$home")
fi
archive=$cache/classes-$(checksum "$jvm").jsa

# The stamp names the jar's place, and has its time of change.
class_data_is_fresh() {
  [[ -f $archive.stamp && $(<"$archive.stamp") == "$home" &&
    ! $home/flowsweep.jar -nt $archive.stamp && ! $home/flowsweep.jar -ot $archive.stamp ]]
}

# An attempt that fails is stamped too, so that it is not made on every start.
make_class_data() {
  local work=$archive.$$
  # shellcheck disable=SC2064
  trap "rm -rf $(printf %q "$work")" EXIT
  trap 'exit 130' INT TERM
  echo "flowsweep: preparing a faster start (once, about half a minute)" >&2
  rm -f "$archive" "$archive.stamp"
  mkdir "$work" && cd "$work" || return 0
  echo "$home" >stamp
  touch -r "$home/flowsweep.jar" stamp
  # Java 17 crashes on an archived species of method handle once an agent or the flight recorder is on.
  if {
    "$java" "${spark[@]}" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=loaded \
      io.flowsweep.cli.Main run "$root/launcher/training.yaml" &&
      grep -v 'BoundMethodHandle.Species_' loaded >classes &&
      "$java" "${spark[@]}" -Xshare:dump -XX:SharedClassListFile=classes -XX:SharedArchiveFile=archive
  } >"$archive.log" 2>&1 </dev/null; then
    mv archive "$archive"
  fi
  mv stamp "$archive.stamp"
}

prepare_class_data() {
  # The JVM archives no class from a path that a URL would escape.
  [[ $home != *[!A-Za-z0-9/._+@,~-]* ]] || return 0
  if class_data_is_fresh || ! mkdir -p "$cache" 2>/dev/null || [[ ! -w $cache ]]; then return 0; fi
  local status=0
  (
    # A command that starts meanwhile does not wait.
    if command -v flock >/dev/null; then flock -n 9 || exit 0; fi
    make_class_data
  ) 9>"$cache/lock" || status=$?
  ((status != 130)) || exit 130
}
