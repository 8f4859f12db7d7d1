cores: 2
# The rules are small, so starting a process for each would cost more than their work.
force-use-threads: true
scheduler: greedy
# The workflow holds a lock of its own, which a killed run cannot leave behind.
nolock: true
rerun-incomplete: true
quiet: [rules, host, reason, progress]
