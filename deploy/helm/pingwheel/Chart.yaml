apiVersion: v2
name: pingwheel
description: A dead man's switch for scheduled jobs
type: application
version: 1.0.0-SNAPSHOT
appVersion: 1.0.0-SNAPSHOT
kubeVersion: ">=1.27.0-0"
keywords: [cron, heartbeat, monitoring, healthchecks]
