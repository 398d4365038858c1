#!/usr/bin/env bash
# The part of the image's build that runs as the user: the same set-up as on any machine.
set -euo pipefail
export PIP_NO_CACHE_DIR=1 CGO_ENABLED=0
go build -buildvcs=false -ldflags='-s -w' -o .lab/bin/swave ./swave/cmd/swave
# Jupyter's terminals are login shells, and /etc/profile resets their PATH.
printf 'export PATH=%q\n' "$PATH" >>.profile
# A volume that is mounted here takes its owner from this folder.
mkdir -p work
swave lab --setup
pip install --quiet --disable-pip-version-check --requirement docker/requirements.txt --constraint .lab/requirements.txt
# Drop what only the tools needed, and warm the caches again for the cells alone.
go clean -cache -modcache
swave lab --setup
bash docker/keep-cache.sh
