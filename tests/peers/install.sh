#!/bin/sh
# Installs the independent peers that the device tests talk to: mbpoll, libmodbus, socat and gcc
# from Debian, and the C Snap7 library in a virtual environment of its own under .peers/.
set -eu
cd "$(dirname "$0")/../.."

missing=""
for package in gcc libc6-dev libmodbus-dev mbpoll socat; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
if [ -n "$missing" ]; then
    sudo=""
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

if ! .peers/snap7/bin/python -c 'import snap7' 2>/dev/null; then
    "${PYTHON:-python3}" -m venv --clear .peers/snap7
    .peers/snap7/bin/python -m pip install --quiet python-snap7==2.0.2
fi
