#!/usr/bin/env bash
# Usage: local-cluster.sh [DIR [PORT]]
# Runs PostgreSQL and three nodes on loopback until Ctrl-C. DIR (costint-cluster) keeps the jobs, secrets and logs for the next
# start. The nodes serve PORT+1 to PORT+3 (8081 to 8083) and talk on the next three ports; the database takes the one after.
# It needs PostgreSQL's server programs, openssl and curl. COSTINT names the tool; without it, this checkout is built.
set -euo pipefail

deploy=$(cd "$(dirname "$0")" && pwd)
port=${2:-8080}
database_port=$((port + 7))

fail() {
  echo "error: $*" >&2
  exit 1
}

# Debian keeps the server's programs off PATH.
for programs in /usr/lib/postgresql/*/bin; do
  [ -x "$programs/initdb" ] && debian=$programs
done
PATH=$PATH${debian:+:$debian}
for program in initdb pg_ctl openssl curl; do
  command -v "$program" >/dev/null || fail "$program is not on PATH. Install PostgreSQL's server, openssl and curl."
done

if [ -n "${COSTINT:-}" ]; then
  read -ra costint <<<"$COSTINT"
else
  dotnet build "$deploy/../src/ActorCluster.Cli" -c Release -v quiet --nologo -o "$deploy/../out"
  costint=(dotnet "$deploy/../out/costint.dll")
fi

mkdir -p "${1:-costint-cluster}"
folder=$(cd "${1:-costint-cluster}" && pwd)
umask 077
for secret in token password; do
  [ -s "$folder/$secret" ] || openssl rand -hex 24 >"$folder/$secret"
done
"$deploy/make-certificates.sh" "$folder/remoting"

# PostgreSQL refuses to run as root.
mkdir -p "$folder/postgres"
if [ "$(id -u)" = 0 ]; then
  chown postgres "$folder/postgres"
  as_owner() { (cd / && setpriv --reuid=postgres --regid=postgres --clear-groups "$@"); }
  as_owner test -w "$folder/postgres" \
    || fail "The user postgres cannot reach $folder. Choose a folder that it can, or do not run as root."
else
  as_owner() { "$@"; }
fi

data=$folder/postgres/data
if [ ! -e "$data/PG_VERSION" ]; then
  as_owner tee "$folder/postgres/password" <"$folder/password" >/dev/null
  as_owner initdb -D "$data" -U costint -E UTF8 -A scram-sha-256 --pwfile="$folder/postgres/password" >/dev/null
  rm "$folder/postgres/password"
fi
as_owner pg_ctl status -D "$data" >/dev/null \
  && fail "The database in $folder is running already. Stop it first: pg_ctl stop -D $data"
as_owner pg_ctl start -s -w -D "$data" -l "$folder/postgres/log" -o "-h 127.0.0.1 -p $database_port -k ''" \
  || fail "PostgreSQL did not start on port $database_port. See $folder/postgres/log."

nodes=()
stop() {
  trap '' INT TERM HUP
  if [ ${#nodes[@]} -gt 0 ]; then
    kill "${nodes[@]}" 2>/dev/null || true
    wait
  fi
  as_owner pg_ctl stop -s -w -D "$data" -m fast
}
trap stop EXIT
trap 'exit 0' INT TERM HUP

# Each node gets a process group of its own. Otherwise Ctrl-C would reach it beside the signal from stop, and end it abruptly.
set -m
cores=$(getconf _NPROCESSORS_ONLN)
for node in 1 2 3; do
  COSTINT_TOKEN=$(<"$folder/token") PGPASSWORD=$(<"$folder/password") "${costint[@]}" node \
    --http "127.0.0.1:$((port + node))" --listen "127.0.0.1:$((port + 3 + node))" \
    --join "127.0.0.1:$((port + 4)),127.0.0.1:$((port + 5)),127.0.0.1:$((port + 6))" \
    --database "postgres://costint@127.0.0.1:$database_port/postgres" --threads $(((cores + 2) / 3)) \
    --remoting-cert "$folder/remoting/tls.crt" --remoting-key "$folder/remoting/tls.key" --remoting-ca "$folder/remoting/ca.crt" \
    --log-format text </dev/null >>"$folder/node$node.log" 2>&1 &
  nodes+=($!)
done
set +m

servers=
for node in 1 2 3; do
  url=http://127.0.0.1:$((port + node))
  until curl -fs --noproxy '*' -m 5 -o /dev/null "$url/health/ready"; do
    kill -0 "${nodes[node - 1]}" 2>/dev/null || fail "Node $node stopped: $(tail -n 1 "$folder/node$node.log")"
    [ "$SECONDS" -lt 600 ] || fail "Node $node is still not ready. See $folder/node$node.log."
    sleep 0.5
  done
  servers+=${servers:+,}$url
done

cat <<END
Three nodes are ready (processes ${nodes[*]}). Ctrl-C stops them. In another terminal:
  export COSTINT_TOKEN=\$(cat $(printf %q "$folder/token"))
  costint run study.csv --out results --server $servers
END
wait
