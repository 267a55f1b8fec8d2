# docs/deploy.md and values.schema.json give the effect of each value.

mode: all-in-one
fullnameOverride: ""

# Pingwheel's image.
image:
  repository: pingwheel
  tag: ""
  pullPolicy: IfNotPresent

imagePullSecrets: []
siteRoot: ""
selfCheckUrl: ""
pingEmailDomain: localhost
listenAddress: "0.0.0.0"
shards: 16
backlogMb: 256
startupWaitSeconds: 600
extraEnv: []
extraEnvFrom: []
extraVolumes: []
extraVolumeMounts: []

# Keys and passwords.
secrets:
  existingSecret: ""

# The JVM.
java:
  heapPercent: 60
  options: "-XX:+UseG1GC"

# How a pod ends.
shutdown:
  delaySeconds: 10
  drainSeconds: 45

# The Deployment in all-in-one mode.
allInOne:
  replicas: 1
  processors: 2
  resources:
    requests: {cpu: 250m, memory: 768Mi}
    limits: {memory: 768Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 70

# The ingest Deployment in split mode.
ingest:
  replicas: 2
  processors: 2
  resources:
    requests: {cpu: 500m, memory: 768Mi}
    limits: {memory: 768Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 70

# The evaluator Deployment in split mode.
evaluator:
  replicas: 2
  processors: 2
  resources:
    requests: {cpu: 500m, memory: 768Mi}
    limits: {memory: 768Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 70

# The notifier Deployment in split mode.
notifier:
  replicas: 2
  processors: 2
  resources:
    requests: {cpu: 250m, memory: 512Mi}
    limits: {memory: 512Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 70

# The web Deployment in split mode.
web:
  replicas: 2
  processors: 2
  resources:
    requests: {cpu: 500m, memory: 768Mi}
    limits: {memory: 768Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 70
  acceptsPings: true

# The Services.
service:
  web:
    type: ClusterIP
    port: 80
    externalTrafficPolicy: Local
    annotations: {}
  ping:
    type: ClusterIP
    port: 80
    externalTrafficPolicy: Local
    annotations: {}
  smtp:
    type: ClusterIP
    port: 25
    externalTrafficPolicy: Local
    annotations: {}

# The Ingress.
ingress:
  enabled: false
  className: ""
  host: ""
  pingHost: ""
  tlsSecret: ""
  annotations: {}

# PostgreSQL.
postgres:
  urlSecret:
    name: ""
    key: url
  image: postgres:18
  storage:
    size: 10Gi
    className: ""
  resources:
    requests: {cpu: 250m, memory: 512Mi}
    limits: {memory: 1Gi}
  parameters:
    max_connections: "200"
    checkpoint_timeout: 15min
    jit: "off"
    random_page_cost: "1.1"
    autovacuum_naptime: 15s
    autovacuum_vacuum_cost_limit: "1000"

# Redis.
redis:
  urlSecret:
    name: ""
    key: url
  image: redis:7
  storage:
    size: 4Gi
    className: ""
  resources:
    requests: {cpu: 100m, memory: 256Mi}

# Limits on voluntary evictions.
disruptionBudget:
  enabled: true
  maxUnavailable: 1

spreadAcross: [topology.kubernetes.io/zone, kubernetes.io/hostname]
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
setUserIds: true
serviceAccountName: ""
# A file for `pingwheel apply`, which is applied to the first project after each install and upgrade.
apply:
  file: ""
  prune: false
  variablesSecret: ""

podLabels: {}
podAnnotations: {}

# Who may reach the pods.
networkPolicy:
  enabled: true
  httpFrom: []
  smtpFrom: []
  metricsFrom: [{namespaceSelector: {}}]

# Scraping by the Prometheus Operator.
serviceMonitor:
  enabled: false
  intervalSeconds: 30
  labels: {}

# Alert rules for the Prometheus Operator.
prometheusRule:
  enabled: false
  labels: {}
