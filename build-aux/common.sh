# shellcheck shell=bash
# What the scripts of this folder share. They set `root` to the checkout first.
: "${root:?}"

# Debian's own, which has the modules of its packages whatever else is on the PATH.
# shellcheck disable=SC2034
python=/usr/bin/python3

# Installs what is missing of the named lists in build-aux/packages.
install_packages() {
    local list package missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu: see build-aux/packages for what to install." >&2
        return
    fi
    for list; do
        while read -r package; do
            [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
                missing+=("$package")
        done <"$root/build-aux/packages/$list.txt"
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    # One source that cannot be reached should not stop what the others offer.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Sets up a build folder with Meson's options, unless that is done, and prints only what goes wrong.
configure() {
    local log
    [ -f "$1/build.ninja" ] || log=$(meson setup "$1" "$root" "${@:2}" 2>&1) || {
        echo "$log" >&2
        return 1
    }
}

# The tests and the strict check share one build.
test_build=$root/_build/test
configure_tests() {
    configure "$test_build" -Dtests=true -Dpython="$python"
}

# Builds targets, or everything, in a build folder, and prints only what goes wrong.
build_quietly() {
    ninja -C "$1" --quiet "${@:2}"
}
