{{- define "pingwheel.route" -}}
- path: {{ first . | quote }}
  pathType: Prefix
  backend:
    service:
      name: {{ last . }}
      port: {name: http}
{{- end }}

{{- if .Values.ingress.enabled }}
{{- $name := include "pingwheel.name" . }}
{{- $base := include "pingwheel.sitePath" . }}
{{- $host := required "ingress.host is needed with ingress.enabled" .Values.ingress.host }}
{{- if eq $host .Values.ingress.pingHost }}
{{- fail "ingress.pingHost must differ from ingress.host" }}
{{- end }}
{{- $hosts := list $host .Values.ingress.pingHost | compact }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ $name }}
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
  {{- with .Values.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - secretName: {{ quote . }}
      hosts: {{ toJson $hosts }}
  {{- end }}
  rules:
    {{- range $hosts }}
    - host: {{ quote . }}
      http:
        paths:
          {{- include "pingwheel.route" (list (print $base "/metrics") (print $name "-closed")) | nindent 10 }}
          {{- if eq . $host }}
          {{- include "pingwheel.route" (list (print $base "/ping") (print $name "-ping")) | nindent 10 }}
          {{- include "pingwheel.route" (list (print $base "/api/ping") (print $name "-ping")) | nindent 10 }}
          {{- include "pingwheel.route" (list ($base | default "/") $name) | nindent 10 }}
          {{- else }}
          {{- include "pingwheel.route" (list ($base | default "/") (print $name "-ping")) | nindent 10 }}
          {{- end }}
    {{- end }}
---
# An Ingress cannot refuse a path, so /metrics leads to this Service, which has no pods.
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-closed
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
spec:
  selector:
    {{- include "pingwheel.selector" . | nindent 4 }}
    app.kubernetes.io/component: none
  ports:
    - {name: http, port: 80}
{{- end }}
