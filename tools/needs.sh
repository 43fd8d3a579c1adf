# shellcheck shell=bash disable=SC2034
# What each ./dev verb needs. An entry is a Debian package, or PACKAGE:COMMAND where that command
# will do whoever installed it.

# What follows "clang" in the names of LLVM's commands and packages. The sources are formatted by
# version 16. Debian 12 has that, and its own clang is too old for C++20's ranges.
llvm_suffix() {
  local newest
  newest=$(compgen -c clang++- | sed -n 's/^clang++-\([0-9][0-9]*\)$/\1/p' | sort -n | tail -n 1)
  if command -v clang++-16 >/dev/null || grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then
    echo -16
  elif ((${newest:-0} > 16)); then
    echo "-$newest"
  fi
}
LLVM_SUFFIX=${LLVM_SUFFIX-$(llvm_suffix || true)}
export LLVM_SUFFIX
llvm=$LLVM_SUFFIX

compiler_packages=(g++:c++ gcc:cc cmake:cmake make:make)
program_packages=("${compiler_packages[@]}" libcli11-dev libfmt-dev nlohmann-json3-dev)
package_packages=(dpkg-dev file:file python3-wheel nodejs:node npm:npm)
package_test_packages=(python3-pip python3-venv pkg-config:pkg-config)
clang_packages=("clang$llvm:clang++$llvm" "libclang-rt$llvm-dev" "llvm$llvm:llvm-cov$llvm")
libcxx_packages=("libc++$llvm-dev" "libc++abi$llvm-dev")
runtime_packages=(python3 nodejs:node npm:npm default-jdk-headless:javac)
library_test_packages=(libgtest-dev libgmock-dev librapidcheck-dev libssl-dev)
test_packages=(
  "${library_test_packages[@]}" "${runtime_packages[@]}"
  python3-jsonschema pypy3:pypy3 liblucene8-java rustc cargo golang-go:go git:git
)
slow_test_packages=("${clang_packages[@]}" mono-mcs:mcs kotlin:kotlinc scala)
lint_packages=(
  "${clang_packages[@]}"
  "clang-format$llvm:clang-format$llvm" "clang-tidy$llvm:clang-tidy$llvm" shellcheck:shellcheck
  flake8 mypy checkstyle rustfmt rust-clippy mono-mcs:mcs
  g++-mingw-w64-x86-64-posix:x86_64-w64-mingw32-g++-posix
)
bench_packages=(libboost-dev)

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# need ENTRY...: installs the missing ones with apt. Without apt, it names them.
need() {
  local entry missing=() unknown=()
  for entry in "$@"; do
    if [[ $entry == *:* ]]; then
      command -v "${entry#*:}" >/dev/null || missing+=("${entry%:*}")
    elif command -v dpkg-query >/dev/null; then
      is_installed "$entry" || missing+=("$entry")
    else
      unknown+=("$entry")
    fi
  done

  if ! command -v apt-get >/dev/null; then
    ((${#unknown[@]} == 0)) || echo "dev: assuming your system's form of: ${unknown[*]}" >&2
    ((${#missing[@]} == 0)) && return
    echo "dev: install your system's form of these Debian packages: ${missing[*]}" >&2
    exit 2
  fi
  ((${#missing[@]} > 0)) || return 0

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  echo "dev: installing ${missing[*]}" >&2
  "${apt[@]}" update >&2 </dev/null || echo "dev: apt-get update failed; trying the old lists" >&2
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null || {
    echo "dev: could not install: ${missing[*]}" >&2
    exit 2
  }
}

# conda-forge's name for this Linux.
conda_platform() {
  echo "linux-$(uname -m | sed s/x86_64/64/)"
}

# need_from_conda FOLDER PLATFORM SPEC...: programs that Debian lacks, as conda-forge builds them.
# They are installed in FOLDER, and nowhere else.
need_from_conda() {
  local folder=$1 platform=$2 wanted="${*:2}"
  [[ $(cat "$folder/installed" 2>/dev/null) != "$wanted" ]] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "dev: install micromamba, which is needed to get these from conda-forge: ${*:3}" >&2
    exit 2
  fi
  echo "dev: installing ${*:3} for $platform" >&2
  rm -rf "$folder"
  micromamba create --yes --quiet --no-rc --prefix "$folder" --platform "$platform" \
    --override-channels --channel conda-forge "${@:3}" >&2 </dev/null || {
    echo "dev: could not install: ${*:3}" >&2
    exit 2
  }
  echo "$wanted" >"$folder/installed"
}

# The proof's limits count these versions' work, and its driver reads their output.
# Each entry is PACKAGE:COMMAND:VERSION.
provers=(frama-c-base:frama-c:25.0 why3:why3:1.5.1 z3:z3:4.8.12 cvc5:cvc5:1.0.3)

need_provers() {
  local entry command wanted found wrong=()
  if grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then need "${provers[@]%:*}"; fi
  for entry in "${provers[@]}"; do
    IFS=: read -r _ command wanted <<<"$entry"
    found=$("$command" --version 2>/dev/null | grep -oE '[0-9]+(\.[0-9]+)+' | head -n 1) || true
    [[ $found == "$wanted" ]] || wrong+=("$command $wanted (found: ${found:-none})")
  done
  if ((${#wrong[@]} > 0)); then
    echo "dev: the proof cannot run here. It needs these versions on the PATH:" >&2
    printf '  %s\n' "${wrong[@]}" >&2
    echo "Debian 12 has them all, so run ./dev prove there, or in a container or chroot of it." >&2
    echo "Nothing else in the project needs them." >&2
    exit 2
  fi
  need gcc:gcc python3:python3 perl:perl
}
