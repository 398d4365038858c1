#!/usr/bin/env bash
# Builds the image "stochwave" with buildah, without a Docker engine. Then checks that every
# notebook runs in it, and within the 2 GB that Binder gives.
set -euo pipefail
if (($# == 0)); then
  echo "Usage: docker/build.sh BASE-IMAGE [options for buildah build]" >&2
  exit 2
fi
command -v buildah >/dev/null || { echo "buildah is missing; install it, as with: sudo apt install buildah" >&2; exit 1; }
cd "$(dirname "$0")/.."
export STORAGE_DRIVER=${STORAGE_DRIVER:-vfs} BUILDAH_ISOLATION=${BUILDAH_ISOLATION:-chroot}

buildah build --build-arg "BASE=$1" --tag stochwave "${@:2}" .
container=$(buildah from --pull-never stochwave)
trap 'buildah rm "$container" >/dev/null' EXIT
buildah run "$container" -- python docker/peak.py 2000 bash docker/check.sh
buildah images stochwave
