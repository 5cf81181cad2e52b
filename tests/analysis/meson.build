analysis_support_lib = static_library(
  'analysis-support',
  files('literal.c', 'networks.c'),
  dependencies: analysis_dep,
)

foreach name : ['exact', 'properties', 'numeric', 'job']
  test(
    'analysis-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      link_with: analysis_support_lib,
      dependencies: analysis_dep,
    ),
    env: test_env,
    protocol: 'tap',
    suite: 'analysis',
    timeout: 300,
  )
endforeach
