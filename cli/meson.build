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
