# Scrapes `leafbench inspect --watch 60s --serve 9464`, `leafbench run --serve 9465` and
# `leafbench explain --serve 9466`.
global:
  scrape_interval: 15s
  evaluation_interval: 1m

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: leafbench-inspect
    static_configs:
      - targets: ["127.0.0.1:9464"]
  - job_name: leafbench-run
    static_configs:
      - targets: ["127.0.0.1:9465"]
  - job_name: leafbench-plan
    static_configs:
      - targets: ["127.0.0.1:9466"]
