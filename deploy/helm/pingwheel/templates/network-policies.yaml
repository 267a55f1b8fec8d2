{{- if .Values.networkPolicy.enabled }}
{{- $name := include "pingwheel.name" . }}
{{- $own := dict "podSelector" (dict "matchLabels" (include "pingwheel.selector" . | fromYaml)) }}
{{- $allowed := .Values.networkPolicy }}
{{- /* Policies add up, so a pod admits what any of its labels does. A rule without peers admits everyone. */}}
{{- $policies := list
  (dict "name" "metrics" "label" "pingwheel/server" "value" "true" "port" "http" "from" (append $allowed.metricsFrom $own))
  (dict "name" "smtp" "label" "pingwheel/ingest" "value" "true" "port" "smtp" "from" $allowed.smtpFrom) }}
{{- range list "ingest" "web" }}
{{- $policies = append $policies (dict "name" . "label" (print "pingwheel/" .) "value" "true" "port" "http" "from" $allowed.httpFrom) }}
{{- end }}
{{- range list "postgres" "redis" }}
{{- if not (get $.Values .).urlSecret.name }}
{{- $policies = append $policies (dict "name" . "label" "app.kubernetes.io/component" "value" . "port" . "from" (list $own)) }}
{{- end }}
{{- end }}
{{- range $policies }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $name }}-{{ .name }}
  labels: {{- include "pingwheel.labels" $ | nindent 4 }}
spec:
  podSelector:
    matchLabels:
      {{- include "pingwheel.selector" $ | nindent 6 }}
      {{ .label }}: {{ quote .value }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: {{ .port }}
      {{- with .from }}
      from: {{- toYaml . | nindent 8 }}
      {{- end }}
{{- end }}
{{- end }}
