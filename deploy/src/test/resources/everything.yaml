# Reaches the branches of the templates that the default and production values leave out.
fullnameOverride: beats
image: {repository: team/pingwheel, tag: "1.2", pullPolicy: Always}
imagePullSecrets: [{name: registry}]
siteRoot: https://example.org/beats/
selfCheckUrl: https://ping.example.org/beats/
listenAddress: "::"
startupWaitSeconds: 1000000
extraEnv: [{name: PINGWHEEL_LOG_LEVEL, value: debug}]
extraEnvFrom: [{secretRef: {name: mail}}]
extraVolumes: [{name: ca, configMap: {name: ca}}]
extraVolumeMounts: [{name: ca, mountPath: /etc/ca, readOnly: true}]
shutdown: {delaySeconds: 0}
allInOne:
  autoscaling: {enabled: true}
service:
  smtp:
    type: LoadBalancer
    annotations: {example.org/internal: "true"}
ingress:
  enabled: true
  className: nginx
  host: example.org
  pingHost: ping.example.org
  tlsSecret: tls
  annotations: {example.org/body-size: 64m}
postgres:
  storage: {className: fast}
  parameters: {shared_buffers: 256MB}
redis:
  resources:
    limits: {memory: 2Gi}
disruptionBudget: {maxUnavailable: 25%}
nodeSelector: {pool: monitoring}
tolerations: [{key: monitoring, operator: Exists}]
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms: [{matchExpressions: [{key: spot, operator: DoesNotExist}]}]
priorityClassName: high
setUserIds: false
serviceAccountName: beats
podLabels: {team: platform}
podAnnotations: {example.org/note: "a: b"}
networkPolicy:
  httpFrom: [{ipBlock: {cidr: 10.0.0.0/8}}]
  smtpFrom: [{podSelector: {matchLabels: {app: relay}}}]
  metricsFrom: []
serviceMonitor: {enabled: true, labels: {release: prometheus}}
prometheusRule: {enabled: true, labels: {release: prometheus}}
