# ./run --workflow-profile slurm
# Add your site's slurm_partition and slurm_account under default-resources if it needs them.
# On a cluster that keeps no accounts, add: --slurm-status-command squeue
executor: slurm
jobs: 50
slurm-init-seconds-before-status-checks: 10
latency-wait: 30
show-failed-logs: true
force-use-threads: true
scheduler: greedy
nolock: true
rerun-incomplete: true

# A group's request is the sum of its rules': of their minutes in a row, and their memory side by
# side. At most two of a group's rules run at once.
cores: 2
default-resources:
  mem_mb: 500
  runtime: 2
set-resources:
  draw_chunk: {mem_mb: 1000, runtime: 5}
  summarise_draws: {mem_mb: 2000, runtime: 15}
  reconstruct_india: {mem_mb: 1000, runtime: 5}
  reconstruct_states: {mem_mb: 1000, runtime: 5}
  tabulate_panel: {mem_mb: 1000, runtime: 5}
  project_districts: {mem_mb: 1000, runtime: 5}
  read_region_files: {mem_mb: 2000, runtime: 15}
  combine_region_tables: {mem_mb: 2000, runtime: 10}
  estimate_regions: {mem_mb: 2000, runtime: 10}
  draw_maps: {mem_mb: 1000, runtime: 5}

# Most rules take under a second, so they queue together.
groups:
  ingest_censuses: chain
  ingest_marital_status: chain
  ingest_srs: chain
  correct_srs: chain
  rebuild_srs_life_tables: chain
  assume_births: chain
  adjust_coverage: chain
  estimate_variable_r: chain
  estimate_widowhood: chain
  estimate_two_census: chain
  choose_adult_mortality: chain
  estimate_child_mortality: chain
  combine_life_expectancy: chain
  estimate_fertility: chain
  project_population: chain
  check_projection: chain
  integrate_series: chain
  compare_sweeps: chain
  tabulate_scenarios: chain
  compile_ledger: chain
  apply_companion_methods: chain
  compare_adult_mortality: chain
  aim_draws: chain
  draw_chunk: draws
  reconstruct_india: reconstruction
  summarise_india: reconstruction
  reconstruct_states: reconstruction
  summarise_states: reconstruction
  carry_on: reconstruction
  tabulate_panel: reconstruction
  export_panel: reconstruction
  read_region_files: reading
  combine_region_tables: regions
  account_for_inputs: accounting
  estimate_regions: regions
  draw_regions: regions
  draw_maps: regions
  summarise_districts: publishing
  project_districts: reconstruction
  summarise_draws: publishing
  publish_series: publishing
  write_workbook: publishing
  typeset_series: publishing
  describe_tables: publishing
  draw_scenario: publishing
  draw_drivers: publishing
  draw_adult_mortality: publishing
  draw_reconstruction: publishing
  draw_states: publishing
  write_report: publishing
group-components:
  chain: 100
  reconstruction: 2
  draws: 4
  reading: 4
  publishing: 100
