# Takes a check of its own, which has no channels, from a failure ping to the status "down".
set -eu
request() { curl -fsS -m 10 --retry 5 --retry-connrefused "$@"; }

request -o /dev/null "$PING_URL/readyz"
request -o /dev/null "$WEB_URL/readyz"
if [ -z "${API_KEY:-}" ]; then
  echo "Both Services are ready. The Secret has no api-key, so no ping was tried."
  exit 0
fi

api() { request -H "X-Api-Key: $API_KEY" "$@"; }
check=$(api "$WEB_URL/api/v3/checks/" -d '{"name": "helm test"}')
id=$(echo "$check" | sed 's/.*"uuid": *"\([^"]*\)".*/\1/')
trap 'api -o /dev/null -X DELETE "$WEB_URL/api/v3/checks/$id"' EXIT
request -o /dev/null "$PING_URL/ping/$id/fail"
for _ in 1 2 3 4 5 6 7 8 9 10; do
  if api "$WEB_URL/api/v3/checks/$id" | grep -q '"status": *"down"'; then
    echo "A ping went through ingest, Redis, an evaluator and PostgreSQL."
    exit 0
  fi
  sleep 1
done
echo "The ping was accepted but not applied. Is an evaluator running?" >&2
exit 1
