rule_files:
  - alerts.yml
evaluation_interval: 5m

tests:
  - name: only an index that wastes both a large share and a large amount alerts
    interval: 5m
    input_series:
      - series: leafbench_index_leaf_bytes{table="orders",index="bloated"}
        values: 1073741824x24
      - series: leafbench_index_reclaimable_bytes{table="orders",index="bloated"}
        values: 536870912x24
      - series: leafbench_index_leaf_bytes{table="orders",index="healthy"}
        values: 10737418240x24
      - series: leafbench_index_reclaimable_bytes{table="orders",index="healthy"}
        values: 536870912x24
      - series: leafbench_index_leaf_bytes{table="orders",index="small"}
        values: 1000000x24
      - series: leafbench_index_reclaimable_bytes{table="orders",index="small"}
        values: 900000x24
    alert_rule_test:
      - { eval_time: 30m, alertname: IndexWastesSpace, exp_alerts: [] }
      - eval_time: 90m
        alertname: IndexWastesSpace
        exp_alerts:
          - exp_labels: { severity: warning, table: orders, index: bloated }
            exp_annotations: { summary: Rebuilding orders bloated would give back 512MiB. }

  - name: where the plan has judged an index, its lasting gain decides
    interval: 5m
    input_series:
      - series: leafbench_index_leaf_bytes{job="inspect",table="jobs",index="queue"}
        values: 1073741824x24
      - series: leafbench_index_reclaimable_bytes{job="inspect",table="jobs",index="queue"}
        values: 536870912x24
      - series: leafbench_index_lasting_gain_bytes{job="plan",table="jobs",index="queue"}
        values: 0x24
      - series: leafbench_index_lasting_gain_bytes{job="plan",table="jobs",index="purged"}
        values: 268435456x24
    alert_rule_test:
      - eval_time: 90m
        alertname: IndexWastesSpace
        exp_alerts:
          - exp_labels: { severity: warning, job: plan, table: jobs, index: purged }
            exp_annotations: { summary: Rebuilding jobs purged would give back 256MiB. }

  - name: a fall alerts in a large index, and a low but steady fill does not
    interval: 5m
    input_series:
      - series: leafbench_index_fill_ratio{table="orders",index="falling"}
        values: 0.9x287 0.6x30
      - series: leafbench_index_leaves{table="orders",index="falling"}
        values: 5000x320
      - series: leafbench_index_fill_ratio{table="orders",index="steady"}
        values: 0.5x320
      - series: leafbench_index_leaves{table="orders",index="steady"}
        values: 5000x320
      - series: leafbench_index_fill_ratio{table="orders",index="small"}
        values: 0.9x287 0.6x30
      - series: leafbench_index_leaves{table="orders",index="small"}
        values: 10x320
    alert_rule_test:
      - eval_time: 26h
        alertname: IndexFillFalling
        exp_alerts:
          - exp_labels: { severity: info, table: orders, index: falling }
            exp_annotations: { summary: The fill of orders falling fell by more than 15 points in a day. }

  - name: a restart of the database stays quiet, and an outage alerts once
    interval: 5m
    input_series:
      - series: leafbench_inspect_up
        values: 1 0 0 1 1 0x40
      - series: leafbench_inspect_last_success_timestamp_seconds
        values: 0 0 0 900 1200x41
    alert_rule_test:
      - { eval_time: 10m, alertname: InspectCannotRead, exp_alerts: [] }
      - { eval_time: 3h, alertname: InspectStale, exp_alerts: [] }
      - eval_time: 3h
        alertname: InspectCannotRead
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: leafbench cannot read its database. }

  - name: a reading that hangs, indexes that fail and a dead exporter alert
    interval: 5m
    input_series:
      - series: leafbench_inspect_up
        values: 1x40
      - series: leafbench_inspect_last_success_timestamp_seconds
        values: 0x40
      - series: leafbench_inspect_failed_indexes
        values: 2x40
      - series: up{job="leafbench-inspect"}
        values: 0x40
      - series: up{job="leafbench-run"}
        values: 0x40
    alert_rule_test:
      - { eval_time: 1h, alertname: InspectStale, exp_alerts: [] }
      - eval_time: 3h
        alertname: InspectStale
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: leafbench's last reading is more than two hours old. }
      - eval_time: 3h
        alertname: InspectFailsOnIndexes
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: leafbench fails on 2 indexes. Its log names them. }
      - eval_time: 3h
        alertname: InspectExporterDown
        exp_alerts:
          - exp_labels: { severity: warning, job: leafbench-inspect }
            exp_annotations: { summary: leafbench inspect does not answer. }
