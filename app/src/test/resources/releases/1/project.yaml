version: 1
channels:
  - name: Hook
    kind: webhook
    config:
      url: '${HOOK_URL}'
checks:
  - name: Backup
    slug: backup
    tags: prod db
    desc: Nightly
    timeout: 365 days
    grace: 1 hour
    run_timeout: 2 hours
    success_exit_codes:
      - 24
    history: 200
    channels:
      - Hook
  - name: Report
    slug: report
    schedule: Mon 09:00
    tz: Europe/Riga
    grace: 1 hour
    success_kw: OK
    filter_subject: true
    failure_threshold: 2
    depends_on: backup
    channels:
      - Hook
  - name: Site
    slug: site
    timeout: 1 day
    grace: 1 hour
    monitor:
      url: http://127.0.0.1:8101/
      interval: 1 day
      statuses:
        - 200
        - 3xx
    channels: []
maintenance:
  - name: Sundays
    tag: web
    schedule: 0 4 * * 0
    tz: UTC
    duration: 2 hours
  - name: Move
    check: report
    start: 2199-01-01T00:00:00Z
    end: 2199-01-02T00:00:00Z
status_pages:
  - title: Example
    slug: example
    tz: UTC
    checks:
      - check: backup
        name: Backups
