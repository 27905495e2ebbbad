# Bash completion for smcirc. The words come from the program's own --help.
_smcirc() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} program=${COMP_WORDS[0]} help words
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n 's/^  \([a-z]\+\)  .*/\1/p')"
  else
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    case $word,$previous in
      -*,*) words=$(grep -o -- '--[a-z][a-z-]*' <<<"$help" | sort -u) ;;
      *,--to) words=$(sed -n '/^Forms:/,/^$/s/^  \([a-z-]\+\) .*/\1/p' <<<"$help") ;;
      *,--*) words=$(grep -F -- "  $previous " <<<"$help" | awk '$2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }') ;;
      *,verify) words=$("$program" verify --list | sed -n 's/^\([a-z][a-z-]*\) .*/\1/p') ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _smcirc smcirc
