#!/usr/bin/env bash
# Holds scripts/wine-tests to its word, with a made-up test program in place of Wine.
set -euo pipefail
cd "$(dirname "$0")/.."
runs=$(mktemp)
trap 'rm -f "$runs"' EXIT
export runs

# Prints what Rust's tests `a` and `b` would, in the way that the script has for this run.
pretend() {
  local script=$1 why
  echo >>"$runs"
  case $(cut -d ' ' -f "$(wc -l <"$runs")" <<<"$script ") in
    pass) printf 'test a ... ok\ntest b ... ok\n\ntest result: ok. 2 passed\n' && return ;;
    none) printf 'test result: ok. 0 passed\n' && return ;;
    quit) printf 'test a ... ok\ntest b ... ok\n' && return ;;
    die) printf 'test a ... FAILED\ntest b ... ' && return 1 ;;
    wine) why='Os { code: 1359, kind: Uncategorized }' ;;
    grader) why='error: cannot start a.exe: Internal error.' ;;
    real) why='assertion failed' ;;
    both)
      printf 'test a ... FAILED\ntest b ... FAILED\n\nfailures:\n\n---- a stdout ----\nassertion failed\n'
      printf -- '---- b stdout ----\ncode: 1359,\n\nfailures:\n\ntest result: FAILED.\n' && return 1
      ;;
  esac
  printf 'test a ... FAILED\ntest b ... ok\n\nfailures:\n\n---- a stdout ----\n%s\n\ntest result: FAILED.\n' "$why"
  return 1
}
export -f pretend

# expect STATUS RUNS SCRIPT
expect() {
  local status=0
  : >"$runs"
  scripts/wine-tests 'a b' pretend "$3" >/dev/null 2>&1 || status=$?
  if [ "$status $(wc -l <"$runs")" != "$1 $2" ]; then
    echo "'$3' should give status $1 after $2 runs, not $status after $(wc -l <"$runs")" >&2
    exit 1
  fi
}

expect 0 1 'pass'
expect 0 3 'wine grader pass'
expect 1 1 'real pass'
expect 1 1 'both pass'
expect 1 1 'die pass'
expect 1 1 'quit pass'
expect 1 1 'none pass'
expect 1 2 'wine die pass'
expect 1 2 'wine real pass'
expect 1 4 'wine wine wine wine pass'
