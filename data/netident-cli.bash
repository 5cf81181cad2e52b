# Bash completion for netident-cli.
# shellcheck shell=bash

_netident_cli_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Folders, and the files that match a pattern.
_netident_cli_files() {
    local name
    compopt -o filenames 2>/dev/null
    while IFS= read -r name; do
        if [[ -d $name || ${name,,} =~ $1 ]]; then
            COMPREPLY+=("$name")
        fi
    done < <(compgen -f -- "$2")
}

_netident_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
    # Bash splits --method=exact into three words.
    if [[ $current = = ]]; then
        current=
    elif [[ $previous = = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local word endings='' options=''
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        case $word in
        check)
            options='--method --samples --json --explain --spare'
            ;;
        export)
            options='--method --samples -o --output --no-legend --transparent --greyscale --scale'
            endings='svg|pdf|png|tex'
            ;;
        convert)
            options='--method --samples -o --output'
            endings='graphmlz?|csv|m'
            ;;
        design)
            options='-o --output --json --keep --time-limit'
            endings='graphmlz?|m'
            ;;
        *) continue ;;
        esac
        break
    done

    local common='--excite --measure --transpose --decoupled --seed -h --help --version'
    case $previous in
    --excite | --measure) _netident_cli_words 'all none' "$current" ;;
    --method) _netident_cli_words 'exact numeric' "$current" ;;
    -o | --output) _netident_cli_files "\\.($endings)\$" "$current" ;;
    --seed | --samples | --scale | --time-limit) ;;
    *)
        if [[ $current = -* ]]; then
            _netident_cli_words "$options $common" "$current"
        elif [[ -z $options ]]; then
            _netident_cli_words 'check export convert design' "$current"
        else
            _netident_cli_files . "$current"
        fi
        ;;
    esac
}

complete -F _netident_cli netident-cli
