# shellcheck shell=bash disable=SC2154
# Part of ../flowsweep: keeps `archive`, the JVM's snapshot of the classes that a run loads. It fits one
# JVM and one set of jars, so it is made here and not shipped. Without it a run only starts later.

checksum() {
  local sum
  sum=$(cksum <<<"$1")
  echo "${sum%% *}"
}

has_time_of_jar() {
  [[ -r $1 && ! $1 -nt $home/flowsweep.jar && ! $1 -ot $home/flowsweep.jar ]]
}

# The stamp names the jar's place. The archive has the jar's time of change, until either is changed.
class_data_is_fresh() {
  has_time_of_jar "$archive" && [[ -r $archive.stamp && $(<"$archive.stamp") == "$home" ]]
}

# What the folder's owner has made serves those who cannot write there.
archive_name=classes-$(checksum "$jvm").jsa
cache=$home/cache
archive=$cache/$archive_name
if ! class_data_is_fresh && ! [[ -w $cache || (! -e $cache && -w $home) ]]; then
  [[ ${XDG_CACHE_HOME:-} == /* ]] && cache=$XDG_CACHE_HOME || cache=${HOME:-/nonexistent}/.cache
  cache=$cache/flowsweep/$(checksum "$home")
  archive=$cache/$archive_name
fi

# An attempt that fails leaves an empty archive, so that it is not made on every start.
make_class_data() {
  local work=$cache/work.$$ spark=("$spark_flags" -cp "$spark_path")
  # The archive serves every site, and its training run is no application of this one.
  unset SPARK_CONF_DIR
  # shellcheck disable=SC2064
  trap "rm -rf $(printf %q "$work")" EXIT
  trap 'exit 130' INT TERM
  echo "flowsweep: preparing a faster start (once, about half a minute)" >&2
  rm -f "$archive" "$archive.stamp"
  mkdir "$work" && cd "$work" || return 0
  echo "$home" >stamp
  touch -r "$home/flowsweep.jar" stamp
  # Java 17 crashes on an archived species of method handle once an agent or the flight recorder is on.
  if ! {
    "$java" "${spark[@]}" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=loaded \
      io.flowsweep.cli.Rehearsal "$root"/launcher/training.{pcap,yaml} &&
      grep -v 'BoundMethodHandle.Species_' loaded >classes &&
      "$java" "${spark[@]}" -Xshare:dump -XX:SharedClassListFile=classes -XX:SharedArchiveFile=archive
  } >"$archive.log" 2>&1 </dev/null; then
    echo "flowsweep: going on without it; $archive.log says why. Delete $cache to try again." >&2
    rm -f archive
  fi
  touch -r stamp archive && mv archive "$archive" && mv stamp "$archive.stamp"
}

prepare_class_data() {
  # Java 17 archives no class from a path that a URL would escape.
  [[ $home != *[!A-Za-z0-9/._+@,~-]* ]] || return 0
  if class_data_is_fresh || ! mkdir -p "$cache" 2>/dev/null || [[ ! -w $cache ]]; then return 0; fi
  local status=0
  (
    if command -v flock >/dev/null; then
      # A command that starts meanwhile does not wait.
      flock -n 9 || exit 0
      # Attempts that were killed have left these.
      rm -rf "$cache"/work.*
    fi
    class_data_is_fresh || make_class_data
  ) 9>"$cache/lock" || status=$?
  ((status != 130)) || exit 130
}
