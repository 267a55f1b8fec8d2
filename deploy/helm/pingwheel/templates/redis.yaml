{{- if not .Values.redis.urlSecret.name }}
{{- $name := print (include "pingwheel.name" .) "-redis" }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
spec:
  selector:
    {{- include "pingwheel.selector" . | nindent 4 }}
    app.kubernetes.io/component: redis
  ports:
    - {name: redis, port: 6379, targetPort: redis}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
  labels:
    {{- include "pingwheel.labels" . | nindent 4 }}
    app.kubernetes.io/component: redis
spec:
  serviceName: {{ $name }}
  replicas: 1
  selector:
    matchLabels:
      {{- include "pingwheel.selector" . | nindent 6 }}
      app.kubernetes.io/component: redis
  template:
    metadata:
      {{- /* No version among them, so that upgrading Pingwheel does not restart the database. */}}
      labels:
        {{- include "pingwheel.selector" . | nindent 8 }}
        app.kubernetes.io/component: redis
    spec:
      {{- include "pingwheel.podBasics" (dict "root" . "user" 999) | nindent 6 }}
      terminationGracePeriodSeconds: 60
      containers:
        - name: redis
          image: {{ .Values.redis.image | quote }}
          ports:
            - {name: redis, containerPort: 6379}
          {{- /* No liveness probe: it could only cut a recovery short. */}}
          readinessProbe:
            tcpSocket: {port: redis}
            periodSeconds: 2
          {{- include "pingwheel.containerSecurity" . | nindent 10 }}
          args:
            - redis-server
            - --port
            - "6379"
            - --dir
            - /data
            - --requirepass
            - $(REDIS_PASSWORD)
            - --appendonly
            - "yes"
            - --appendfsync
            - always
            - --save
            - ""
            - --maxmemory
            - {{ mul .Values.backlogMb 2 }}mb
            - --maxmemory-policy
            - noeviction
          env:
            {{- include "pingwheel.secretVariable" (list . "REDIS_PASSWORD" "redis-password") | nindent 12 }}
          {{- /* Rewriting the append-only file forks, which can double the memory in use. */}}
          {{- $limit := dict "limits" (dict "memory" (printf "%dMi" (mul .Values.backlogMb 4))) }}
          resources: {{- mergeOverwrite $limit .Values.redis.resources | toYaml | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /data}
  {{- include "pingwheel.volumeClaim" .Values.redis.storage | nindent 2 }}
{{- end }}
