# Bash completion for gbasynth. The words come from its --help, so they are never out of date.
# shellcheck shell=bash

_gbasynth() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help choices
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | awk '/^  [a-z-]/ { print $1 }')
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            choices=$(grep -oE '^  (-o, )?--[a-z0-9-]+' <<<"$help" | grep -oE -- '--[a-z0-9-]+')
        elif [[ $before == --* ]]; then
            choices=$(grep -A1 -e "^  $before " <<<"$help" | sed -n 's/^ *(\(.*,.*\))$/\1/p' | tr -d ,)
        fi
    fi
    if [[ $choices ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    fi
}

complete -o default -F _gbasynth gbasynth
