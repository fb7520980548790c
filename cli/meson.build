cli_sources += files('keeper.cpp', 'main.cpp', 'pipe.cpp', 'status_json.cpp')
subdir('picture')
subdir('verbs')

json = dependency('json-c', version: '>= 0.15')
libviews = static_library('views', view_sources, cpp_pch: pch, dependencies: [runtime, json, utf8proc])
seglcdctl = executable(
  'seglcdctl',
  cli_sources,
  link_with: libviews,
  dependencies: dbus,
  # Joined, the files that include sdbus-c++ would take more than 300 MB to compile.
  override_options: 'unity=off',
  install: true,
)

completions = datadir / 'bash-completion/completions'
install_data('seglcdctl.bash', rename: 'seglcdctl', install_dir: completions)
install_symlink('seglcdd', pointing_to: 'seglcdctl', install_dir: completions)
