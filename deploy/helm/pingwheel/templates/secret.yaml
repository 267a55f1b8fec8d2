{{- if not .Values.secrets.existingSecret }}
{{- $name := include "pingwheel.name" . }}
{{- $stored := (lookup "v1" "Secret" .Release.Namespace $name).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
  annotations:
    # The databases outlive an uninstall, and are of no use without these keys.
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- range list "secret-key" "metrics-key" "api-key" "read-key" "ping-key" "postgres-password" "redis-password" }}
  {{ . }}: {{ get $stored . | default (randAlphaNum (ternary 22 32 (eq . "ping-key")) | b64enc) | quote }}
  {{- end }}
{{- end }}
