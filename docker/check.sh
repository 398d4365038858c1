#!/usr/bin/env bash
# Runs inside the image: checks the notebooks named, or all, offline and beside a running server.
set -euo pipefail
# That is what the kernel leaves to a cell in a container of 2 GB.
export SWAVE_MEMORY_MB=1300 GOPROXY=off PIP_NO_INDEX=1

bash --login -c 'command -v go && command -v swave'
jupyterhub-singleuser --version
jupyter lab --ip=127.0.0.1 --no-browser --allow-root --log-level=ERROR >/dev/null &
server=$!
trap 'kill "$server"; wait "$server"' EXIT
swave lab --check "$@"
