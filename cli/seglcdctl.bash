# shellcheck shell=bash
# Completion for seglcdctl and seglcdd. Verbs and options come from --help, and names from the
# running daemon, so none of them is listed here.

_seglcd_options() {
    "$@" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+' | sort -u
}

_seglcdctl() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local i verb='' words='' command=(seglcdctl)
    for ((i = 1; i < COMP_CWORD; i++)); do
        case ${COMP_WORDS[i]} in
        -d | --display | -H | --host) ((++i < COMP_CWORD)) && command+=("${COMP_WORDS[@]:i-1:2}") ;;
        --session) command+=(--session) ;;
        -*) ;;
        *) verb=${verb:-${COMP_WORDS[i]}} ;;
        esac
    done

    if [[ $previous == -d || $previous == --display ]]; then
        words=$("${command[@]}" list 2>/dev/null | cut -d' ' -f1)
    elif [[ $current == -* ]]; then
        words=$(_seglcd_options seglcdctl ${verb:+"$verb"})
    elif [[ -z $verb ]]; then
        words=$(seglcdctl --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
    else
        local kinds=''
        case $verb/$previous in
        text/text | number/number) kinds=field ;;
        icon/icon) kinds=icon ;;
        level/level) kinds=bar ;;
        blink/blink) kinds='field\|icon\|bar' ;;
        icon/* | power/power | backlight/backlight) words='on off' ;;
        watchdog/watchdog) words='start kick stop' ;;
        esac
        # compgen expands its words, so only plain names from a glass file get that far.
        [[ -z $kinds ]] || words=$("${command[@]}" status 2>/dev/null |
            sed -n "s/^  \($kinds\) \+\([[:alnum:]_-]\+\) =.*/\2/p")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

_seglcdd() {
    local current=${COMP_WORDS[COMP_CWORD]} words=''
    [[ $current != -* ]] || words=$(_seglcd_options seglcdd)
    [[ ${COMP_WORDS[COMP_CWORD - 1]} != --log-level ]] || words='info warning error off'
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _seglcdctl seglcdctl
complete -o default -F _seglcdd seglcdd
