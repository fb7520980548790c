# shellcheck shell=bash
# Installs the Debian packages that a script lacks. Sourced, never run.

# shellcheck disable=SC2034  # read by the scripts that source this file
build_packages=(
    g++ meson ninja-build pkgconf scdoc
    libgpiod-dev libi2c-dev libsdbus-c++-dev libsdbus-c++-bin libspdlog-dev libfmt-dev
    libsystemd-dev libtomlplusplus-dev libcli11-dev
    dbus-daemon dbus-bin systemd
)
# shellcheck disable=SC2034
test_packages=(
    libgtest-dev libgmock-dev python3-pytest python3-dbus python3-dbus-next python3-gi
    sigrok-cli librsvg2-bin
)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need PACKAGE...
need() {
    local package missing=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} != 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
