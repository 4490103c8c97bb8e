#!/usr/bin/env bash
# Builds the library's tests for other platforms, and runs them there: `./run platforms [NAME...]`.
# Left out are the tests that need more than Eigen and fmt.
set -euo pipefail
cd "$(dirname "$0")/../.."
shopt -s globstar

folder=build/platforms
flags=(-std=c++20 -O1 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-restrict -Werror -DFMT_HEADER_ONLY -DWITHOUT_PACKAGES -Iinclude -Itests -I.
  -isystem "$folder/include" -pthread)

# A cross compiler may see these packages, but not the rest of this machine's headers.
mkdir -p $folder/include
ln -sfn -t $folder/include /usr/include/{catch2,fmt,eigen3/Eigen}

grep -LE '<(boost|igraph)|graph/(boost_graph|igraph)|read_any_network' tests/**/*_test.cpp |
  sed 's/.*/#include "&"/' >$folder/all.txt
split -n l/2 -d --additional-suffix=.cpp $folder/all.txt $folder/part

# build NAME COMPILER [FLAG...]
build() {
  printf '%s\n' $folder/part0{0,1}.cpp tests/main.cpp |
    parallel --halt now,fail=1 --quote "${@:2}" "${flags[@]}" -c {} -o "$folder/$1-{/.}.o"
  "${@:2}" -pthread -static "$folder/$1"-*.o -o "$folder/$1.exe"
}

test_windows() {
  echo "#include <geodismantle/dismantle.hpp>" | # Its macros must not get in the way.
    x86_64-w64-mingw32-g++-posix "${flags[@]}" -include windows.h -fsyntax-only -xc++ -
  build windows x86_64-w64-mingw32-g++-posix -Wa,-mbig-obj
  WINEPREFIX=$PWD/$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= \
    wine $folder/windows.exe '~[packages]'
}

test_arm() {
  build arm aarch64-linux-gnu-g++ -Wno-psabi
  qemu-aarch64 $folder/arm.exe '~[packages]'
}

# This machine, with the fallbacks that a compiler without GCC's extensions would get.
test_portable() {
  build portable g++ -DGEODISMANTLE_PORTABLE
  $folder/portable.exe '~[packages]'
}

(($# > 0)) || set -- windows arm portable
for name in "$@"; do
  if ! declare -F "test_$name" >/dev/null; then
    echo "There is no platform '$name'; the choices are windows, arm, portable" >&2
    exit 2
  fi
  echo "== $name"
  "test_$name"
done
