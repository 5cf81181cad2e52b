test(
  'project',
  python,
  args: pytest_args + [meson.current_source_dir()],
  env: test_env + {
    'BUILD_DIR': meson.project_build_root(),
    'VERSION': meson.project_version(),
  },
  depends: [app_exe, cli_exe, desktop_file, metainfo_file] + catalogues,
  suite: 'project',
  timeout: 300,
)
