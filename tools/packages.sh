# shellcheck shell=bash disable=SC2034
# What each ./dev verb needs. An entry is a Debian package, or PACKAGE:COMMAND where that command
# will do whoever installed it.

compiler_packages=(g++:c++ gcc:cc cmake:cmake make:make)
program_packages=("${compiler_packages[@]}" libcli11-dev libfmt-dev nlohmann-json3-dev)
clang_packages=(clang-16:clang++-16 libclang-rt-16-dev llvm-16:llvm-cov-16)
test_packages=(
  "${clang_packages[@]}" libgtest-dev libgmock-dev librapidcheck-dev libssl-dev
  python3 python3-jsonschema pypy3:pypy3 nodejs:node npm:npm default-jdk-headless:javac
  liblucene8-java rustc golang-go:go git:git pkg-config:pkg-config dpkg-dev file:file
)
lint_packages=(
  clang-format-16:clang-format-16 clang-tidy-16:clang-tidy-16 shellcheck:shellcheck
  flake8 mypy checkstyle rustfmt rust-clippy
)
prove_packages=(gcc:gcc python3:python3 frama-c-base:frama-c why3:why3 z3:z3 cvc5:cvc5)
bench_packages=(libbenchmark-dev libboost-dev)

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
