# Times the stages of .ci/run, and lets one list of stages run beside another. The first failure ends the run.

work=$(mktemp -d)
touch "$work/times"
background=

minutes() { printf '%3d:%02d' $(($1 / 60)) $(($1 % 60)); }

# stage NAME COMMAND...
stage() {
  local name=$1 started=$SECONDS status
  shift
  echo "=== $name"
  # Not `"$@" || status=$?`, under which a function would go on after a command of its own has failed.
  set +e
  (set -e; "$@")
  status=$?
  set -e
  echo "$(minutes $((SECONDS - started)))  $name$([ $status = 0 ] || echo ': FAILED')" | tee -a "$work/times"
  return $status
}

# Keeps the command's output until finish_background, so that it does not mix with that of other stages.
in_background() {
  "$@" >"$work/background.log" 2>&1 &
  background=$!
}

finish_background() {
  local status=0
  [ -n "$background" ] || return 0
  wait "$background" || status=$?
  background=
  cat "$work/background.log"
  return $status
}

print_times() {
  local status=$?
  finish_background || status=1
  printf '\n=== Times, in minutes and seconds. Some stages run side by side.\n'
  cat "$work/times"
  echo "$(minutes $SECONDS)  in all: $([ $status = 0 ] && echo passed || echo FAILED)"
  rm -r "$work"
  exit $status
}
trap print_times EXIT
