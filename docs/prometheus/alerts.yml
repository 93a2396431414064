groups:
  - name: leafbench-inspect
    rules:
      - alert: IndexWastesSpace
        # Where explain's plan has judged an index, only the gain that lasts counts. Otherwise it takes
        # both a share and an amount, so that small indexes and large healthy ones stay quiet.
        expr: |
          leafbench_index_lasting_gain_bytes > 100 * 2^20
            or (
              leafbench_index_reclaimable_bytes > 100 * 2^20
                and leafbench_index_reclaimable_bytes > 0.4 * leafbench_index_leaf_bytes
                unless on (engine, schema, table, index) leafbench_index_lasting_gain_bytes
            )
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "Rebuilding {{ $labels.table }} {{ $labels.index }} would give back {{ $value | humanize1024 }}B."

      - alert: IndexFillFalling
        expr: |
          leafbench_index_fill_ratio offset 1d - leafbench_index_fill_ratio > 0.15
            and leafbench_index_leaves > 1000
        for: 1h
        labels:
          severity: info
        annotations:
          summary: "The fill of {{ $labels.table }} {{ $labels.index }} fell by more than 15 points in a day."

      - alert: InspectCannotRead
        expr: leafbench_inspect_up == 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "leafbench cannot read its database."

      - alert: InspectFailsOnIndexes
        expr: leafbench_inspect_failed_indexes > 0
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "leafbench fails on {{ $value }} indexes. Its log names them."

      - alert: InspectStale
        # Raise this if --watch and one reading together take more than an hour.
        expr: |
          time() - leafbench_inspect_last_success_timestamp_seconds > 2 * 3600
            and leafbench_inspect_up == 1
        labels:
          severity: warning
        annotations:
          summary: "leafbench's last reading is more than two hours old."

      - alert: InspectExporterDown
        expr: up{job="leafbench-inspect"} == 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "leafbench inspect does not answer."
