# Installs the oldest supported Rust, with a standard library for each target, and puts it first on
# the PATH. All of it goes into a cache outside the checkout, which later runs reuse.

version=$(sed -n '/^\[workspace.package\]/,/^$/s/^rust-version = "\(.*\)"/\1.0/p' Cargo.toml)
cache=${TRUESIGN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/truesign}
toolchain=$cache/rust-$version

# conda-forge has the standard libraries of these targets. The others are built from source.
prebuilt=(
    x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu wasm32-unknown-unknown
    x86_64-pc-windows-msvc aarch64-apple-darwin
)

install_toolchain() {
    [[ $(uname -sm) == "Linux x86_64" ]] || fail "runs on x86-64 Linux only"
    if [[ ! -e $toolchain/complete ]]; then
        command -v micromamba >/dev/null || fail "needs micromamba, to install Rust $version"
        echo "installing Rust $version in $toolchain"
        local parts=(rust rust-src "${prebuilt[@]/#/rust-std-}")
        rm -rf "$toolchain"
        mkdir -p "$cache"
        micromamba create --yes --quiet --prefix "$toolchain" --channel conda-forge --no-deps \
            "${parts[@]/%/=$version}" || fail "could not install Rust $version from conda-forge"
        touch "$toolchain/complete"
    fi
    export PATH=$toolchain/bin:$PATH
    # An outer cargo or rustup may have named another compiler, or flags for the host.
    unset CARGO RUSTC RUSTDOC RUSTFLAGS
    [[ $(rustc --version) == "rustc $version "* ]] || fail "$toolchain is broken: delete it"
}

# build_libraries CRATES TARGET..
# Builds those crates of the standard library for each target that lacks them. They are optimised and
# installed in the toolchain, as prebuilt ones are, so every profile and every later run shares them.
build_libraries() {
    local crates=$1 target missing=()
    for target in "${@:2}"; do
        [[ -d $toolchain/lib/rustlib/$target ]] || missing+=("$target")
    done
    ((${#missing[@]})) || return 0
    echo "building $crates for ${missing[*]}"
    local empty=$scratch/empty-$crates
    mkdir -p "$empty/src"
    printf '[package]\nname = "empty"\nedition = "2021"\n' > "$empty/Cargo.toml"
    echo '#![no_std]' > "$empty/src/lib.rs"
    # The flag hides the library's own dependencies, as it does in a released toolchain.
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
        cargo build --quiet --release -Zbuild-std="$crates" "${missing[@]/#/--target=}" \
        --manifest-path "$empty/Cargo.toml" --target-dir "$empty/target"
    for target in "${missing[@]}"; do
        local built=$empty/$target/lib object
        mkdir -p "$built"
        cp "$empty/target/$target/release/deps/"*.rlib "$built"
        rm "$built"/libempty-*
        if [[ $target == *windows-gnu ]]; then
            for object in rsbegin rsend; do
                RUSTC_BOOTSTRAP=1 rustc --target "$target" --emit obj -o "$built/$object.o" \
                    "$toolchain/lib/rustlib/src/rust/library/rtstartup/$object.rs"
            done
        fi
        mv "$empty/$target" "$toolchain/lib/rustlib"
    done
}
