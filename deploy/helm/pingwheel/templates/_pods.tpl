{{/* What all pods have in common. It takes the root and a user id. */}}
{{- define "pingwheel.podBasics" -}}
automountServiceAccountToken: false
{{- /* Links to a Service named pingwheel-smtp would set PINGWHEEL_SMTP_PORT to a URL. */}}
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  seccompProfile:
    type: RuntimeDefault
  {{- if .root.Values.setUserIds }}
  runAsUser: {{ .user }}
  runAsGroup: {{ .user }}
  fsGroup: {{ .user }}
  fsGroupChangePolicy: OnRootMismatch
  {{- end }}
{{- range $key := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
{{- with get $.root.Values $key }}
{{ dict $key . | toYaml }}
{{- end }}
{{- end }}
{{- end }}

{{- define "pingwheel.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
{{- end }}

{{/* A variable from the chart's Secret. It takes the root, the name, the key and optionally "optional". */}}
{{- define "pingwheel.secretVariable" -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef:
      name: {{ include "pingwheel.secretName" (first .) | quote }}
      key: {{ index . 2 }}
      optional: {{ eq (last .) "optional" }}
{{- end }}

{{/* The variables that all roles share. */}}
{{- define "pingwheel.settings" -}}
{{- $name := include "pingwheel.name" . -}}
- name: PINGWHEEL_HOST
  value: {{ .Values.listenAddress | quote }}
- name: PINGWHEEL_HTTP_PORT
  value: "8000"
- name: PINGWHEEL_SMTP_PORT
  value: "2525"
- name: PINGWHEEL_SITE_ROOT
  value: {{ include "pingwheel.siteRoot" . | quote }}
{{- with .Values.selfCheckUrl }}
- name: PINGWHEEL_SELF_CHECK_URL
  value: {{ quote . }}
{{- end }}
- name: PINGWHEEL_PING_EMAIL_DOMAIN
  value: {{ .Values.pingEmailDomain | quote }}
- name: PINGWHEEL_SHARDS
  value: {{ .Values.shards | int | quote }}
- name: PINGWHEEL_BACKLOG_MB
  value: {{ .Values.backlogMb | int | quote }}
- name: PINGWHEEL_STARTUP_WAIT
  value: {{ .Values.startupWaitSeconds | int | quote }}
{{ include "pingwheel.secretVariable" (list . "PINGWHEEL_SECRET_KEY" "secret-key") }}
{{ include "pingwheel.secretVariable" (list . "PINGWHEEL_METRICS_KEY" "metrics-key") }}
{{ include "pingwheel.secretVariable" (list . "PINGWHEEL_BOOTSTRAP_API_KEY" "api-key" "optional") }}
{{ include "pingwheel.secretVariable" (list . "PINGWHEEL_BOOTSTRAP_READ_KEY" "read-key" "optional") }}
{{ include "pingwheel.secretVariable" (list . "PINGWHEEL_BOOTSTRAP_PING_KEY" "ping-key" "optional") }}
{{- if .Values.postgres.urlSecret.name }}
- name: PINGWHEEL_DATABASE_URL
  valueFrom:
    secretKeyRef: {{- toYaml .Values.postgres.urlSecret | nindent 6 }}
{{- else }}
{{ include "pingwheel.secretVariable" (list . "POSTGRES_PASSWORD" "postgres-password") }}
- name: PINGWHEEL_DATABASE_URL
  value: postgres://pingwheel:$(POSTGRES_PASSWORD)@{{ $name }}-postgres:5432/pingwheel
{{- end }}
{{- if .Values.redis.urlSecret.name }}
- name: PINGWHEEL_REDIS_URL
  valueFrom:
    secretKeyRef: {{- toYaml .Values.redis.urlSecret | nindent 6 }}
{{- else }}
{{ include "pingwheel.secretVariable" (list . "REDIS_PASSWORD" "redis-password") }}
- name: PINGWHEEL_REDIS_URL
  value: redis://:$(REDIS_PASSWORD)@{{ $name }}-redis:6379
{{- end }}
{{- end }}

{{/* A database's claim. It has no label that changes with the version, since it cannot be edited. */}}
{{- define "pingwheel.volumeClaim" -}}
volumeClaimTemplates:
  - metadata:
      name: data
    spec:
      accessModes: [ReadWriteOnce]
      {{- with .className }}
      storageClassName: {{ quote . }}
      {{- end }}
      resources:
        requests:
          storage: {{ .size }}
{{- end }}
