# A start for production: a Deployment per role, your own databases, and Secrets that you manage.
mode: split

secrets:
  existingSecret: pingwheel-keys
postgres:
  urlSecret:
    name: pingwheel-postgres-url
redis:
  urlSecret:
    name: pingwheel-redis-url

backlogMb: 1024
pingEmailDomain: ping.example.org

ingress:
  enabled: true
  host: pingwheel.example.org
  tlsSecret: pingwheel-tls

ingest:
  autoscaling:
    enabled: true
web:
  autoscaling:
    enabled: true

# These two need the Prometheus Operator.
serviceMonitor:
  enabled: true
prometheusRule:
  enabled: true
