insideout_library(names PUBLIC counting)
