# shellcheck shell=bash
# The Debian packages that the project needs, and how to install them. The scripts in tools/ source this file.

declare -A packages=(
  [build]="cmake ninja-build clang-19 lld-19 llvm-19-dev liblld-19-dev libpolly-19-dev libzstd-dev zlib1g-dev
           libcli11-dev libfmt-dev libutf8proc-dev libyaml-dev libexpat1-dev rapidjson-dev libpng-dev libgmp-dev
           libedit-dev libstb-dev fonts-dejavu-core
           libclang-rt-19-dev-wasm32 esbuild python3-xstatic-dagre"
  [deb]="dpkg-dev file"
  [test]="llvm-19-tools python3 qemu-user parallel graphviz groff-base strace nodejs
          chromium chromium-driver python3-selenium fonts-dejavu-core"
  [lint]="git clang-format-19 clang-tidy-19 libclang-19-dev flake8 mypy shellcheck node-typescript eslint"
  [sanitize]="libclang-rt-19-dev"
  [fresh]="git debootstrap"
)

# usage: await_lock COMMAND...    Repeats an apt-get command for as long as it finds a lock taken, as by an automatic
# upgrade. Apt's own DPkg::Lock::Timeout covers neither the package lists nor the downloads.
await_lock() {
  local errors status announced=
  while true; do
    status=0
    { errors=$("$@" 2>&1 >&3) || status=$?; } 3>&1
    [[ $status != 0 && $errors == *"Could not get lock"* ]] || break
    [[ $announced ]] || echo "Waiting for apt: $(grep -m1 -o 'Could not get lock.*' <<< "$errors")" >&2
    announced=yes
    sleep 2
  done
  [[ -z $errors ]] || echo "$errors" >&2
  return "$status"
}

# usage: install_missing GROUP...
install_missing() {
  local group package missing=() as_root=()
  if ! command -v apt-get > /dev/null; then
    echo "This is not Debian: install the equivalents of the packages in tools/package/dependencies.sh." >&2
    return 0
  fi
  for group; do
    for package in ${packages[$group]}; do
      [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null) =~ (^|$'\n')installed ]] ||
        missing+=("$package")
    done
  done
  ((${#missing[@]})) || return 0

  echo "Installing ${missing[*]}"
  if ((EUID)); then
    command -v sudo > /dev/null || { echo "That takes root or sudo." >&2; return 1; }
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq)
  # One unreachable source fails the update, though the others may have all that is missing.
  await_lock "${apt[@]}" update || true
  await_lock "${apt[@]}" install --no-install-recommends "${missing[@]}"
}
