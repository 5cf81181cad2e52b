foreach name : ['advice', 'clipboard', 'desktop', 'drawing', 'files', 'keyboard']
  test(
    'window-' + name,
    python,
    args: pytest_args + files('test_@0@.py'.format(name)),
    env: test_env + {'NETIDENT': app_exe.full_path(), 'FAILURE_DIR': meson.current_build_dir()},
    depends: [app_exe, schemas],
    suite: 'window',
    timeout: 900,
  )
endforeach
