# shellcheck shell=bash disable=SC2154
# Building for another system. A target is named SYSTEM-PROCESSOR, as in linux-arm64.

own_target() {
  uname -sm | tr 'A-Z ' 'a-z-' | sed 's/darwin/macos/; s/x86_64/x64/; s/aarch64/arm64/'
}

# Prints the toolchain's lines for the libraries that are only headers. They are linked into FOLDER,
# since the rest of /usr/include is this machine's own.
header_libraries() {
  local folder=$1 entry headers package imported
  mkdir -p "$folder"
  for entry in CLI:CLI11:CLI11 fmt:fmt:fmt-header-only nlohmann:nlohmann_json:nlohmann_json; do
    IFS=: read -r headers package imported <<<"$entry"
    ln -sfn "/usr/include/$headers" "$folder/$headers"
    [[ -f $folder/${package}Config.cmake ]] || cat >"$folder/${package}Config.cmake" <<TEXT
if(NOT TARGET $package::$imported)
  add_library($package::$imported INTERFACE IMPORTED)
  target_include_directories($package::$imported INTERFACE "\${CMAKE_CURRENT_LIST_DIR}")
  target_compile_definitions($package::$imported INTERFACE FMT_HEADER_ONLY)
endif()
TEXT
    echo "set(${package}_DIR \"$folder\")"
  done
}

# linux_toolchain PROCESSOR EMULATED_PROCESSOR FOLDER
linux_toolchain() {
  local triple=$1-linux-gnu emulator=qemu-$2 prefix=$3/libraries/usr
  local libraries=$prefix/lib/$2-linux-gnu
  need "g++-${triple/_/-}:$triple-g++" "qemu-user:$emulator"
  cat <<TEXT
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR $1)
set(CMAKE_C_COMPILER $triple-gcc)
set(CMAKE_CXX_COMPILER $triple-g++)
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES "$prefix/include" "$prefix/include/$2-linux-gnu")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,-rpath-link,'$libraries'")
set(CMAKE_CROSSCOMPILING_EMULATOR $emulator -L /usr/$triple
    -E "LD_LIBRARY_PATH=/usr/$triple/lib:$libraries")
TEXT
}

# windows_toolchain FOLDER
windows_toolchain() {
  local triple=x86_64-w64-mingw32
  need "g++-mingw-w64-x86-64-posix:$triple-g++-posix"
  cat <<TEXT
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER $triple-gcc-posix)
set(CMAKE_CXX_COMPILER $triple-g++-posix)
set(CMAKE_RC_COMPILER $triple-windres)
set(CMAKE_SYSTEM_PREFIX_PATH /usr)
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES "$1/libraries/usr/include")
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(CMAKE_SHARED_LINKER_FLAGS_INIT -static)
set(CMAKE_CROSSCOMPILING_EMULATOR "$root/tools/wine.sh")
TEXT
}

# macos_toolchain FOLDER. zig has macOS's headers, and its C library's list of symbols.
macos_toolchain() {
  local zig=$root/build/runtimes/zig tool command
  need_from_conda "$zig" "$(conda_platform)" zig=0.15
  for tool in cc c++ ar ranlib; do
    command=$tool
    [[ $tool != c* ]] || command="$tool -target aarch64-macos.14.0 -fno-sanitize=undefined"
    printf '#!/bin/sh\nexec "%s" %s "$@"\n' "$zig/bin/zig" "$command" |
      write_if_changed "$1/zig-$tool"
    chmod +x "$1/zig-$tool"
  done
  cat <<TEXT
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER "$1/zig-cc")
set(CMAKE_CXX_COMPILER "$1/zig-c++")
set(CMAKE_AR "$1/zig-ar" CACHE FILEPATH "")
set(CMAKE_RANLIB "$1/zig-ranlib" CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL /bin/false) # CMake insists on one, but only installing uses it.
TEXT
}

# Copies standard input to FILE. An unchanged file keeps its time, so that nothing is built again.
write_if_changed() {
  cat >"$1.new"
  if cmp -s "$1.new" "$1"; then rm "$1.new"; else mv "$1.new" "$1"; fi
}

# write_toolchain TARGET FOLDER: leaves FOLDER/toolchain.cmake.
write_toolchain() {
  local folder=$2
  if ! command -v apt-get >/dev/null; then
    echo "dev: building for $1 on $(own_target) needs the packages of Debian or Ubuntu" >&2
    exit 2
  fi
  mkdir -p "$folder"
  {
    case $1 in
      linux-x64) linux_toolchain x86_64 x86_64 "$folder" ;;
      linux-arm64) linux_toolchain aarch64 aarch64 "$folder" ;;
      linux-i386) linux_toolchain i686 i386 "$folder" ;;
      windows-x64) windows_toolchain "$folder" ;;
      macos-arm64) macos_toolchain "$folder" ;;
    esac
    header_libraries "$folder/headers"
    cat <<TEXT
set(CMAKE_FIND_ROOT_PATH "$folder/libraries")
foreach(kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
endforeach()
TEXT
  } >"$folder/toolchain.draft"
  write_if_changed "$folder/toolchain.cmake" <"$folder/toolchain.draft"
  rm "$folder/toolchain.draft"
}
