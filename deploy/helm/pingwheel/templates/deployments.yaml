{{- range $component, $plan := include "pingwheel.components" . | fromYaml }}
{{- $own := get $.Values $plan.values }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "pingwheel.name" $ }}-{{ $component }}
  labels:
    {{- include "pingwheel.labels" $ | nindent 4 }}
    app.kubernetes.io/component: {{ $component }}
spec:
  {{- if not $own.autoscaling.enabled }}
  replicas: {{ int $own.replicas }}
  {{- end }}
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      {{- include "pingwheel.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $component }}
  template:
    metadata:
      labels:
        {{- include "pingwheel.labels" $ | nindent 8 }}
        app.kubernetes.io/component: {{ $component }}
        pingwheel/server: "true"
        {{- range $plan.roles }}
        pingwheel/{{ . }}: "true"
        {{- end }}
        {{- with $.Values.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with $.Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "pingwheel.podBasics" (dict "root" $ "user" 10001) | nindent 6 }}
      {{- with $.Values.serviceAccountName }}
      serviceAccountName: {{ quote . }}
      {{- end }}
      terminationGracePeriodSeconds: {{ add $.Values.shutdown.delaySeconds $.Values.shutdown.drainSeconds }}
      {{- with $.Values.spreadAcross }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ quote . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "pingwheel.selector" $ | nindent 14 }}
              app.kubernetes.io/component: {{ $component }}
        {{- end }}
      {{- end }}
      containers:
        - name: pingwheel
          image: {{ include "pingwheel.image" $ | quote }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          args: [serve, "--roles={{ join "," $plan.roles }}"]
          env:
            {{- /* Event loops and connection pools follow the processor count, which would otherwise be the node's. */}}
            - name: JDK_JAVA_OPTIONS
              value: {{ printf "-XX:ActiveProcessorCount=%d -XX:MaxRAMPercentage=%d -XX:+ExitOnOutOfMemoryError %s" (int $own.processors) (int $.Values.java.heapPercent) $.Values.java.options | trim | quote }}
            {{- include "pingwheel.settings" $ | nindent 12 }}
            {{- with $.Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          {{- with $.Values.extraEnvFrom }}
          envFrom: {{- toYaml . | nindent 12 }}
          {{- end }}
          ports:
            - {name: http, containerPort: 8000}
            {{- if has "ingest" $plan.roles }}
            - {name: smtp, containerPort: 2525}
            {{- end }}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 3
          {{- if and $.Values.shutdown.delaySeconds (or (has "ingest" $plan.roles) (has "web" $plan.roles)) }}
          lifecycle:
            {{- /* Proxies learn of a pod's end a little after the pod does. */}}
            preStop:
              exec:
                command: [sleep, {{ $.Values.shutdown.delaySeconds | int | quote }}]
          {{- end }}
          resources: {{- toYaml $own.resources | nindent 12 }}
          {{- include "pingwheel.containerSecurity" $ | nindent 10 }}
          volumeMounts:
            {{- /* Netty unpacks its native library here. */}}
            - {name: tmp, mountPath: /tmp}
            {{- with $.Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
        {{- with $.Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
{{- end }}
