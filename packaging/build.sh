#!/bin/sh
# Builds both libraries into DIR/lib, under the names that they are installed with.
# usage: build.sh DIR    Both the Makefile and CMakeLists.txt call it.
set -eu

mkdir -p "$1/lib"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
. packaging/names.sh

# Cargo skips link-time optimisation whenever it builds the rlib too.
"${CARGO:-cargo}" rustc --release --locked --lib --crate-type cdylib,staticlib \
  --target-dir "$out/cargo"
built=$out/cargo/release
cd "$out/lib"

# Any Rust archive holds the Rust runtime and its own libm, which would collide with another's or
# shadow the host's. So link it into one object in which only lrdisp_* stays global.
if [ "$(uname)" = Darwin ]; then
  "${CC:-cc}" -r -nostdlib -Wl,-force_load,"$built/liblrdisp.a" -Wl,-exported_symbol,'_lrdisp_*' \
    -o lrdisp.o
else
  roots=$("${NM:-nm}" -D --defined-only "$built/$link" | sed -n 's/.* \(lrdisp_.*\)/-u \1/p')
  # $roots is a list of words.
  "${LD:-ld}" -r --gc-sections --force-group-allocation $roots "$built/liblrdisp.a" -o lrdisp.o
  "${OBJCOPY:-objcopy}" --wildcard --keep-global-symbol='lrdisp_*' --strip-unneeded \
    --remove-section=.llvmbc --remove-section=.llvmcmd lrdisp.o
fi
rm -f liblrdisp.a "$shared"
cp "$built/$link" "$shared"
ln -sf "$shared" "$soname"
ln -sf "$soname" "$link"
"${AR:-ar}" rcs liblrdisp.a lrdisp.o
rm lrdisp.o
