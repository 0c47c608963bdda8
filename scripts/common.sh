# shellcheck shell=bash
# What the scripts in this folder share. Source it.

root=$(dirname -- "$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")")

fail() {
    echo "error: $*" >&2
    exit 1
}

usage() {
    echo "usage: $*" >&2
    exit 2
}

# Through cargo, which knows where the target folder is. The working directory stays the caller's,
# so relative paths keep their meaning.
colorburst() {
    cargo run --quiet --release --locked --manifest-path "$root/Cargo.toml" --bin colorburst -- "$@"
}

# The same rule as `cache_dir` in toolchain/.
cache_dir() {
    if [[ -n ${COLORBURST_HOME:-} ]]; then
        realpath -m -- "$COLORBURST_HOME"
    elif [[ ${XDG_CACHE_HOME:-} == /* ]]; then
        echo "$XDG_CACHE_HOME/colorburst"
    else
        echo "$HOME/.cache/colorburst"
    fi
}
