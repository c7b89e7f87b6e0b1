# Completes the commands, options and choices of tmc and tmc-opt. It reads them from --help, so it cannot fall behind.
# shellcheck shell=bash

# usage: _tmc_options COMMAND...    Prints a line for each name of each option: the name, then its value if it takes one.
_tmc_options() {
  local names value name
  "$@" --help 2> /dev/null | sed -nE 's/^  (-[^ ]+( [^ ]+)?).*/\1/p' | while read -r names value; do
    for name in ${names//,/ }; do
      echo "$name $value"
    done
  done
}

# usage: _tmc_candidates WORD PREVIOUS COMMAND...    Prints nothing where a file is wanted.
_tmc_candidates() {
  local word=$1 previous=$2 name value names=()
  shift 2
  while read -r name value; do
    if [[ $name == "$previous" && $value ]]; then
      if [[ $name == --dialect ]]; then
        "$@" --help | sed -nE 's/^  --dialect [^ ]+ +([^;]*);.*/\1/p'
      elif [[ $value != *[A-Z]* ]]; then
        echo "${value//|/ }"
      fi
      return
    fi
    names+=("$name")
  done < <(_tmc_options "$@")
  [[ $word != -* ]] || echo "${names[@]}"
}

_tmc() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3 candidates
  if [[ $program == *tmc-opt ]]; then
    candidates=$(_tmc_candidates "$word" "$previous" "$program")
  elif ((COMP_CWORD == 1)); then
    candidates="--help --version $("$program" --help | sed -nE 's/^  tmc ([a-z]+) .*/\1/p')"
  else
    candidates=$(_tmc_candidates "$word" "$previous" "$program" "${COMP_WORDS[1]}")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}

complete -o default -F _tmc tmc tmc-opt
