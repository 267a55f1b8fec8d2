{{- if .Values.prometheusRule.enabled }}
{{- $own := printf "namespace=%q, job=%q" .Release.Namespace (print (include "pingwheel.name" .) "-metrics") }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "pingwheel.name" . }}
  labels: {{- merge (dict) .Values.prometheusRule.labels (include "pingwheel.labels" . | fromYaml) | toYaml | nindent 4 }}
spec:
  groups:
    - name: pingwheel
      rules:
        - alert: PingwheelNotIngesting
          expr: absent(pingwheel_pings_accepted_total{ {{- $own -}} })
          for: 2m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: No process takes pings, or none can be scraped.
        - alert: PingwheelNotEvaluating
          expr: (sum(pingwheel_shards_owned{ {{- $own -}} }) or vector(0)) < {{ int .Values.shards }}
          for: 2m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Some shards have no evaluator, so their checks raise no alerts.
        - alert: PingwheelNotNotifying
          expr: absent(pingwheel_delivery_attempts_total{ {{- $own -}} })
          for: 2m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: No process delivers alerts, or none can be scraped.
        - alert: PingwheelRefusingPings
          expr: sum(rate(pingwheel_pings_refused_total{ {{- $own -}} }[2m])) > 0
          for: 3m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Pings are refused, because Redis is away, the backlog is full or another limit is reached.
        - alert: PingwheelDatabaseAway
          # The gauge is then NaN, the one value that differs from itself.
          expr: count(pingwheel_outbox_backlog_alerts{ {{- $own -}} } != pingwheel_outbox_backlog_alerts{ {{- $own -}} }) > 0
          for: 2m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: PostgreSQL does not answer, so verdicts and alerts wait.
        - alert: PingwheelStoppage
          expr: max by (cause) (pingwheel_stoppage{cause!="set_aside", {{ $own }}}) > 0
          for: 1m
          labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Something stops verdicts or deliveries. The label cause names it, and pingwheel doctor says what to do.
        - alert: PingwheelEntriesSetAside
          expr: max(pingwheel_stoppage{cause="set_aside", {{ $own }}}) > 0
          labels: {severity: warning, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Pings or changes could not be applied within the last day, and were set aside.
        - alert: PingwheelFallingBehind
          expr: max(pingwheel_ping_to_commit_seconds{quantile="0.99", {{ $own }}}) > 10
          for: 5m
          labels: {severity: warning, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Pings take over 10 seconds to be applied, which delays verdicts.
        - alert: PingwheelAlertsWaiting
          expr: max(pingwheel_outbox_backlog_alerts{ {{- $own -}} }) > 0
          for: 15m
          labels: {severity: warning, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Alerts keep waiting for delivery. A channel may be failing.
        - alert: PingwheelAlertsGivenUp
          expr: sum(increase(pingwheel_delivery_attempts_total{outcome="given_up", {{ $own }}}[15m])) > 0
          labels: {severity: warning, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: An alert could not be delivered and was given up.
        - alert: PingwheelBlindWindows
          expr: sum(increase(pingwheel_blind_windows_total{ {{- $own -}} }[15m])) > 0
          labels: {severity: info, namespace: {{ quote .Release.Namespace }}}
          annotations:
            summary: Pings could not be heard for a while, so some verdicts were held.
{{- end }}
