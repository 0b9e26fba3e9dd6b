# Made by `deno task generate` from the tables in lib/. Do not edit.
_dc() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  # bash treats the = of --option=value as a separate word.
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
  COMPREPLY=()
  case $before in
    -e | --expression)
      compopt +o default 2>/dev/null
      return ;;
    --dialect)
      COMPREPLY=($(compgen -W 'native howard gnu unix mks' -- "$word"))
      return ;;
    --point)
      COMPREPLY=($(compgen -W '. ,' -- "$word"))
      return ;;
    --separator)
      COMPREPLY=($(compgen -W 'tab blanks none' -- "$word"))
      return ;;
    --totals)
      COMPREPLY=($(compgen -W 'keep drop' -- "$word"))
      return ;;
    -S | --scale)
      compopt +o default 2>/dev/null
      return ;;
    -I | --ibase)
      compopt +o default 2>/dev/null
      return ;;
    -O | --obase)
      compopt +o default 2>/dev/null
      return ;;
    -E | --seed)
      compopt +o default 2>/dev/null
      return ;;
  esac
  if [[ $word == -* ]]; then
    COMPREPLY=($(compgen -W '-e --expression -f --file --calc -i --interactive --dialect --words --no-words --strict --point --separator --header --no-header --no-quotes --totals --skip-invalid -S --scale -I --ibase -O --obase -E --seed -x --extended-register -c --digit-clamp -C --no-digit-clamp -z --leading-zeroes -L --no-line-length --allow-shell --no-shell -P --no-prompt -R --no-read-prompt --no-preview --explain --trace -h --help -V -v --version' -- "$word"))
  fi
}
complete -o default -F _dc dc
