{{- if not .Values.postgres.urlSecret.name }}
{{- $name := print (include "pingwheel.name" .) "-postgres" }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "pingwheel.labels" . | nindent 4 }}
spec:
  selector:
    {{- include "pingwheel.selector" . | nindent 4 }}
    app.kubernetes.io/component: postgres
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
  labels:
    {{- include "pingwheel.labels" . | nindent 4 }}
    app.kubernetes.io/component: postgres
spec:
  serviceName: {{ $name }}
  replicas: 1
  selector:
    matchLabels:
      {{- include "pingwheel.selector" . | nindent 6 }}
      app.kubernetes.io/component: postgres
  template:
    metadata:
      {{- /* No version among them, so that upgrading Pingwheel does not restart the database. */}}
      labels:
        {{- include "pingwheel.selector" . | nindent 8 }}
        app.kubernetes.io/component: postgres
    spec:
      {{- include "pingwheel.podBasics" (dict "root" . "user" 999) | nindent 6 }}
      terminationGracePeriodSeconds: 60
      containers:
        - name: postgres
          image: {{ .Values.postgres.image | quote }}
          ports:
            - {name: postgres, containerPort: 5432}
          {{- /* No liveness probe: it could only cut a recovery short. */}}
          readinessProbe:
            tcpSocket: {port: postgres}
            periodSeconds: 2
          {{- include "pingwheel.containerSecurity" . | nindent 10 }}
          args:
            - postgres
            {{- range $parameter, $value := .Values.postgres.parameters }}
            - {{ printf "--%s=%s" $parameter $value | quote }}
            {{- end }}
          env:
            - {name: POSTGRES_USER, value: pingwheel}
            - {name: POSTGRES_DB, value: pingwheel}
            {{- include "pingwheel.secretVariable" (list . "POSTGRES_PASSWORD" "postgres-password") | nindent 12 }}
            {{- /* The same for every major version, so that a newer one refuses the data instead of starting empty. */}}
            - {name: PGDATA, value: /var/lib/postgresql/pingwheel}
          resources: {{- toYaml .Values.postgres.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  {{- include "pingwheel.volumeClaim" .Values.postgres.storage | nindent 2 }}
{{- end }}
