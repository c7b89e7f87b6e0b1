# Completes the commands, options and choices of tmc, tmc-opt and the executables that tmc builds. It asks the program
# for them, so it cannot fall behind.
# shellcheck shell=bash

# usage: _tmc_options COMMAND...    Prints a line for each name of each option: the name, then its value if it takes one.
_tmc_options() {
  local names value name
  "$@" --help 2> /dev/null | sed -nE 's/, -/,-/; s/^  (-[^ ]+( [^ ]+)?).*/\1/p' | while read -r names value; do
    for name in ${names//,/ }; do
      echo "$name $value"
    done
  done
}

# usage: _tmc_listed PATTERN COMMAND...    Prints the words in PATTERN's group, from what COMMAND prints.
_tmc_listed() {
  "${@:2}" < /dev/null 2>&1 | sed -nE "s/$1.*/\1/p" | sed -E 's/[,|]| or / /g'
}

# usage: _tmc_values WORD OPTION VALUE COMMAND...    Prints nothing where a file, a name or a number is wanted.
_tmc_values() {
  local word=$1 option=$2 value=$3 pass
  shift 3
  case $option in
    --dialect | --target) _tmc_listed "^  $option [^ ]+ +([^;]*);" "$@" --help ;;
    # Only the message for a wrong name lists the engines.
    --engine) _tmc_listed '.* one of ([^ ]*),' "$@" 1RB1LB_1LA1RZ --engine= ;;
    --passes)
      for pass in $(_tmc_listed '^  --passes .* any of (.*)' "$@" --help); do
        echo "${word%"${word##*,}"}$pass"
      done
      ;;
    *) [[ $value == *[A-Z]* ]] || echo "${value//|/ }" ;;
  esac
}

# usage: _tmc_warnings COMMAND...    Prints each form of -W. Only the message for a wrong name lists the warnings.
_tmc_warnings() {
  local name
  echo -Werror
  for name in $(_tmc_listed '.* the warnings are (.*)' "$1" ${2:+check} 1RB1LB_1LA1RZ -Wno-); do
    echo "-Wno-$name"
  done
}

# usage: _tmc_candidates WORD PREVIOUS COMMAND...
_tmc_candidates() {
  local word=$1 previous=$2 name value names=()
  shift 2
  while read -r name value; do
    if [[ $name == "$previous" && $value ]]; then
      _tmc_values "$word" "$name" "$value" "$@"
      return
    elif [[ $name == -W && $word == -W* ]]; then
      _tmc_warnings "$@"
      return
    fi
    names+=("$name")
  done < <(_tmc_options "$@")
  [[ $word != -* ]] || echo "${names[@]}"
}

_tmc_commands() {
  "$1" --help | sed -nE 's/^  tmc ([a-z]+) .*/\1/p'
}

_tmc() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3 candidates
  # bash splits --emit=ir into three words.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  if [[ ${program##*/} != tmc ]]; then
    candidates=$(_tmc_candidates "$word" "$previous" "$program")
  elif ((COMP_CWORD == 1)); then
    candidates="--help --version help $(_tmc_commands "$program")"
  elif [[ ${COMP_WORDS[1]} == help ]]; then
    candidates=$(_tmc_commands "$program")
  else
    candidates=$(_tmc_candidates "$word" "$previous" "$program" "${COMP_WORDS[1]}")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}

complete -o default -F _tmc tmc tmc-opt
