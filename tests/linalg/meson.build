foreach name : ['field', 'product', 'eliminate', 'parallel']
  test(
    'linalg-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: linalg_dep),
    env: test_env,
    protocol: 'tap',
    suite: 'linalg',
    timeout: 300,
  )
endforeach
