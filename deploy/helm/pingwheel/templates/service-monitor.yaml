{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "pingwheel.name" . }}
  labels: {{- merge (dict) .Values.serviceMonitor.labels (include "pingwheel.labels" . | fromYaml) | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      {{- include "pingwheel.selector" . | nindent 6 }}
      app.kubernetes.io/component: metrics
  endpoints:
    - port: http
      path: /metrics
      interval: {{ int .Values.serviceMonitor.intervalSeconds }}s
      authorization:
        type: Bearer
        credentials:
          name: {{ include "pingwheel.secretName" . | quote }}
          key: metrics-key
{{- end }}
