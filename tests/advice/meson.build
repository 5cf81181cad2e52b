advice_helpers = declare_dependency(
  link_with: static_library(
    'advice-helpers',
    files('brute.c', 'families.c'),
    include_directories: tests_include,
    link_with: analysis_support_lib,
    dependencies: analysis_dep,
  ),
  include_directories: tests_include,
  dependencies: analysis_dep,
)

foreach name : ['explain', 'placement', 'sentences']
  test(
    'advice-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: advice_helpers),
    env: test_env,
    protocol: 'tap',
    suite: 'advice',
    timeout: 300,
  )
endforeach

benchmark(
  'advice',
  executable('benchmark-advice', 'benchmark.c', dependencies: [advice_helpers, io_dep]),
  suite: 'advice',
  timeout: 600,
  verbose: true,
)
