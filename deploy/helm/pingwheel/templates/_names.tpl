{{/* Short enough that a StatefulSet's revision label, the longest name made from it, fits in 63 characters. */}}
{{- define "pingwheel.name" -}}
{{- $name := ternary .Release.Name (printf "%s-pingwheel" .Release.Name) (contains "pingwheel" .Release.Name) -}}
{{- $name = .Values.fullnameOverride | default $name | replace "." "-" -}}
{{- if gt (len $name) 43 -}}
{{- $name = printf "%s-%s" (trunc 36 $name | trimSuffix "-") (sha256sum $name | trunc 6) -}}
{{- end -}}
{{- $name -}}
{{- end }}

{{- define "pingwheel.selector" -}}
app.kubernetes.io/name: pingwheel
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "pingwheel.labels" -}}
{{ include "pingwheel.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}

{{- define "pingwheel.secretName" -}}
{{ .Values.secrets.existingSecret | default (include "pingwheel.name" .) }}
{{- end }}

{{- define "pingwheel.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end }}

{{/* Without an Ingress, it is the address of the port-forward in the notes. */}}
{{- define "pingwheel.siteRoot" -}}
{{- if .Values.siteRoot -}}
{{ .Values.siteRoot | trimSuffix "/" }}
{{- else if .Values.ingress.enabled -}}
{{ ternary "http" "https" (empty .Values.ingress.tlsSecret) }}://{{ .Values.ingress.host }}
{{- else -}}
http://localhost:8000
{{- end -}}
{{- end }}

{{- define "pingwheel.sitePath" -}}
{{ (include "pingwheel.siteRoot" . | urlParse).path }}
{{- end }}

{{/* The Deployments: for each component, the key of its values and its roles. */}}
{{- define "pingwheel.components" -}}
{{- if eq .Values.mode "split" -}}
ingest: {values: ingest, roles: [ingest]}
evaluator: {values: evaluator, roles: [evaluator]}
notifier: {values: notifier, roles: [notifier]}
web: {values: web, roles: [{{ if .Values.web.acceptsPings }}ingest, {{ end }}web]}
{{- else -}}
all-in-one: {values: allInOne, roles: [ingest, evaluator, notifier, web]}
{{- end -}}
{{- end }}
