# NOT RUN: see README.md beside this file. Both steps run at every start.
set -eu

tool() {
  temporal-sql-tool --plugin postgres12 --ep postgres -p 5432 -u temporal "$@"
}

bring_up_to_date() {
  versions="/etc/temporal/schema/postgresql/v12/$2/versioned"
  # Updating fails on a new database, which has no table of versions yet.
  tool --db "$1" update-schema -d "$versions" && return
  tool --db "$1" setup-schema -v 0.0
  tool --db "$1" update-schema -d "$versions"
}

case "$1" in
schema)
  bring_up_to_date temporal temporal
  bring_up_to_date temporal_visibility visibility
  ;;
namespace)
  for _ in $(seq 60); do
    temporal operator namespace describe --namespace anteroom >/dev/null 2>&1 && exit
    temporal operator namespace create --namespace anteroom --retention 720h || true
    sleep 2
  done
  echo 'Temporal did not make the namespace.' >&2
  exit 1
  ;;
esac
