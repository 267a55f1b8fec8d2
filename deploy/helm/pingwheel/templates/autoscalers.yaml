{{- range $component, $plan := include "pingwheel.components" . | fromYaml }}
{{- with (get $.Values $plan.values).autoscaling }}
{{- if .enabled }}
{{- if gt (int .minReplicas) (int .maxReplicas) }}
{{- fail (printf "%s.autoscaling.minReplicas is more than its maxReplicas" $plan.values) }}
{{- end }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "pingwheel.name" $ }}-{{ $component }}
  labels: {{- include "pingwheel.labels" $ | nindent 4 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "pingwheel.name" $ }}-{{ $component }}
  minReplicas: {{ int .minReplicas }}
  maxReplicas: {{ int .maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ int .cpuPercent }}
  behavior:
    {{- /* A new JVM is busy compiling, which must not call for yet more pods. */}}
    scaleUp:
      stabilizationWindowSeconds: 60
    scaleDown:
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
{{- end }}
{{- end }}
{{- end }}
