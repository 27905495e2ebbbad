# Bash completion for smcirc. The program itself knows the words.
_smcirc() {
  local word=${COMP_WORDS[COMP_CWORD]} program=${COMP_WORDS[0]}
  if [[ ${COMP_WORDS[COMP_CWORD - 1]} == verify && $word != -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$("$program" verify --list | grep -o '^[a-z][a-z-]*')" -- "$word")
  else
    mapfile -t COMPREPLY < <("$program" --complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$word")
  fi
}
complete -o default -F _smcirc smcirc
