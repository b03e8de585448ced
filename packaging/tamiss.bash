# shellcheck shell=bash
# Completion for bash. The program itself lists its flags, settings and styles.

_tamiss() {
  local line=${COMP_LINE:0:COMP_POINT} words offered
  # Bash parts words at =, and the program needs them whole. Without -r, an escaped space stays in its word.
  # shellcheck disable=SC2162
  read -a words <<< "$line"
  [[ $line == *[^\\]' ' ]] && words+=('')
  local word=${words[-1]} before=''
  [[ $word == *=* && $COMP_WORDBREAKS == *=* ]] && before=${word%=*}=

  mapfile -t offered < <("${1/#\~/$HOME}" --complete "${words[-2]}" "$word" 2> /dev/null)
  COMPREPLY=("${offered[@]:1}")
  COMPREPLY=("${COMPREPLY[@]#"$before"}")
  if [[ ${offered[0]-} == files ]]; then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${word#"$before"}")
    compopt -o filenames 2> /dev/null
  elif [[ ${COMPREPLY[0]-} == *= ]]; then
    compopt -o nospace 2> /dev/null
  fi
  return 0
}

complete -F _tamiss tamiss
