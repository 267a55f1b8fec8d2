{{- $name := include "pingwheel.name" . }}
apiVersion: v1
kind: Pod
metadata:
  name: {{ $name }}-test
  labels:
    {{- include "pingwheel.labels" . | nindent 4 }}
    app.kubernetes.io/component: test
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "pingwheel.podBasics" (dict "root" . "user" 10001) | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: test
      image: {{ include "pingwheel.image" . | quote }}
      imagePullPolicy: {{ .Values.image.pullPolicy }}
      command:
        - sh
        - -c
        - |
          {{- .Files.Get "files/test.sh" | nindent 10 }}
      env:
        - name: WEB_URL
          value: http://{{ $name }}:{{ int .Values.service.web.port }}{{ include "pingwheel.sitePath" . }}
        - name: PING_URL
          value: http://{{ $name }}-ping:{{ int .Values.service.ping.port }}{{ include "pingwheel.sitePath" . }}
        {{- include "pingwheel.secretVariable" (list . "API_KEY" "api-key" "optional") | nindent 8 }}
      resources:
        requests: {cpu: 10m, memory: 32Mi}
        limits: {memory: 64Mi}
      {{- include "pingwheel.containerSecurity" . | nindent 6 }}
