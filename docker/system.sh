#!/usr/bin/env bash
# The part of the image's build that needs root: Python, and the user.
set -euo pipefail
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ca-certificates python3 python3-venv tini
rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb
groupadd --non-unique --gid "$NB_UID" "$USER"
useradd --non-unique --uid "$NB_UID" --gid "$NB_UID" --home-dir "$HOME" --create-home --shell /bin/bash "$USER"
chown -R "$NB_UID:$NB_UID" "$HOME"
