subdir('glass')
