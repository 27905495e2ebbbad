#!/usr/bin/env bash
# require.sh PURPOSE... installs what is missing of those lines of packages.txt. Without apt, it only names it.
set -euo pipefail

packages=()
for purpose in "$@"; do
  read -r -a words < <(grep "^$purpose:" "$(dirname "${BASH_SOURCE[0]}")/packages.txt")
  packages+=("${words[@]:1}")
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This system has no apt. If the build fails, install its equivalents of: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

echo "Installing with apt: ${missing[*]}" >&2
as_root=()
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "That needs root, and there is no sudo. Have these packages installed, then try again." >&2
    exit 2
  fi
  as_root=(sudo)
fi
"${as_root[@]}" apt-get update -qq </dev/null >&2 || echo "Going on with the package lists at hand." >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
