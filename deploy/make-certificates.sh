#!/bin/sh
# Usage: make-certificates.sh DIR
# Writes ca.crt, tls.crt and tls.key, with which a cluster's nodes admit each other. They last ten years. Files that are there are
# kept. The authority's key is thrown away, so nobody can sign another certificate.
set -eu

folder=${1:?Usage: make-certificates.sh DIR}
[ -e "$folder/ca.crt" ] && exit 0

umask 077
mkdir -p "$folder"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly() {
  "$@" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }
}

cat >"$work/config" <<'END'
[req]
distinguished_name = name
[name]
[authority]
basicConstraints = critical,CA:TRUE
keyUsage = critical,keyCertSign
[node]
basicConstraints = critical,CA:FALSE
extendedKeyUsage = serverAuth,clientAuth
END
quietly openssl req -config "$work/config" -x509 -extensions authority -days 3650 -newkey rsa:2048 -nodes \
  -subj "/CN=costint authority" -keyout "$work/ca.key" -out "$work/ca.crt"
quietly openssl req -config "$work/config" -newkey rsa:2048 -nodes -subj "/CN=costint node" \
  -keyout "$folder/tls.key" -out "$work/request"
quietly openssl x509 -req -in "$work/request" -extfile "$work/config" -extensions node -days 3650 \
  -CA "$work/ca.crt" -CAkey "$work/ca.key" -set_serial 1 -out "$folder/tls.crt"

# Last, since it marks the set as whole.
cp "$work/ca.crt" "$folder/ca.crt"
