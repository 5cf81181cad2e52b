benchmark_args = [
  '-B',
  files('analysis.py'),
  '--cli',
  cli_exe,
  '--dgetrf',
  executable('dgetrf', 'dgetrf.c', dependencies: analysis_dep),
  '--measure',
  executable('measure', 'measure.c', dependencies: [analysis_dep, io_dep]),
]

# Meson would otherwise have glibc fill every allocation, which takes time.
benchmark(
  'analysis',
  python,
  args: benchmark_args,
  env: test_env + {'MALLOC_PERTURB_': '0'},
  suite: 'benchmark',
  timeout: 0,
)
