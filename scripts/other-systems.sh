#!/usr/bin/env bash
# scripts/other-systems.sh [--test] [aarch64] [windows]
#
# Builds the workspace for other systems, runs it under qemu or wine, and checks that it finds the
# same sizes as the build for this machine. With --test it also runs the tests there.
# It is written for Debian 12 on x86-64. See README.md.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
    echo "error: $*" >&2
    exit 1
}

with_tests=false
systems=()
for word; do
    case $word in
    --test) with_tests=true ;;
    aarch64 | windows) systems+=("$word") ;;
    *) fail "usage: scripts/other-systems.sh [--test] [aarch64] [windows]" ;;
    esac
done
((${#systems[@]})) || systems=(aarch64 windows)

cache=${XDG_CACHE_HOME:-$HOME/.cache}/experiments
targets=${CARGO_TARGET_DIR:-$PWD/target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# need PROGRAM PACKAGE...
need() {
    command -v "$1" >/dev/null || fail "$1 is missing: apt install ${*:2}"
}

# Sets `cargo` to a command that can build for `target`. Where rustup lacks the target, that is
# Debian's compiler, unpacked into the cache, which builds the standard library from its source.
choose_cargo() {
    cargo=(cargo)
    if [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]]; then return; fi
    local root=$cache/debian-rust version deb
    if [[ ! -e $root/unpacked ]]; then
        version=$(apt-cache show rustc-web | sed -n 's/^Version: \([0-9]*\.[0-9]*\).*/\1/p' | sort -V | tail -n 1)
        mkdir -p "$root" "$work/debs"
        (
            cd "$work/debs"
            # shellcheck disable=SC2046
            apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "libstd-rust-web-$version" \
                $(apt-cache depends "libstd-rust-web-$version" | grep -o 'libllvm[0-9]*') libz3-4 libedit2
        )
        for deb in "$work"/debs/*.deb; do dpkg-deb --extract "$deb" "$root"; done
        touch "$root/unpacked"
    fi
    local debian=(env "LD_LIBRARY_PATH=$root/usr/lib/x86_64-linux-gnu:$root/usr/lib" RUSTC_BOOTSTRAP=1)
    cargo=("${debian[@]}" "RUSTC=$root/usr/bin/rustc" cargo "-Zbuild-std=std,panic_unwind,test")
    # Windows programs start and end with two objects that Cargo does not build.
    local rustlib=$root/usr/lib/rustlib object
    for object in rsbegin rsend; do
        if [[ $target == *windows* && ! -e $rustlib/$target/lib/$object.o ]]; then
            mkdir -p "$rustlib/$target/lib"
            "${debian[@]}" "$root/usr/bin/rustc" --target "$target" --emit obj \
                -o "$rustlib/$target/lib/$object.o" "$rustlib/src/rust/library/rtstartup/$object.rs"
        fi
    done
}

# The program starts copies of itself, so the kernel must know to run those under qemu too. Unless
# the system has that rule, each run gets it in a user namespace of its own, which needs Linux 6.7.
choose_qemu_runner() {
    if [[ -e /proc/sys/fs/binfmt_misc/qemu-aarch64 ]]; then return; fi
    runner=$work/under-qemu
    cat >"$runner" <<'SH'
#!/bin/sh
exec unshare --user --map-root-user --mount sh -ec '
    mount -t binfmt_misc none /proc/sys/fs/binfmt_misc
    printf %s ":aarch64:M:18:\\xb7\\x00::$(command -v qemu-aarch64):" >/proc/sys/fs/binfmt_misc/register
    exec "$@"' sh "$@"
SH
    chmod +x "$runner"
    "$runner" true || fail "cannot run aarch64 programs: apt install qemu-user-binfmt"
}

# Rust's standard library takes random numbers from a library of Windows 10 that wine 8 lacks.
prepare_wine() {
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    mkdir -p "$WINEPREFIX"
    [[ -d $WINEPREFIX/drive_c ]] || wine wineboot --init
    [[ -e $library ]] || "$linker" -shared -o "$library" -x c - -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T len) { return RtlGenRandom(bytes, len); }
C
}

# The columns of a results table that must be the same on every system.
sizes() {
    python3 - "$1" <<'PYTHON'
import csv, sys
for row in csv.DictReader(open(sys.argv[1], encoding="utf-8")):
    print([row[name] for name in ("input_sha256", "codec", "status", "payload_bits", "compressed_bytes")])
PYTHON
}

# sweeps FOLDER PROGRAM [RUNNER]: the thesis's plan, the mainstream codecs, and the program as an external.
sweeps() {
    mkdir "$1"
    cd "$1"
    local experiments=("${@:3}" "$2") run
    "${experiments[@]}" sweep --quick --out thesis >thesis.log
    "${experiments[@]}" sweep choose --quick --input generated:text:50k generated:image:50k --out choose >choose.log
    cat >external.toml <<TOML
inputs = ["generated:text:20k"]
[[external]]
name = "itself"
compress = ['$2', "compress", "--codec", "lzw", "-"]
decompress = ['$2', "decompress", "{input}", "-o", "{output}"]
TOML
    "${experiments[@]}" sweep external.toml --quick --out external
    "${experiments[@]}" check
    for run in thesis choose external; do sizes "$run/results.csv"; done >sizes.txt
}

if [[ -z ${EXPERIMENTS:-} ]]; then
    cargo build --locked --release -p experiments
    EXPERIMENTS=$targets/release/experiments
fi
(sweeps "$work/native" "$EXPERIMENTS")

for system in "${systems[@]}"; do
    case $system in
    aarch64)
        target=aarch64-unknown-linux-gnu linker=aarch64-linux-gnu-gcc runner=qemu-aarch64 suffix=
        need "$linker" gcc-aarch64-linux-gnu libc6-dev-arm64-cross
        need "$runner" qemu-user
        choose_qemu_runner
        export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
        ;;
    windows)
        target=x86_64-pc-windows-gnu linker=x86_64-w64-mingw32-gcc runner=wine suffix=.exe
        need "$linker" gcc-mingw-w64-x86-64
        need "$runner" wine wine64
        export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
        prepare_wine
        ;;
    esac
    choose_cargo
    # Light optimisation builds soonest, and changes no size.
    options=(--locked --workspace --target "$target" --target-dir "$targets/other-systems"
        --config "target.$target.linker='$linker'" --config "target.$target.runner='$runner'"
        --config profile.dev.debug=false --config profile.dev.incremental=false
        --config 'profile.dev.package."*".opt-level=1')
    "${cargo[@]}" build "${options[@]}"
    program=$targets/other-systems/$target/debug/experiments$suffix
    (sweeps "$work/$system" "$program" "$runner")
    diff "$work/native/sizes.txt" "$work/$system/sizes.txt" || fail "$system finds other sizes"
    echo "== $system: the same sizes in $(wc -l <"$work/$system/sizes.txt") cases"
    if $with_tests; then "${cargo[@]}" test "${options[@]}" --tests --no-fail-fast; fi
done
