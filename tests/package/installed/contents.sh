#!/usr/bin/env bash
# usage: contents.sh WAY TARGET BUILD
# Looks at what is in a target's packages, with no need to run its program.
# shellcheck source=tests/package/installed/common.sh
. "$(dirname "$0")/common.sh"
unpack
tar -xzf "$npm_package"
python3 -m zipfile -e "$wheel" wheel
program=$(basename "$(only root/bin/*)")

case $way in
  same_program)
    case $target in
      linux-x64) kind='x86-64.*statically linked' ;;
      linux-arm64) kind='aarch64.*statically linked' ;;
      macos-*) kind=Mach-O ;;
      windows-x64) kind='PE32\+ executable.*console.*x86-64' ;;
    esac
    expect 0 "$kind" file "root/bin/$program"
    cmp "root/bin/$program" "package/programs/$target/$program"
    cmp "root/bin/$program" "wheel/timsort_check/$program"
    ;;
  notices)
    for folder in root/share/doc/timsort package wheel/timsort_check; do
      for file in LICENSE notices/{libcli11-dev,libfmt-dev,nlohmann-json3-dev}; do
        expect 0 '[Cc]opyright' cat "$folder/$file"
      done
      [[ $target == macos-* ]] || expect 0 'Runtime Library Exception' cat "$folder"/notices/libstd*
      [[ $target != linux-* ]] || expect 0 'GNU C Library' cat "$folder/notices/libc6"
      [[ $target != windows-* ]] || expect 0 winpthreads cat "$folder/notices/mingw-w64-common"
    done
    ;;
  wheel_tag)
    # pip, told of each system, takes the wheel only on those of its target.
    download=(python3 -m pip download --no-index --no-deps "$wheel")
    others=()
    for entry in linux-x64:{manylinux2014,musllinux_1_1}_x86_64 windows-x64:win_amd64 \
      linux-arm64:{manylinux2014,musllinux_1_1}_aarch64 \
      macos-x64:macosx_99_0_x86_64 macos-arm64:macosx_99_0_arm64; do
      if [[ ${entry%:*} == "$target" ]]; then
        expect 0 'Successfully downloaded' "${download[@]}" --platform "${entry#*:}"
      else
        others+=(--platform "${entry#*:}")
      fi
    done
    expect 1 'not a supported wheel' "${download[@]}" "${others[@]}"
    ;;
  stale_archive)
    # Beside this target's archive are two copies of it, one of which claims other source.
    version=$(node -p 'require("./package/package.json").version')
    mkdir out
    cp "$archive" out
    for name in "timsort-$version"-{fresh,stale}; do
      cp -R root "$name"
      [[ $name == *fresh ]] || echo 0 >"$name/share/doc/timsort/source-checksum"
      tar -cf - "$name" | gzip -1 >"out/$name.tar.gz"
    done
    expect 0 'leaves out stale' "$source/tools/package/npm.sh" "$work/root" "$version" "$work/out"
    held=$(tar -tzf out/*.tgz | sed -n 's|package/programs/\(.*\)/.*|\1|p' | sort | xargs)
    [[ $held == "fresh $target" ]] || fail "the npm package has programs for: $held"
    ;;
  *) fail "contents.sh: unknown way '$way'" ;;
esac
