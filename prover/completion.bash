# Bash completion for kummer.
_kummer() {
    local word=$2 previous=$3 choices='' machine='--threads --backend --save-every'
    if ((COMP_CWORD == 1)); then
        choices='prove search merge derive start-vector --help --version'
    elif [[ $previous == --backend ]]; then
        choices='auto ifma avx2 portable gmp'
    elif [[ $word == -* ]]; then
        case ${COMP_WORDS[1]} in
        prove) choices="--m --n --output --no-screen --trial-limit --point --whole-orbit --segments
            $machine" ;;
        search) choices="--k --m --n --out --shard --sieve-limit --composite-certificates $machine" ;;
        merge) choices='--out' ;;
        derive) choices='--h' ;;
        start-vector) choices='--m --point' ;;
        esac
        choices+=' --json --help'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _kummer kummer
