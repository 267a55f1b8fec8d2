{{- if .Values.apply.file }}
{{- $name := include "pingwheel.name" . }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}-apply
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
data:
  project.yaml: {{ .Values.apply.file | toJson }}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: {{ $name }}-apply
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
  annotations:
    helm.sh/hook: post-install,post-upgrade
    # It is kept until the next one, since its log shows the difference or the mistake.
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  backoffLimit: 2
  template:
    metadata:
      labels:
        {{- include "pingwheel.labels" . | nindent 8 }}
        app.kubernetes.io/component: apply
    spec:
      {{- include "pingwheel.podBasics" (dict "root" . "user" 10001) | nindent 6 }}
      restartPolicy: Never
      containers:
        - name: apply
          image: {{ include "pingwheel.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [apply, /etc/pingwheel/project.yaml, --wait, 5m{{ if .Values.apply.prune }}, --prune{{ end }}]
          env:
            - name: PINGWHEEL_URL
              value: http://{{ $name }}:{{ int .Values.service.web.port }}{{ include "pingwheel.sitePath" . }}
            {{- include "pingwheel.secretVariable" (list . "PINGWHEEL_API_KEY" "api-key") | nindent 12 }}
          {{- with .Values.apply.variablesSecret }}
          envFrom:
            - secretRef: {name: {{ quote . }}}
          {{- end }}
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 512Mi}
          volumeMounts:
            - {name: file, mountPath: /etc/pingwheel, readOnly: true}
          {{- include "pingwheel.containerSecurity" . | nindent 10 }}
      volumes:
        - name: file
          configMap: {name: {{ $name }}-apply}
{{- end }}
