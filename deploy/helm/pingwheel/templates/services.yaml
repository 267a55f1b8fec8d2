{{- $name := include "pingwheel.name" . }}
{{- /*
Pings go to every pod that ingests, web pods included. Any such pod tells the evaluators that pings can be heard,
so one outside the Service would turn an outage of the others into false alarms.
*/}}
{{- range $service := list
  (dict "name" $name "role" "web" "port" "http" "values" .Values.service.web)
  (dict "name" (print $name "-ping") "role" "ingest" "port" "http" "values" .Values.service.ping)
  (dict "name" (print $name "-smtp") "role" "ingest" "port" "smtp" "values" .Values.service.smtp) }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ .name }}
  labels: {{- include "pingwheel.labels" $ | nindent 4 }}
  {{- with .values.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .values.type }}
  {{- if ne .values.type "ClusterIP" }}
  externalTrafficPolicy: {{ .values.externalTrafficPolicy }}
  {{- end }}
  selector:
    {{- include "pingwheel.selector" $ | nindent 4 }}
    pingwheel/{{ .role }}: "true"
  ports:
    - {name: {{ .port }}, port: {{ int .values.port }}, targetPort: {{ .port }}}
{{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-metrics
  labels:
    {{- include "pingwheel.labels" . | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "pingwheel.selector" . | nindent 4 }}
    pingwheel/server: "true"
  ports:
    - {name: http, port: 8000, targetPort: http}
