# What the scripts in this folder share. They source it from the root of the checkout.

# Stops the script with a message.
fail() {
    echo "$0: $*" >&2
    exit 1
}

# Installs those of the named Debian packages that are missing.
install_packages() {
    command -v dpkg-query >/dev/null || fail "needs Debian's packages $*, and this is not Debian"
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "installing ${missing[*]}"
    { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null; } ||
        fail "could not install ${missing[*]}: install them with apt-get, and run this again"
}

# write_snippets PAGE DIRECTORY
# Writes out each code block of the page whose first line is a comment with nothing but a path.
write_snippets() {
    awk -v directory="$2" '
        /^```/ { inside = !inside; first = inside; file = ""; next }
        first && /^(#|\/\/) [A-Za-z_\/]+\.[a-z]+$/ {
            file = directory "/" $2
            system("mkdir -p \"$(dirname \"" file "\")\"")
        }
        { first = 0 }
        file { print > file }
    ' "$1"
}
