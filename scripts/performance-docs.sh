#!/bin/sh
# Usage: scripts/performance-docs.sh FOLDER [NETWORKS PLANS]
# Runs the benchmark and puts its tables into docs/performance.md. It wants an idle
# machine. The runs stay in FOLDER, and the same command resumes them; after a change
# to mdroute, name a new one. NETWORKS has real meshes, and PLANS has known plans.
set -eu
mkdir -p "${1:?usage: scripts/performance-docs.sh FOLDER [NETWORKS PLANS]}"
out=$(cd "$1" && pwd)
networks=${2:+$(cd "$2" && pwd)}
plans=${3:+$(cd "$3" && pwd)}
cd "$(dirname "$0")/.."
go build -o "$out/" ./cmd/mdroute ./cmd/mdroute-bench
# A peer's crash is listed below its table, and must not cost the other tables.
status=0
bench() { "$out/mdroute-bench" "$@" --mdroute "$out/mdroute" || status=$?; }

sessions() {
	bench "$@" --networks "$networks" --contenders tight,scip,highs,gurobi,scip-presolved --time-limit 10s \
		--resume -o "$out/sessions.jsonl" >"$out/sessions.md"
}
sessions --instances 5 --families paper20,paper30,paper50,grid,real # These are quick.
sessions --instances 2
scripts/fill-page docs/performance.md sessions "$out/sessions.md"

if [ ! -f "$out/process.md" ]; then
	bench process --instances 1 >"$out/process.part"
	mv "$out/process.part" "$out/process.md"
fi
scripts/fill-page docs/performance.md process "$out/process.md"

# The peers use up their time on nearly every plan, so they get a few families.
bench plans --families gateway-codec50,hd30,hd50,air50 --instances 1 --resume -o "$out/plans.jsonl" >"$out/plans.md"
bench plans --plans "$plans" --contenders plan-2s,plan-10s,plan,audit --instances 1 --resume -o "$out/plans.jsonl" >"$out/plans.md"
scripts/fill-page docs/performance.md plans "$out/plans.md"
exit "$status"
