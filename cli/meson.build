# What knows no D-Bus, for the unit tests.
libviews = static_library(
  'views',
  'map/glass_writer.cpp',
  'map/survey.cpp',
  'picture/digit_shape.cpp',
  'picture/places.cpp',
  'picture/svg.cpp',
  'picture/terminal.cpp',
  include_directories: top,
  dependencies: seglcd,
)

seglcdctl = executable(
  'seglcdctl',
  'interruption.cpp',
  'main.cpp',
  'output_file.cpp',
  'remote.cpp',
  'screen.cpp',
  'verb.cpp',
  'verbs/counter.cpp',
  'verbs/display.cpp',
  'verbs/glass.cpp',
  'verbs/info.cpp',
  'verbs/map.cpp',
  'verbs/picture.cpp',
  link_with: libviews,
  dependencies: [dbus, cli11],
  install: true,
)

completions = datadir / 'bash-completion/completions'
install_data('seglcdctl.bash', rename: 'seglcdctl', install_dir: completions)
install_symlink('seglcdd', pointing_to: 'seglcdctl', install_dir: completions)
